import { describe, expect, test } from 'vitest';
import { BRANCH, NODE } from '../../test/networks';
import { AcModel } from './ac-model';

const gridOf = (nodes, branches) => ({
  source: 'paper',
  baseMva: 100,
  nodes: nodes.map((node, place) => ({ ...NODE, id: `n${place}`, ...node })),
  branches: branches.map(([from, to, own], place) => ({ ...BRANCH, id: `b${place}`, from, to, x: 0.1, ...own })),
});
const solve = (network, request = {}, options = {}) =>
  new AcModel(network, { slackRule: 'single', reactiveLimits: true, ...options }).solve(request);
const near = (value) => expect.closeTo(value, 5);
const SLACK = { kind: 'slack' };
const COUPLER = { kind: 'coupler' };

describe('two nodes and a reactance of 0.1', () => {
  const feeding = (node, branch = {}) => gridOf([SLACK, node], [[0, 1, branch]]);

  // Without Mvar at the load, v = cos(angle) and P = sin(2 angle) / 2x: 250 MW take 15 degrees.
  test('a load of 250 MW', () => {
    const solution = solve(feeding({ loadMw: 250 }));
    const v = Math.cos(Math.PI / 12);
    expect(solution.angleDeg[1]).toEqual(near(-15));
    expect(solution.flows(0)).toEqual([
      { pMw: near(250), qMvar: near(1000 * (1 - v * v)), vPu: 1 },
      { pMw: near(-250), qMvar: near(0), vPu: near(v) },
    ]);
  });

  test('the line carries 499 MW, but not 501', () => {
    expect(solve(feeding({ loadMw: 499 })).converged).toBe(true);
    expect(solve(feeding({ loadMw: 501 }))).toEqual({
      converged: false,
      worstMismatchMva: expect.any(Number),
      node: 1,
    });
  });

  test('a shift of 150 degrees is solved from the DC angles', () => {
    expect(solve(feeding({ loadMw: 250 }, { shiftDeg: 150 })).angleDeg[1]).toEqual(near(-165));
  });

  // Q = v (v - 1) / x: 1.05 pu take 52.5 Mvar, and 20.4 Mvar give 1.02 pu.
  test('a generator stops at its reactive limit, and the slack node has none', () => {
    const network = feeding({ kind: 'pv', voltagePu: 1.05, maxMvar: 20.4 });
    expect([...solve(network).vPu]).toEqual([1, near(1.02)]);
    expect(solve(network, {}, { reactiveLimits: false }).flows(0)[1].qMvar).toEqual(near(52.5));
  });

  test('a generator that trips holds no voltage', () => {
    const network = feeding({ kind: 'pv', generationMw: 50, maxMvar: 999, loadMw: 250 });
    const contingency = { id: 'unit', branches: [], units: [{ node: 1, kind: 'generator' }] };
    expect(solve(network, { contingency }).vPu[1]).toEqual(near(Math.cos(Math.PI / 12)));
  });

  test('a start from which the method fails does no harm', () => {
    const start = { vPu: Float64Array.of(1, 0), angleDeg: Float64Array.of(0, 0) };
    expect(solve(feeding({ loadMw: 250 }), { start }).angleDeg[1]).toEqual(near(-15));
  });
});

test('each island with a slack node is solved, at the angle of that node', () => {
  const nodes = [SLACK, { loadMw: 250 }, { ...SLACK, angleDeg: 30 }, { loadMw: 250 }, { loadMw: 1 }, {}];
  const solution = solve(
    gridOf(
      nodes,
      [0, 2, 4].map((from) => [from, from + 1]),
    ),
  );
  expect([...solution.angleDeg]).toEqual([0, near(-15), near(30), near(15), NaN, NaN]);
  expect(solution.flows(2)[0]).toEqual({ pMw: 0, qMvar: 0, vPu: 1 });
});

test('the loads cover a slack node that is cut off', () => {
  const generator = { kind: 'pv', generationMw: 100, minMvar: -999, maxMvar: 999 };
  const network = gridOf(
    [SLACK, generator, { loadMw: 150 }],
    [0, 1].map((from) => [from, from + 1]),
  );
  const solution = solve(network, { contingency: { id: 'spur', branches: [0] } });
  expect(solution.vPu[0]).toBeNaN();
  expect(solution.flows(1)[0].pMw).toEqual(near(100));
});

test('coupled generators share Mvar by their ranges, and parallel couplers share alike', () => {
  const generator = (mvar) => ({ kind: 'pv', minMvar: -mvar, maxMvar: mvar });
  const network = gridOf(
    [SLACK, { ...generator(30), loadMvar: 40 }, generator(10)],
    [
      [0, 1],
      [2, 1, COUPLER],
      [2, 1, COUPLER],
    ],
  );
  expect(solve(network).flows(1)[0].qMvar).toEqual(near(5));
});
