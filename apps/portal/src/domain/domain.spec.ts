import { expect, test } from 'vitest';
import { choicesOf } from './choices';
import { clipped, extentOf, ticksOf, viewOf } from './geometry';
import { edgesOf, shapesOf } from './shapes';

const at = (x: number, y: number) => ({ x, y });
const polygon = (ids: string[], ...vertices: ReturnType<typeof at>[]) => ({
  vertices,
  edges: vertices.map((from, place) => ({ from, to: vertices[(place + 1) % vertices.length], ids: [ids[place]] })),
});

test('tells a point and a line from an area', () => {
  expect(extentOf([])).toBe('empty');
  expect(extentOf([at(5, 5), at(5.01, 5)])).toBe('point');
  expect(extentOf([at(0, 0), at(900, 900), at(450, 450.01)])).toBe('line');
  expect(extentOf([at(0, 0), at(900, 900), at(450, 460)])).toBe('area');
});

test('an open polygon does not stretch the view, and its edge is cut to it', () => {
  const view = viewOf([at(1000, 1000), at(100_000, 1000)]);
  expect(view.x).toEqual([-120, 1120]);
  expect(ticksOf(view.x, 4)).toEqual([0, 500, 1000]);
  expect(clipped({ from: at(1000, 1000), to: at(100_000, 1000) }, view)?.to.x).toBeCloseTo(1120);
  expect(clipped({ from: at(0, 5000), to: at(10, 5000) }, view)).toBeNull();
});

test("the hull's own edges are named beside those that it shares", () => {
  const flowBased = polygon(['a', 'b', 'c'], at(0, 0), at(10, 0), at(0, 10));
  const hull = polygon(['a', 'p', 'q', 'c'], at(0, 0), at(10, 0), at(9, 9), at(0, 10));
  const slice = { hull, flowBased, bilateral: polygon([]), atcBox: null, marketPoint: null, plane: [] };
  const edges = edgesOf(shapesOf({ ...slice, reference: 'zero' }, false));
  expect(edges.map(({ number, ids, shape }) => [number, ...ids, shape])).toEqual([
    [1, 'a', 'Flow-based domain'],
    [2, 'p', 'Hull of both'],
    [3, 'q', 'Hull of both'],
    [4, 'c', 'Flow-based domain'],
    [null, 'b', 'Flow-based domain'],
  ]);
});

test('a day at pre-final offers what it has, whatever the address asks for', () => {
  const day: Parameters<typeof choicesOf>[0] = {
    hubs: ['A', 'B', 'C'].map((zone) => ({ zone, kind: 'bidding' })),
    borders: ['B', 'C'].map((to) => ({ from: 'A', to, fromHub: null, toHub: null })),
    timeframes: ['day_ahead'],
    publications: [{ timeframe: 'day_ahead', part: 'pre_final', version: 1, correction: null, publishedAt: '' }],
  };
  const address = new URLSearchParams('x=A-B&y=B-A&basis=final&reference=market&timeframe=intraday');
  expect(choicesOf(day, address)).toMatchObject({
    ...{ x: { key: 'A-B' }, y: { key: 'A-C' } },
    ...{ timeframe: 'day_ahead', basis: 'before_nominations', reference: 'zero' },
  });
});
