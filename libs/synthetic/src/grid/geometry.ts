import { range, sumOf } from '@tieline/market';
import { sortedBy } from '../numbers';
import type { Random } from '../random';

export interface Point {
  readonly longitude: number;
  readonly latitude: number;
}

/** A flat map, true at 49 degrees north. */
const KM_PER_DEGREE = { longitude: 73, latitude: 111 };
const CANDIDATES_PER_POINT = 15;

export function kmBetween(a: Point, b: Point): number {
  const east = (a.longitude - b.longitude) * KM_PER_DEGREE.longitude;
  const north = (a.latitude - b.latitude) * KM_PER_DEGREE.latitude;
  return Math.sqrt(east * east + north * north);
}

export function centreOf(points: readonly Point[]): Point {
  return {
    longitude: sumOf(points, ({ longitude }) => longitude) / points.length,
    latitude: sumOf(points, ({ latitude }) => latitude) / points.length,
  };
}

/** A ray to the east crosses the outline an odd number of times. */
function isInside({ longitude, latitude }: Point, outline: readonly Point[]): boolean {
  const crossed = outline.filter((a, corner) => {
    const b = outline[(corner + 1) % outline.length];
    const along = (latitude - a.latitude) / (b.latitude - a.latitude);
    const spans = Math.min(a.latitude, b.latitude) <= latitude && latitude < Math.max(a.latitude, b.latitude);
    return spans && longitude < a.longitude + along * (b.longitude - a.longitude);
  });
  return crossed.length % 2 === 1;
}

function pointInside(outline: readonly Point[], random: Random): Point {
  const draw = (axis: keyof Point) => {
    const values = outline.map((corner) => corner[axis]);
    return random(Math.min(...values), Math.max(...values));
  };
  for (;;) {
    const point = { longitude: draw('longitude'), latitude: draw('latitude') };
    if (isInside(point, outline)) return point;
  }
}

/** Mitchell's best-candidate sampling: the points are spread evenly, and so are the first few of them. */
export function scatter(outline: readonly Point[], count: number, random: Random): Point[] {
  const points = [pointInside(outline, random)];
  while (points.length < count) {
    const candidates = range(CANDIDATES_PER_POINT).map(() => pointInside(outline, random));
    const room = (candidate: Point) => Math.min(...points.map((point) => kmBetween(point, candidate)));
    points.push(sortedBy(candidates, (candidate) => -room(candidate))[0]);
  }
  return points;
}

/** Every pair of one point from each side, the closest first. */
export function closestPairs<P extends Point>(these: readonly P[], those: readonly P[]): [P, P][] {
  const pairs = these.flatMap((a) => those.map((b): [P, P] => [a, b]));
  return sortedBy(pairs, ([a, b]) => kmBetween(a, b));
}

/** The Gabriel graph, which is connected and looks like a grid, filled up to `leastDegree` edges at each point. */
export function mesh<P extends Point>(points: readonly P[], leastDegree: number): [P, P][] {
  const pairs = closestPairs(points, points).filter(([a, b]) => points.indexOf(a) < points.indexOf(b));
  const edges = new Set(
    pairs.filter(([a, b]) => {
      const [centre, radius] = [centreOf([a, b]), kmBetween(a, b) / 2];
      return points.every((other) => other === a || other === b || kmBetween(other, centre) > radius);
    }),
  );
  for (const point of points) {
    const own = pairs.filter((pair) => pair.includes(point));
    const spare = own.filter((pair) => !edges.has(pair));
    const missing = Math.max(0, leastDegree - (own.length - spare.length));
    for (const pair of spare.slice(0, missing)) edges.add(pair);
  }
  return [...edges];
}
