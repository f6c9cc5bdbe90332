// Holds `tieline convert` against ENTSO-E's schemas and real files, which may not be kept in the repository.
// Usage: node tools/check-documents.mjs <folder with cim/ and jao/>. It needs xmllint and a built dist/.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from './stamps.mjs';

const data = resolve(process.argv[2]);
const cwd = mkdtempSync(join(tmpdir(), 'tieline-documents-'));
const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const tieline = (...args) => run(process.execPath, join(root, 'dist/tieline.js'), ...args);
const read = (path) => readFileSync(resolve(cwd, path), 'utf8');

const SCHEMAS = {
  constraints: 'iec62325-451-n-criticalbranch_v1_1.xsd',
  ntc: 'iec62325-451-3-capacity_v8_0.xsd',
  atc: 'iec62325-451-3-capacity_v8_0.xsd',
  allocations: 'iec62325-451-6-balancing_v4_1.xsd',
};

/** A table's rows, whatever their order. A document keeps 23 decimals. */
function rowsIn(file, table) {
  tieline('convert', file, 'rows.json', '--table', table);
  const kept = (_, cell) => (typeof cell === 'number' ? Number(cell.toFixed(23)) + 0 : (cell ?? undefined));
  const rows = JSON.parse(read('rows.json'))[table];
  return rows.map((row) => JSON.stringify(row, kept)).sort();
}

function checkDocument(file, table) {
  tieline('convert', file, 'document.xml', '--table', table);
  run('xmllint', '--noout', '--nonet', '--schema', join(data, 'cim/xsd', SCHEMAS[table]), 'document.xml');
  const rows = rowsIn(file, table);
  assert.deepEqual(rowsIn('document.xml', table), rows);
  console.log(`${file}: ${rows.length} rows are valid as a document, and read back unchanged`);
}

function checkOwnResults() {
  tieline('example', 'study');
  const settings = { ...JSON.parse(read('study/study.json')), mtus: ['2026-06-17T10:00:00Z', '2026-06-17T17:00:00Z'] };
  writeFileSync(join(cwd, 'study/study.json'), JSON.stringify(settings));
  tieline('run', 'study', '--out', 'out');
  for (const result of [
    'day-ahead/constraints',
    'allocate/constraints',
    'day-ahead/atc',
    'balancing/ntc',
    'allocate/allocations',
  ])
    checkDocument(`out/${result}.csv`, result.split('/')[1]);
}

function checkSamples() {
  for (const name of readdirSync(join(data, 'cim')).filter((own) => /\.xml(\.gz)?$/.test(own))) {
    tieline('convert', join(data, 'cim', name), 'sample.json');
    const [[table, rows]] = Object.entries(JSON.parse(read('sample.json')));
    assert(rows.length > 0, `${name} gives no row`);
    if (SCHEMAS[table]) checkDocument(join(data, 'cim', name), table);
    else console.log(`${name}: ${rows.length} rows of ${table}`);
  }
}

function checkJaoLayouts() {
  const row = join(data, 'jao/final-computation-row-2026.json');
  tieline('convert', row, 'jao.json', '--layout', 'jao');
  assert.deepEqual(Object.keys(JSON.parse(read('jao.json')).data[0]), Object.keys(JSON.parse(read(row))));
  assert.deepEqual(rowsIn('jao.json', 'constraints'), rowsIn(row, 'constraints'));

  const download = join(data, 'jao/shadow-prices', readdirSync(join(data, 'jao/shadow-prices'))[0]);
  const [header, ...lines] = read(download).trimEnd().split('\n');
  const priceAt = header.split(';').indexOf('ShadowPrice');
  const prices = lines.map((line) =>
    line
      .split(';')
      .filter((_, place) => place < 2 || place === priceAt)
      .join(';'),
  );
  writeFileSync(join(cwd, 'prices.csv'), ['id;dateTimeUtc;price', ...prices].join('\n'));
  tieline('convert', download, 'jao.csv', '--layout', 'jao-shadow-prices', '--shadow-prices', 'prices.csv');
  assert.equal(read('jao.csv').split('\n')[0], header);
  assert.deepEqual(rowsIn('jao.csv', 'constraints'), rowsIn(download, 'constraints'));
  console.log("JAO's files keep their keys and their figures");
}

try {
  checkOwnResults();
  checkSamples();
  checkJaoLayouts();
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
