// Four TTCs with 50 contingencies in AC: two synthetic corridors on the zones and CNECs of a day-ahead study.
//   node tools/bench/ntc.mjs <day-ahead study> <case9241pegase.m[.gz]>
import { ScratchStudy, textOf } from './harness.mjs';

const [template, gridFile] = process.argv.slice(2);
const CONTINGENCIES = 50;
const study = new ScratchStudy(template);
study.put('grid.m', textOf(gridFile));
study.put('outages.csv', 'element');

const borders = study.rows('borders').filter(({ fromHub }) => !fromHub);
const neighboursOf = (zone) => borders.flatMap(({ from, to }) => (from === zone ? [to] : to === zone ? [from] : []));
const zones = [...new Set(borders.map(({ from }) => from))]
  .sort((a, b) => neighboursOf(b).length - neighboursOf(a).length)
  .slice(0, 2);
const shares = zones.flatMap((zone) =>
  neighboursOf(zone).map((neighbour, _, { length }) => ({ corridor: zone, zone, neighbour, share: 1 / length })),
);
study.putRows('corridors', shares);
study.putRows(
  'reliability-margins',
  zones.flatMap((corridor) => ['import', 'export'].map((direction) => ({ corridor, direction, mw: 100 }))),
);
study.putRows(
  'gsk',
  study.rows('gsk').filter(({ zone }) => neighboursOf(zone).length > 0),
);

// The outages of the corridors' own tie-lines come first, since they limit the most.
const zoneOf = new Map(study.rows('node-zones').map(({ node, zone }) => [node, zone]));
const branches = study.run('static-grid-model', {}).tables.staticGridModel;
const isNear = ({ element }) =>
  [branches[element - 1].from, branches[element - 1].to].some((node) => zones.includes(zoneOf.get(node)));
const nearFirst = study.rows('contingencies').sort((a, b) => Number(isNear(b)) - Number(isNear(a)));
const kept = new Set(['', ...[...new Set(nearFirst.map(({ id }) => id))].slice(0, CONTINGENCIES)]);
// The limits are made for DC flows, so they get room for the reactive ones.
const cnecs = study.rows('cnecs').filter((row) => kept.has(row.contingency) && row.direction === 'direct');
study.putRows(
  'cnecs',
  cnecs.map(({ imax, u, ...row }) => ({ ...row, fmax: (1.3 * Math.sqrt(3) * imax * u) / 1000 })),
);

for (const reactiveLimits of [false, true]) {
  const { tables, seconds, peakMib } = study.run('ntc', { reactiveLimits });
  console.table(tables.ttc, ['corridor', 'direction', 'mw', 'limitedBy', 'limitingCnec']);
  console.log({ reactiveLimits, cnecs: cnecs.length, contingencies: CONTINGENCIES, seconds, peakMib });
}
