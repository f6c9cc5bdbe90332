import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BRANCH, networks, NODE } from '../test/networks';
import { dcLoadFlow } from './dc-load-flow';
import { withOpenBranches } from './network';
import { Sensitivities } from './sensitivities';
import { solvedIslands } from './topology';

const rules = fc.constantFrom('single', 'generation', 'load');

test('flows balance at each node, and follow the angles on each line', () => {
  fc.assert(
    fc.property(networks, rules, (network, rule) => {
      const { flowsMw, injectionsMw, anglesDeg } = dcLoadFlow(network, rule);
      const rest = [...injectionsMw];
      network.branches.forEach(({ from, to, x, shiftDeg, kind }, branch) => {
        rest[from] -= flowsMw[branch];
        rest[to] += flowsMw[branch];
        const across = kind === 'coupler' ? 0 : shiftDeg + (((flowsMw[branch] * x) / 100) * 180) / Math.PI;
        expect(anglesDeg[from] - anglesDeg[to]).toBeCloseTo(across, 7);
      });
      for (const mw of rest) expect(mw).toBeCloseTo(0, 7);
    }),
  );
});

test('a contingency by update equals a fresh load flow, also where it splits the grid', () => {
  const tripped = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(networks, rules, tripped, (network, rule, drawn) => {
      const branches = drawn.map((branch) => branch % network.branches.length);
      const after = withOpenBranches(network, branches);
      const [{ nodes: remaining }] = solvedIslands(after);
      fc.pre(2 * remaining.length >= network.nodes.length);
      const gsk = new Map([
        [1, 3],
        [2, 1],
      ]);
      const all = network.branches.map((_, branch) => branch);
      const rows = new Sensitivities(network, rule, [gsk]).rows(all, { id: 'test', branches });

      const total = [...gsk].reduce((sum, [node, weight]) => sum + (remaining.includes(node) ? weight : 0), 0);
      const raised = after.nodes.map((node, at) => ({
        ...node,
        generationMw: node.generationMw + (gsk.get(at) ?? 0) / (total || 1),
      }));
      const [flows, before, shifted] = [
        dcLoadFlow(after, rule),
        dcLoadFlow(after, 'single'),
        dcLoadFlow({ ...after, nodes: raised }, 'single'),
      ].map(({ flowsMw }) => flowsMw);
      rows.forEach(([flow, ptdf], branch) => {
        expect(flow).toBeCloseTo(flows[branch], 6);
        expect(ptdf).toBeCloseTo(shifted[branch] - before[branch], 7);
      });
    }),
  );
});

test('a contingency that cuts off the slack node leaves the rest of the grid running', () => {
  const nodes = [{ kind: 'slack', generationMw: 50 }, { generationMw: 100 }, { loadMw: 150 }];
  const network = {
    source: 'chain',
    baseMva: 100,
    nodes: nodes.map((node, index) => ({ ...NODE, ...node, id: String(index) })),
    branches: [0, 1].map((from) => ({ ...BRANCH, id: String(from), from, to: from + 1, x: 0.1 })),
  };
  const [[flow]] = new Sensitivities(network, 'single', []).rows([1], { id: 'step-up', branches: [0] });
  expect(flow).toBeCloseTo(100, 9);
});
