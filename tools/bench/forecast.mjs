// The forecast methods on Italy's real day-ahead bids of April 2025, with seeded synthetic reserve bids.
//   node tools/bench/forecast.mjs <data folder> [from] [to] [seed]
// The methods were tuned on 1 to 14 April, so the default period is the rest of the month.
import { build } from 'esbuild';
import { join } from 'node:path';
import { root } from '../stamps.mjs';
import { ScratchStudy, textOf } from './harness.mjs';

const [folder, from = '2025-04-15', to = '2025-04-30', seed = 1] = process.argv.slice(2);
if (!folder) throw new Error('usage: node tools/bench/forecast.mjs <data folder> [from] [to] [seed]');
const HOLIDAYS = ['2025-04-21', '2025-04-25'];

function published(name) {
  const [, ...lines] = textOf(join(folder, `${name}.csv.gz`))
    .trim()
    .split(/\r?\n/);
  return lines
    .map((line) => line.split(','))
    .filter(([, day]) => day <= to)
    .map(([time, , , ...cells]) => [new Date(time).toISOString().replace('.000', ''), ...cells]);
}

/** The command line draws reserves only inside `simulate`, so the libraries are bundled here. */
async function libraries() {
  const { outputFiles } = await build({
    stdin: { contents: `export * from '@tieline/synthetic'; export * from '@tieline/tables';`, resolveDir: root },
    banner: { js: `const require = process.getBuiltinModule('module').createRequire(${JSON.stringify(`${root}/`)});` },
    ...{ absWorkingDir: root, tsconfig: 'tsconfig.json', bundle: true, format: 'esm', platform: 'node', write: false },
  });
  study.put('.libraries.mjs', outputFiles[0].text);
  return import(join(study.folder, '.libraries.mjs'));
}

const study = new ScratchStudy();
const put = (name, header, rows) => study.put(`${name}.csv`, [header, ...rows].join('\n'));

const bids = published('bid-curves').map(([mtu, zone, side, ...step]) => [
  ...[mtu, zone, side === 'demand' ? 'buy' : 'sell'],
  ...step,
]);
// Exchanges with neighbours take any price. As actual bids, they too are known only for earlier days.
const exchanges = published('published-exchanges')
  .filter(([, , , mw]) => Number(mw) !== 0)
  .map(([mtu, zone, , mw]) => (mw > 0 ? [mtu, zone, 'buy', 4000, mw] : [mtu, zone, 'sell', -500, -mw]));
const zones = new Set(bids.map(([, zone]) => zone));
const capacities = published('transfer-capacities')
  .filter(([, , a, b]) => zones.has(a) && zones.has(b))
  .flatMap(([mtu, , a, b, least, most]) => [
    [mtu, a, b, most],
    [mtu, b, a, -least],
  ]);
put('actual-energy-bids', 'mtu,zone,side,price,mw', [...bids, ...exchanges]);
put('ntc', 'mtu,from,to,mw', capacities);
put('holidays', 'day', HOLIDAYS);

const { csvChunks, filesAt, fileStemOf, Study, syntheticReserves } = await libraries();
const mtus = [...new Set(bids.map(([mtu]) => mtu))];
for (const table of syntheticReserves(new Study(filesAt(study.folder)), mtus, Number(seed)))
  study.put(`${fileStemOf(table.definition.name)}.csv`, [...csvChunks(table)].join(''));

const { tables, seconds, peakMib } = study.run('back-test', { backTest: { from, to } });
console.table(tables.dailyBackTest, ['day', 'method', 'forecastErrorOne', 'lossPercent']);
console.table(tables.backTest, ['method', 'forecastErrorOne', 'bestGain', 'lossPercent', 'testedMtus']);
console.log({ from, to, seed, seconds, peakMib });
