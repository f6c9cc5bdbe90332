import { range, sumOf } from '@tieline/market';

/** In MW, or in pixels. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Segment {
  readonly from: Point;
  readonly to: Point;
}

export type View = Readonly<Record<keyof Point, readonly [least: number, most: number]>>;

/** The service closes an open polygon at 100,000 MW. */
const OPEN_FROM_MW = 99_000;
/** The service's own tolerance. */
const SAME_WITHIN_MW = 0.5;
const LEAST_SPAN_MW = 100;

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
export const isSame = (a: Point, b: Point) => distance(a, b) < SAME_WITHIN_MW;
const isBounded = ({ x, y }: Point) => Math.max(Math.abs(x), Math.abs(y)) < OPEN_FROM_MW;
export const between = (a: Point, b: Point, share = 0.5): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

export function extentOf(vertices: readonly Point[]): 'empty' | 'point' | 'line' | 'area' {
  if (vertices.length === 0) return 'empty';
  const length = Math.max(...vertices.flatMap((a) => vertices.map((b) => distance(a, b))));
  if (length < SAME_WITHIN_MW) return 'point';
  const twiceArea = sumOf(vertices.entries(), ([at, { x, y }]) => {
    const next = vertices[(at + 1) % vertices.length];
    return x * next.y - y * next.x;
  });
  return Math.abs(twiceArea) / length < SAME_WITHIN_MW ? 'line' : 'area';
}

/** Zero and the points, with room around them. `held` widens it only from outside, so dragging never moves the axes. */
export function viewOf(points: readonly Point[], held?: Point): View {
  const along = (axis: keyof Point) => {
    const values = [0, ...points.filter(isBounded).map((point) => point[axis])];
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const room = Math.max(LEAST_SPAN_MW, 0.12 * (most - least));
    return [Math.min(least - room, held?.[axis] ?? 0), Math.max(most + room, held?.[axis] ?? 0)] as const;
  };
  return { x: along('x'), y: along('y') };
}

/** 1, 2 or 5 times a power of ten, of which at most `count` fit. */
export function stepOf([least, most]: View['x'], count: number): number {
  const rough = (most - least) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  return Math.max(1, power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10));
}

export function ticksOf(span: View['x'], count: number): number[] {
  const step = stepOf(span, count);
  const first = Math.ceil(span[0] / step);
  return range(Math.floor(span[1] / step) - first + 1).map((at) => (first + at) * step);
}

/** The part of a segment that is in view. */
export function clipped({ from, to }: Segment, view: View): Segment | null {
  let [start, end] = [0, 1];
  for (const axis of ['x', 'y'] as const) {
    // Along an axis these are infinite, which keeps all of the segment or none.
    const shares = view[axis].map((bound) => (bound - from[axis]) / (to[axis] - from[axis]));
    [start, end] = [Math.max(start, Math.min(...shares)), Math.min(end, Math.max(...shares))];
  }
  return start < end ? { from: between(from, to, start), to: between(from, to, end) } : null;
}

/** Halfway from the middle to the upper right corner: inside, and with a limit ahead of it. */
export function pointWithin(vertices: readonly Point[]): Point {
  const own = vertices.filter(isBounded);
  if (own.length === 0) return { x: 0, y: 0 };
  const middle = { x: sumOf(own, ({ x }) => x) / own.length, y: sumOf(own, ({ y }) => y) / own.length };
  const { x, y } = between(
    middle,
    own.reduce((a, b) => (b.x + b.y > a.x + a.y ? b : a)),
  );
  return { x: Math.round(x), y: Math.round(y) };
}
