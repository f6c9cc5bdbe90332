import fc from 'fast-check';
import { expect, test } from 'vitest';
import { acNetworks } from '../../test/ac-networks';
import { withOpenBranches } from '../network';
import { slackShares } from '../slack';
import { joinedNodes } from '../topology';
import { AcModel } from './ac-model';

const options = fc.record({ slackRule: fc.constantFrom('single', 'generation', 'load'), reactiveLimits: fc.boolean() });
const holds = (check) =>
  fc.assert(fc.property(acNetworks, options, fc.nat(), fc.nat(), check), { seed: 9, numRuns: 200 });

/** Now and then a random grid has no solution. */
function solved(result) {
  fc.pre(result.converged);
  return result;
}

/** What each node must generate beyond its schedule in MW, and in all in Mvar, to feed its branches. */
function outputsOf({ nodes, branches }, solution) {
  const outputs = nodes.map((node, place) => ({
    extraMw: node.loadMw + node.shuntMw * solution.vPu[place] ** 2 - node.generationMw,
    mvar: node.loadMvar - node.shuntMvar * solution.vPu[place] ** 2,
  }));
  branches.forEach(({ from, to }, branch) =>
    solution.flows(branch).forEach(({ pMw, qMvar }, end) => {
      outputs[[from, to][end]].extraMw += pMw;
      outputs[[from, to][end]].mvar += qMvar;
    }),
  );
  return outputs;
}

function expectAlike(network, actual, wanted) {
  expect(actual.converged).toBe(true);
  const figuresOf = (solution) => [
    ...solution.vPu,
    ...solution.angleDeg,
    ...network.branches.flatMap((_, branch) => solution.flows(branch).flatMap(({ pMw, qMvar }) => [pMw, qMvar])),
  ];
  expect(figuresOf(actual)).toEqual(figuresOf(wanted).map((value) => (isNaN(value) ? NaN : expect.closeTo(value, 4))));
}

test('every node balances, and takes its share of the imbalance and the losses', () =>
  holds((network, own) => {
    const outputs = outputsOf(network, solved(new AcModel(network, own).solve()));
    const lack = outputs.reduce((sum, { extraMw }) => sum + extraMw, 0);
    const shares = slackShares(network.nodes, [...network.nodes.keys()], 0, own.slackRule);
    network.nodes.forEach(({ kind }, node) => {
      expect(outputs[node].extraMw).toBeCloseTo(shares[node] * lack, 4);
      if (kind === 'pq') expect(outputs[node].mvar).toBeCloseTo(0, 4);
    });
  }));

test('a generator keeps within its limits, and leaves its set-point only at one', () =>
  holds((network, { slackRule }) => {
    const solution = solved(new AcModel(network, { slackRule, reactiveLimits: true }).solve());
    const busOf = joinedNodes(network, ({ kind }) => kind === 'coupler').labels();
    outputsOf(network, solution).forEach(({ mvar }, node) => {
      const { kind, maxMvar } = network.nodes[node];
      if (kind !== 'pv') return;
      const leader = network.nodes.find((other, place) => busOf[place] === busOf[node] && other.kind !== 'pq');
      expect(Math.abs(mvar)).toBeLessThan(maxMvar + 1e-4);
      if (solution.vPu[node] !== leader.voltagePu) expect(Math.abs(mvar)).toBeCloseTo(maxMvar, 4);
    });
  }));

test('a contingency and a shift give what a fresh model of the changed grid gives', () =>
  holds((network, { reactiveLimits }, first, second) => {
    const own = { slackRule: 'single', reactiveLimits };
    const branches = [first, second].map((draw) => draw % network.branches.length);
    const opened = withOpenBranches(network, branches);
    const partOf = joinedNodes(opened, () => true).labels();
    // A fresh model keeps the part with the slack node, and a contingency the largest.
    fc.pre(2 * partOf.filter((part) => part === 0).length >= partOf.length);
    const gsk = new Map([...network.nodes.keys()].map((node) => [node, node + 1]));
    const weight = [...gsk].reduce((sum, [node, share]) => sum + (partOf[node] === 0 ? share : 0), 0);
    const nodes = network.nodes.map((node, place) => ({
      ...node,
      generationMw: node.generationMw + (20 * gsk.get(place)) / weight,
    }));
    const wanted = solved(new AcModel({ ...opened, nodes }, own).solve());
    const request = { contingency: { id: 'two', branches }, shifts: [{ gsk, mw: 20 }] };
    expectAlike(network, new AcModel(network, own).solve(request), wanted);
  }));

test('the answer does not depend on the start, and outlives later solves', () =>
  holds((network, own, first, second) => {
    const model = new AcModel(network, own);
    const request = { contingency: { id: 'one', branches: [first % network.branches.length] } };
    const cold = solved(model.solve(request));
    const start = solved(
      new AcModel(network, own).solve({
        contingency: { id: 'busbar', branches: [], busbars: [second % network.nodes.length] },
        shifts: [{ gsk: new Map([[1, 1]]), mw: -60 }],
      }),
    );
    const warm = model.solve({ ...request, start });
    model.solve();
    expectAlike(network, warm, cold);
  }));
