// One MTU with 30 synthetic PSTs and 100 synthetic switching actions: the full search beside the greedy one.
//   node tools/bench/remedial-actions.mjs <day-ahead study> <case9241pegase.m[.gz]> [seed]
import { ScratchStudy, seeded, textOf } from './harness.mjs';

const [template, gridFile, seed = 1] = process.argv.slice(2);
const [PSTS, SWITCHES, MOVES, MTU] = [30, 100, 25, '2026-06-17T10:00:00Z'];
const random = seeded(Number(seed));
const study = new ScratchStudy(template);
study.put('grid.m', textOf(gridFile));
const run = (remedialActions) => study.run('remedial-actions', { mtus: [MTU], slack: 'load', remedialActions });

// TSOs offer actions where they are congested: on and around the elements with the least margin.
const cnecs = new Map(study.rows('cnecs').map((row) => [row.id, row]));
const worstFirst = run({}).tables.margins.sort((a, b) => a.marginBefore - b.marginBefore);
const congested = [...new Set(worstFirst.map(({ id }) => cnecs.get(id).element))];
const branches = study.run('static-grid-model', { mtus: [MTU] }).tables.staticGridModel;
const endsOf = (id) => [branches[id - 1].from, branches[id - 1].to];
const around = (id) => branches.filter(({ from, to }) => endsOf(id).includes(from) || endsOf(id).includes(to));

const taken = new Set();
function draw(count) {
  const chosen = [];
  while (chosen.length < count) {
    const candidates = around(congested[Math.floor(random() ** 2 * 60)]);
    const { id } = candidates[Math.floor(random() * candidates.length)];
    if (!taken.has(id)) chosen.push(id);
    taken.add(id);
  }
  return chosen;
}

/** Brings the best meshed neighbouring line to the far end of a congested one. Nothing else can relieve a line that feeds a spur. */
function moveBeside(congestedId) {
  const at = (node) => branches.filter(({ from, to }) => from === node || to === node);
  const [toBusbar, fromBusbar] = endsOf(congestedId).sort((a, b) => at(a).length - at(b).length);
  const others = at(fromBusbar).filter((other) => !endsOf(other.id).includes(toBusbar));
  const [{ id }] = others.sort((a, b) => around(b.id).length - around(a.id).length);
  return { id: `move ${id} to ${toBusbar}`, element: id, action: 'move', fromBusbar, toBusbar };
}

const psts = draw(PSTS);
const moves = new Map(
  congested
    .slice(0, MOVES)
    .map(moveBeside)
    .map((move) => [move.id, move]),
);
const openings = draw(SWITCHES - moves.size).map((element) => ({ id: `open ${element}`, element, action: 'open' }));
const useOf = (place) => ['preventive', 'preventive', 'both', 'curative'][place % 4];
study.putRows(
  'phase-shifters',
  psts.map((element) => ({ element, minTap: -16, maxTap: 16, degreesPerTap: 0.5 })),
);
study.putRows('available-actions', [
  ...psts.map((element, place) => ({ id: `PST ${element}`, element, action: 'tap', use: useOf(place % 3) })),
  ...[...moves.values(), ...openings].map((action, place) => ({ ...action, use: useOf(place) })),
]);

const results = ['greedy', 'best'].map((search) => {
  const { tables, seconds, peakMib } = run({ search, maxCurative: 2, loopFlowTolerance: 10 });
  const [{ before, after, optimal }] = tables.optimisation;
  return { search, before, after, optimal, actions: tables.remedialActions.length, seconds, peakMib };
});
console.table(results);
const [greedy, best] = results;
if (best.after <= best.before || best.after < greedy.after - 0.001 * greedy.actions) process.exitCode = 1;
