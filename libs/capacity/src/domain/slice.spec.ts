import { createRegion, findBorder } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assessExchanges, assessPositions } from './feasibility';
import type { Polygon } from './polygon';
import { atcBox, sliceOfCapacity, sliceOfDomain } from './slice';
import { coordinatesOf, slicePlane } from './slice-plane';
import type { SliceAxes } from './slice-plane';

const solver = await loadSolver();
const hubs = ['A', 'B', 'C'].map((code) => ({ code, kind: 'bidding' as const }));
const region = createRegion(hubs, [
  { from: 'A', to: 'C' },
  { from: 'B', to: 'C' },
]);
const NONE = new Float64Array(4);
/** |A| + |B| <= 100. */
const diamond = {
  region,
  ids: ['++', '-+', '--', '+-'],
  ptdf: Float64Array.of(1, 1, 0, -1, 1, 0, -1, -1, 0, 1, -1, 0),
  ram: Float64Array.of(100, 100, 100, 100),
};
/** A and B may each export 80 to C, and import nothing. */
const lta = Float64Array.of(80, 0, 80, 0);
const hull = { region, flowBased: diamond, lta };
const ZONES: SliceAxes = [{ zone: 0 }, { zone: 1 }];
const plane = slicePlane(region, ZONES, NONE);

const named = ({ x, y }: { x: number; y: number }) => `${Math.round(x) + 0},${Math.round(y) + 0}`;
const verticesOf = ({ vertices }: Polygon) => vertices.map(named).sort();
const edgesOf = ({ edges }: Polygon) => edges.map(({ from, to, ids }) => `${named(from)} ${named(to)} ${ids}`).sort();
const assess = (capacity: Parameters<typeof assessPositions>[0], ...mw: number[]) =>
  assessPositions(capacity, Float64Array.from(mw), solver);

describe('a slice', () => {
  it('names the row of each edge, counter-clockwise', () => {
    const edges = ['-100,0 0,-100 --', '0,-100 100,0 +-', '0,100 -100,0 -+', '100,0 0,100 ++'];
    expect(edgesOf(sliceOfDomain(diamond, plane))).toEqual(edges);
    expect(edgesOf(sliceOfCapacity({ region, flowBased: diamond }, plane, solver))).toEqual(edges);
  });

  it('gives the LTA domain, the hull and the ATC box', () => {
    const box = ['0,0', '0,80', '80,0', '80,80'];
    expect(verticesOf(sliceOfCapacity({ region, lta }, plane, solver))).toEqual(box);
    expect(verticesOf(sliceOfCapacity(hull, plane, solver))).toEqual(['-100,0', '0,-100', '0,100', '100,0', '80,80']);
    expect(verticesOf(atcBox(region, ZONES, lta)!)).toEqual(box);
    expect(atcBox(region, [{ from: 0, to: 1 }, { zone: 2 }], lta)).toBeUndefined();
  });

  it('may be empty, a point, a line or without a bound', () => {
    expect(sliceOfDomain({ ...diamond, ram: diamond.ram.map(() => -1) }, plane).vertices).toEqual([]);
    expect(verticesOf(sliceOfCapacity({ region, lta: NONE }, plane, solver))).toEqual(['0,0']);
    const line = sliceOfCapacity({ region, lta: Float64Array.of(80, 20, 0, 0) }, plane, solver);
    expect(verticesOf(line)).toEqual(['-20,0', '80,0']);
    const open = sliceOfDomain({ ...diamond, ids: ['++'] }, plane);
    expect(open.edges.flatMap(({ ids }) => ids)).toEqual(['++']);
  });

  it('goes through its reference, and an exchange leaves the net position of the other axis alone', () => {
    const axes: SliceAxes = [{ from: 0, to: 2 }, { zone: 0 }];
    const reference = Float64Array.of(30, 0, 0, 10);
    const { origin, alongX, alongY } = slicePlane(region, axes, reference);
    const { x, y } = coordinatesOf(region, axes, reference);
    expect([x, y, alongX[0], alongY[0]]).toEqual([30, 30, 0, 1]);
    expect([...origin.map((mw, hub) => mw + x * alongX[hub] + y * alongY[hub])]).toEqual([30, -10, -20]);
  });

  it('refuses axes that span no plane', () => {
    const axes: SliceAxes = [
      { from: 0, to: 2 },
      { from: 2, to: 0 },
    ];
    expect(() => slicePlane(region, axes, NONE)).toThrow('span no plane');
  });

  it('has its vertices where the feasible trades end', () => {
    const sizes = (min: number) => fc.array(fc.integer({ min, max: 300 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(sizes(20), sizes(0), (ram, rights) => {
      const own = { region, flowBased: { ...diamond, ram: Float64Array.from(ram) }, lta: Float64Array.from(rights) };
      const { edges } = sliceOfCapacity(own, plane, solver);
      expect(edges.length).toBeGreaterThan(2);
      for (const { from, to } of edges) {
        const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
        expect(assess(own, x, y, -x - y).maxFactor).toBeCloseTo(1, 3);
      }
    });
    fc.assert(property, { numRuns: 25 });
  });
});

describe('feasibility', () => {
  it('finds a trade that only the hull allows', () => {
    const found = assess(hull, 90, 30, -120);
    expect(found).toMatchObject({ feasible: true, insideFlowBased: false, insideBilateral: false });
    expect(found.loadings[0]).toEqual({ id: '++', capacity: 100, flow: 120, margin: -20 });
  });

  it('says how much of a trade fits, and what limits it', () => {
    const found = assess(hull, -150, -50, 200);
    expect(found).toMatchObject({ feasible: false, limitedBy: ['--'] });
    expect(found.maxFactor).toBeCloseTo(0.5);
    expect(found.distance).toBeCloseTo(100);
    expect(assess({ region, lta }, 160, 10, -170)).toMatchObject({ feasible: false, limitedBy: ['A->C'] });
  });

  it('refuses net positions that do not sum to zero, and forgives rounding', () => {
    expect(() => assess(hull, 50, 0, 0)).toThrow('sum to 50.0 MW');
    expect(assess(hull, -50, 0, 50.4).maxFactor).toBeCloseTo(2, 1);
  });

  it('sets a free HVDC link where it helps', () => {
    const ends = ['a', 'b'].map((code) => ({ code, kind: 'internal-hub' as const }));
    const linked = createRegion([...hubs.slice(0, 2), ...ends], [{ from: 'A', to: 'B', fromHub: 'a', toHub: 'b' }]);
    const ptdf = Float64Array.of(1, 0, 1, 0, 0, 0, 0, 1);
    const flowBased = { region: linked, ids: ['line', 'link'], ptdf, ram: Float64Array.of(100, 50) };
    expect(assess({ region: linked, flowBased }, 140, -140, NaN, NaN).feasible).toBe(true);
    expect(assess({ region: linked, flowBased }, 140, -140, 0, NaN).feasible).toBe(false);
  });

  it('nets exchanges on NTCs', () => {
    const exchanges = new Float64Array(4);
    exchanges[findBorder(region, 'A', 'C')] = 130;
    exchanges[findBorder(region, 'C', 'A')] = 30;
    const found = assessExchanges(region, lta, exchanges);
    expect(found).toMatchObject({ feasible: false, distance: 20, maxFactor: 0.8, limitedBy: ['A->C'] });
  });
});
