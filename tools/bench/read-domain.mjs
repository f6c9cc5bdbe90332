// Reads a synthetic domain of 40,000 rows an MTU, with 12 other columns and 24 PTDFs, as `tieline domain` does first.
// Usage: node tools/bench/read-domain.mjs [MTUs] [csv|json]
import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ScratchStudy, seeded } from './harness.mjs';

const [mtus = '96', format = 'csv'] = process.argv.slice(2);
const ROWS = 40_000;
const random = seeded(1);
const hubs = Array.from({ length: 24 }, (_, hub) => `ptdf_Z${hub}`);
const header = [
  'mtu',
  'id',
  'tso',
  'cneName',
  'contName',
  'direction',
  'cnec',
  'imax',
  'fmax',
  'frm',
  'fref',
  'ram',
  ...hubs,
];
const mtuAt = (place) => new Date(Date.UTC(2026, 5, 16, 22, 15 * place)).toISOString().replace('.000', '');

function lineOf(place, row) {
  const megawatts = (least) => Math.round(least + 1000 * random());
  const names = [`TSO ${row % 16}`, `Synthetic line ${row % 800}`, `Outage of synthetic line ${row % 1999}`];
  const figures = [megawatts(2000), megawatts(1500), 150, megawatts(-500), megawatts(500)];
  const ptdfs = hubs.map(() => Math.round((random() - 0.5) * 40_000) / 1e5);
  const cells = [mtuAt(place), place * ROWS + row, ...names, 'direct', true, ...figures, ...ptdfs];
  if (format === 'csv') return `\n${cells.join(',')}`;
  return `${place + row > 0 ? ',' : ''}\n${JSON.stringify(Object.fromEntries(header.map((name, at) => [name, cells[at]])))}`;
}

const study = new ScratchStudy();
const path = join(study.folder, `domain.${format}`);
appendFileSync(path, format === 'csv' ? header.join(',') : '{"data":[');
for (let place = 0; place < Number(mtus); place++) {
  appendFileSync(path, Array.from({ length: ROWS }, (_, row) => lineOf(place, row)).join(''));
}
// The whole file is read and checked. The MTU to calculate has one row, so that the time is the reader's.
appendFileSync(path, lineOf(Number(mtus), 0) + (format === 'csv' ? '\n' : ']}'));

const { seconds, peakMib } = study.run('domain', { mtus: [mtuAt(Number(mtus))], mtuMinutes: 15 });
console.log({ rows: Number(mtus) * ROWS, fileMib: Math.round(statSync(path).size / 2 ** 20), seconds, peakMib });
