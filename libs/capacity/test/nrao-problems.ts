import { networks } from '@tieline/grid/testing';
import { createRegion } from '@tieline/market';
import fc from 'fast-check';
import { zonalModelOf } from '../src';

const ZONES = ['A', 'B', 'C'];
export const TAPS = [-2, -1, 0, 1, 2];

const use = fc.constantFrom(
  { preventive: true, curativeAfter: [] },
  { preventive: true, curativeAfter: [] },
  { preventive: false, curativeAfter: 'any' },
  { preventive: true, curativeAfter: ['0'] },
);
const pst = fc.record({
  use,
  pick: fc.nat(),
  range: fc.constantFrom([-2, 2], [-2, 2], [1, 2], [-2, 0]),
  change: fc.constantFrom(undefined, undefined, [-1, 1]),
  isAsymmetrical: fc.constantFrom(false, false, true),
});
const switching = fc.record({
  use,
  pick: fc.nat(),
  node: fc.nat(),
  kind: fc.constantFrom('open', 'open', 'close', 'move'),
});
const cnec = fc.record({
  pick: fc.nat(),
  sign: fc.constantFrom(1, -1),
  after: fc.nat(2),
  instant: fc.constantFrom('outage', 'curative', 'curative'),
  fmax: fc.integer({ min: 100, max: 900 }),
  role: fc.constantFrom('cnec', 'cnec', 'cnec', 'mnec', 'loop'),
});
const settings = fc.record({
  objective: fc.constantFrom('relative', 'absolute'),
  mnecAllowance: fc.constant(50),
  loopFlowTolerance: fc.constantFrom(5, 60),
  maxCurative: fc.constantFrom(null, 1),
  minImpact: fc.constantFrom(0, 0, 15),
  search: fc.constant('best'),
  budget: fc.constant(1),
});

function withTaps(branch, isAsymmetrical) {
  const step = (tap) => ({
    ...{ r: 0, g: 0, b: 0, ratio: 1, x: branch.x * (isAsymmetrical ? 1 + 0.05 * tap ** 2 : 1) },
    shiftDeg: branch.shiftDeg + 12 * Math.atan(tap / 4),
  });
  return { ...branch, kind: 'transformer', phaseTaps: { lowest: -2, current: 0, steps: TAPS.map(step) } };
}

function problemOf({ network: plain, psts, areGrouped, switches, rows, trips, slackRule, settings }) {
  const nodes = plain.nodes.map((node, place) => ({ ...node, zone: ZONES[place % 3] }));
  const branches = plain.branches.map((branch) => ({ ...branch }));
  const branchOf = (pick) => pick % branches.length;
  const group = areGrouped ? 'group' : null;
  const tapActions = psts.map(({ use, range: [min, max], change, isAsymmetrical }, place) => {
    const branch = branchOf(psts[0].pick + place);
    branches[branch] = withTaps(branches[branch], isAsymmetrical);
    const range = group ? { branch, min: -1, max: 2 } : { branch, min, max, change };
    return { id: `pst ${place}`, ...(group ? psts[0].use : use), group, switching: [], psts: [range] };
  });
  const switchActions = switches.map(({ use, pick, node: other, kind }, place) => {
    const [branch, node] = [branchOf(pick), other % nodes.length];
    // The first branches are a spanning tree, and stay closed.
    if (kind === 'close' && branch >= nodes.length - 1) branches[branch].closed = false;
    const canMove = kind === 'move' && ![branches[branch].from, branches[branch].to].includes(node);
    const setting = canMove ? { kind, branch, end: 'to', node } : { kind: 'switch', branch, closed: kind === 'close' };
    return { id: `switch ${place}`, ...use, switching: [setting], psts: [] };
  });
  const contingencies = trips.map((pick, place) => ({ id: String(place), branches: [branchOf(pick)] }));
  // Parallel couplers share their flow by convention only, so no CNEC lies on one.
  const lines = [...branches.keys()].filter((branch) => branches[branch].kind !== 'coupler');
  const cnecs = rows.map(({ pick, sign, after, instant, fmax, role }, place) => ({
    ...{
      id: `cnec ${place}`,
      branch: lines[pick % lines.length],
      sign,
      fmax,
      frm: 0,
      minRamFactor: 70,
      mayConstrain: true,
    },
    contingency: contingencies[after],
    instant: contingencies[after] ? instant : 'preventive',
    inObjective: role !== 'mnec' || place === 0,
    isMnec: role === 'mnec',
    loopFlowLimit: role === 'loop' ? 50 : null,
  }));
  const hubs = ZONES.map((code) => ({ code, kind: 'bidding' }));
  const region = createRegion(hubs, [
    { from: 'A', to: 'B' },
    { from: 'B', to: 'C' },
  ]);
  const gridCase = { network: { ...plain, nodes, branches }, region, slackRule, gsks: new Map(), cnecs };
  return {
    nraoCase: { ...gridCase, model: zonalModelOf(gridCase) },
    actions: [...tapActions, ...switchActions],
    settings,
  };
}

/** Small grids with every kind of action and limit. */
export const problems = fc
  .record({
    network: networks.filter(({ nodes, branches }) => branches.length > nodes.length + 1),
    psts: fc.array(pst, { minLength: 1, maxLength: 2 }),
    areGrouped: fc.constantFrom(false, false, true),
    switches: fc.array(switching, { minLength: 1, maxLength: 4 }),
    rows: fc.array(cnec, { minLength: 4, maxLength: 10 }),
    trips: fc.tuple(fc.nat(), fc.nat()),
    slackRule: fc.constantFrom('single', 'load'),
    settings,
  })
  .map(problemOf);
