export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Edge {
  readonly from: Point;
  readonly to: Point;
  /** The limits that make it. None where it only closes a polygon without a bound. */
  readonly ids: readonly string[];
}

/** Convex and counter-clockwise. It has no vertex if it is empty, and no edge if it is a point. */
export interface Polygon {
  readonly vertices: readonly Point[];
  readonly edges: readonly Edge[];
}

/** The points with `normal . point <= bound`. */
export interface HalfPlane {
  readonly id: string;
  readonly normal: Point;
  readonly bound: number;
}

/** A farthest point of a convex set in a direction, with the limits that hold it. Undefined if the set is empty. */
export type Support = (direction: Point) => Corner | undefined;

/** A vertex. In a polygon, its ids are those of the edge that leaves it. */
interface Corner {
  readonly point: Point;
  readonly ids: readonly string[];
}

/** Where a polygon without a bound is cut off. */
export const FRAME_MW = 1e5;
const SAME_MW = 1e-3;
const ROUNDING_MW = 1e-7;

const dot = (a: Point, b: Point) => a.x * b.x + a.y * b.y;
const isSame = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y) <= SAME_MW;

function outwardNormal(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
}

/** Of corners in one place the last stays, since its edge is the one that has a length. */
function distinct(corners: readonly Corner[]): Corner[] {
  const kept = corners.filter(({ point }, at) => !isSame(point, corners[(at + 1) % corners.length].point));
  return kept.length > 0 ? kept : corners.slice(0, 1);
}

function polygonOf(corners: readonly Corner[]): Polygon {
  const vertices = corners.map(({ point }) => point);
  const edges = corners.map(({ point, ids }, at) => ({ from: point, to: vertices[(at + 1) % vertices.length], ids }));
  return { vertices, edges: vertices.length > 1 ? edges : [] };
}

function clip(corners: readonly Corner[], { id, normal, bound }: HalfPlane): Corner[] {
  return corners.flatMap((corner, at): Corner[] => {
    const [from, to] = [corner.point, corners[(at + 1) % corners.length].point];
    const [before, after] = [from, to].map((point) => dot(normal, point) - bound);
    const [startsInside, endsInside] = [before <= ROUNDING_MW, after <= ROUNDING_MW];
    if (startsInside === endsInside) return startsInside ? [corner] : [];
    const share = Math.min(1, Math.max(0, before / (before - after)));
    const point = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
    return startsInside ? [corner, { point, ids: [id] }] : [{ point, ids: corner.ids }];
  });
}

export function intersectionOf(halfPlanes: readonly HalfPlane[]): Polygon {
  const frame = [
    { x: -FRAME_MW, y: -FRAME_MW },
    { x: FRAME_MW, y: -FRAME_MW },
    { x: FRAME_MW, y: FRAME_MW },
    { x: -FRAME_MW, y: FRAME_MW },
  ].map((point): Corner => ({ point, ids: [] }));
  return polygonOf(distinct(halfPlanes.reduce(clip, frame)));
}

/** A farthest point may lie in the middle of an edge. */
function withoutStraightCorners(corners: readonly Corner[]): Corner[] {
  const kept = [...corners];
  for (let at = kept.length - 1; at >= 0 && kept.length > 2; at--) {
    const [before, own, after] = [kept.length - 1, 0, 1].map((step) => kept[(at + step) % kept.length].point);
    const normal = outwardNormal(before, after);
    const isBetween = (own.x - before.x) * (after.x - own.x) + (own.y - before.y) * (after.y - own.y) > 0;
    if (isBetween && dot(normal, own) - dot(normal, before) <= SAME_MW) kept.splice(at, 1);
  }
  return kept;
}

/** Starts from four extremes, and pushes each edge outwards until none gives way. */
export function outlineOf(support: Support): Polygon {
  const directions = [
    { x: 1, y: 0 },
    { x: 0, y: 1 },
    { x: -1, y: 0 },
    { x: 0, y: -1 },
  ];
  const extremes = distinct(directions.flatMap((direction) => support(direction) ?? []));
  if (extremes.length < 2) return polygonOf(extremes);
  const between = (from: Point, to: Point): Corner[] => {
    const normal = outwardNormal(from, to);
    const farthest = support(normal);
    if (!farthest || dot(normal, farthest.point) - dot(normal, from) <= SAME_MW)
      return [{ point: from, ids: farthest?.ids ?? [] }];
    return [...between(from, farthest.point), ...between(farthest.point, to)];
  };
  const corners = extremes.flatMap(({ point }, at) => between(point, extremes[(at + 1) % extremes.length].point));
  return polygonOf(withoutStraightCorners(corners));
}
