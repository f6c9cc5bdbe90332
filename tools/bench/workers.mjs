// A synthetic day-ahead calculation on two workers and on one, of one thread each: with remedial actions, and plain.
// The first run of each kind is not measured, so that compiling the code is in neither figure.
// A lone worker would compile and collect garbage on the idle core, so each is held to one, unless told otherwise.
//   .ci/with-postgres node tools/bench/workers.mjs [--any-core] [seed] [MTUs with remedial actions] [plain MTUs]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Cluster } from './cluster.mjs';
import { ExampleDay } from './example-day.mjs';
import { textOf } from './harness.mjs';

const { values, positionals } = parseArgs({ options: { 'any-core': { type: 'boolean' } }, allowPositionals: true });
const [seed = 1, mtusWithActions = 64, plainMtus = 96] = positionals.map(Number);
const ownCores = !values['any-core'];
const [DAY, ACTIONS, LEAST_RATIO] = ['2026-06-17', 'available-actions.csv', 1.6];

/** Of every stored byte, and of the warnings. */
const DIGEST = `SELECT warnings, string_agg(concat_ws(' ', table_name, selection, mtu, md5(packed)), ','
  ORDER BY table_name, selection, mtu) FROM run JOIN run_result ON run_id = id WHERE id = $1 GROUP BY id`;

const rounded = (value) => Number(value.toFixed(2));

const figures = await Cluster.with(async (cluster) => {
  const study = await ExampleDay.create(cluster, DAY, seed);
  const actions = textOf(join(study.folder, ACTIONS));
  study.remove(/bids|demand|activations|forecasts|costs|available-actions/);
  await Promise.all([cluster.submit(study.folder), cluster.startWorkers(2, 1, { ownCores })]);

  const measured = async (start) => {
    const before = await cluster.cpuSecondsOfWorkers();
    const run = await start();
    const cpu = (await cluster.cpuSecondsOfWorkers()) - before;
    return { ...run, cpu, digest: JSON.stringify(await cluster.rows(DIGEST, [run.runId])) };
  };
  const onTwo = async (mtus) => {
    await cluster.submitFile(DAY, 'study.json', study.keepFirstMtus(mtus));
    return { mtus, ...(await measured(() => cluster.run(DAY, 'day_ahead'))) };
  };
  const againstOne = async (two) => {
    const one = await measured(() => cluster.repeat(two.id));
    return {
      mtus: two.mtus,
      seconds: { oneWorker: rounded(one.seconds), twoWorkers: rounded(two.seconds), serial: rounded(two.serial) },
      cpuSeconds: { oneWorker: rounded(one.cpu), twoWorkers: rounded(two.cpu) },
      ratio: rounded(one.seconds / two.seconds),
      identical: one.digest === two.digest,
    };
  };

  const firstPlain = await onTwo(plainMtus);
  await cluster.submitFile(DAY, ACTIONS, actions);
  await onTwo(Math.ceil(mtusWithActions / 4));
  const withActions = await onTwo(mtusWithActions);
  const plain = { mtus: plainMtus, ...(await measured(() => cluster.repeat(firstPlain.id))) };
  await cluster.stopOneWorker();
  return { withActions: await againstOne(withActions), plain: await againstOne(plain) };
});

console.log(JSON.stringify({ benchmark: 'workers', synthetic: true, seed, ownCores, ...figures }));
if (figures.withActions.ratio < LEAST_RATIO || Object.values(figures).some(({ identical }) => !identical))
  process.exitCode = 1;
