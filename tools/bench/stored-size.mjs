// What a synthetic day at full size takes in PostgreSQL: its inputs, a capacity calculation and an allocation.
//   .ci/with-postgres node tools/bench/stored-size.mjs [seed] [MTUs] [CNECs] [bids]
import { Cluster, deliveryOn } from './cluster.mjs';
import { ExampleDay } from './example-day.mjs';

const [seed = 1, mtus = 96, cnecs = 12_000, bids = 46_000] = process.argv.slice(2).map(Number);
const DAY = '2026-06-17';
const DELIVERY = deliveryOn(DAY);

const figures = await Cluster.with(async (cluster) => {
  const study = await ExampleDay.create(cluster, DAY, seed);
  study.remove(/actual|activations|forecasts|available-actions/);
  study.growCnecs(cnecs);
  study.growBids(bids);
  study.keepFirstMtus(mtus);
  await Promise.all([cluster.submit(study.folder), cluster.startWorkers(1, 2)]);

  const advance = (from) => cluster.ask(`mutation { advance(delivery: ${DELIVERY}, from: ${from}) { stage } }`);
  await advance('inputs');
  const [{ id }] = await cluster.rows('SELECT id FROM calculation');
  const capacities = await cluster.ended(id);
  // The allocation starts from the run that the stage has taken.
  await cluster.ask(`mutation { driveByHand(delivery: ${DELIVERY}) { stage } }`);
  const allocation = await cluster.run(DAY, 'allocate');

  const megabytes = async (sql, values) =>
    Number(((await cluster.rows(`SELECT (${sql})::float AS bytes`, values))[0].bytes / 1e6).toFixed(1));
  const ofRun = ({ runId }, table = '%') =>
    megabytes('SELECT sum(octet_length(packed)) FROM run_result WHERE run_id = $1 AND table_name LIKE $2', [
      runId,
      table,
    ]);
  const [{ rows }] = await cluster.rows(
    `SELECT sum(row_count)::integer AS rows FROM run_result WHERE run_id = $1 AND table_name = 'constraints' AND selection = 'all'`,
    [capacities.runId],
  );
  return {
    constraintRows: rows,
    seconds: {
      dayAhead: Math.round(capacities.seconds),
      itsSerial: Math.round(capacities.serial),
      allocate: Math.round(allocation.seconds),
    },
    megabytes: {
      submissions: await megabytes('SELECT sum(octet_length(gzipped)) FROM submission'),
      dayAhead: await ofRun(capacities),
      itsConstraints: await ofRun(capacities, 'constraints'),
      allocate: await ofRun(allocation),
      onDisk: await megabytes(`pg_total_relation_size('submission') + pg_total_relation_size('run_result')`),
    },
  };
});

console.log(JSON.stringify({ benchmark: 'stored-size', synthetic: true, seed, mtus, cnecs, bids, ...figures }));
