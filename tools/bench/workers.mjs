// A synthetic day-ahead calculation on one worker and on two, of one thread each: with remedial actions, and plain.
//   .ci/with-postgres node tools/bench/workers.mjs [seed] [MTUs with remedial actions] [plain MTUs]
import { Cluster } from './cluster.mjs';
import { ExampleDay } from './example-day.mjs';

const [seed = 1, mtusWithActions = 48, plainMtus = 96] = process.argv.slice(2).map(Number);
const LEAST_RATIO = 1.6;
const OF_THE_MARKET = /bids|demand|activations|forecasts|costs/;
const DAYS = [
  { name: 'withActions', day: '2026-06-17', mtus: mtusWithActions, leftOut: /^$/ },
  { name: 'plain', day: '2026-06-18', mtus: plainMtus, leftOut: /available-actions/ },
];

/** Of every stored byte, and of the warnings. */
const DIGEST = `SELECT warnings, string_agg(concat_ws(' ', table_name, selection, mtu, md5(packed)), ','
  ORDER BY table_name, selection, mtu) FROM run JOIN run_result ON run_id = id WHERE id = $1 GROUP BY id`;

const rounded = (value) => Number(value.toFixed(2));

const figures = await Cluster.with(async (cluster) => {
  const measure = async ({ name, day, mtus, leftOut }) => {
    const study = await ExampleDay.create(cluster, day, seed);
    for (const pattern of [OF_THE_MARKET, leftOut]) study.remove(pattern);
    study.keepFirstMtus(mtus);
    await cluster.submit(study.folder);
    const on = async (workers) => {
      await cluster.setWorkers(workers);
      const { runId, seconds, serial } = await cluster.run(day, 'day_ahead');
      return { seconds, serial, digest: JSON.stringify(await cluster.rows(DIGEST, [runId])) };
    };
    const [one, two] = [await on(1), await on(2)];
    const seconds = { oneWorker: rounded(one.seconds), twoWorkers: rounded(two.seconds), serial: rounded(two.serial) };
    return [name, { mtus, seconds, ratio: rounded(one.seconds / two.seconds), identical: one.digest === two.digest }];
  };
  const all = [];
  for (const day of DAYS) all.push(await measure(day));
  return Object.fromEntries(all);
});

console.log(JSON.stringify({ benchmark: 'workers', synthetic: true, seed, ...figures }));
if (figures.withActions.ratio < LEAST_RATIO || Object.values(figures).some(({ identical }) => !identical))
  process.exitCode = 1;
