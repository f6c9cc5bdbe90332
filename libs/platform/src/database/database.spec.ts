import { constraintsTable, filesInMemory, pricesTable, rowsOf, Study, tableOf } from '@tieline/tables';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Installation, POSTGRES } from '../../test/installation';
import { RunEntity } from '../runs/entities';
import { packRun } from '../runs/pack-run';
import type { PackedRun } from '../runs/run';
import { readEnvironment } from '../service/environment';
import { ProcessContext } from '../service/process-context';
import { Database } from './database';
import { migrate } from './migrate';

const QUEUE = 'test';
const SOON = { timeout: 60_000 };

// These tests share one database, because it takes seconds to create one.
const folder = mkdtempSync(join(tmpdir(), 'tieline-database-'));
const installation = POSTGRES && (await Installation.create());
const settings = readEnvironment({
  ...(installation && installation.env),
  TIELINE_DATA: folder,
  TIELINE_LOG: 'silent',
});
const context = new ProcessContext(settings, '1.2.3');
const { database, store, jobs } = context;
const query = (sql: string) => database.manager.query(sql);
/** What the process does from time to time, by the milliseconds in between. */
const chores = new Map<number, () => void>();

beforeAll(async () => {
  mkdirSync(join(folder, 'database.new'));
  writeFileSync(join(folder, 'database.new/PG_VERSION'), '');
  const intervals = vi.spyOn(globalThis, 'setInterval');
  await context.open([QUEUE]);
  for (const [chore, ms] of intervals.mock.calls) chores.set(ms, chore);
  intervals.mockRestore();
});

afterAll(async () => {
  await context.close();
  if (installation) await installation.remove();
  rmSync(folder, { recursive: true });
});

/** A run of two MTUs. */
function runOn(day: string, price = 50): PackedRun {
  const [first, second] = [`${day}T08:00:00Z`, `${day}T09:00:00Z`];
  const study = new Study(filesInMemory({ 'study.json': '{ "title": "Two hours" }' }));
  study.warn('a "quoted", {braced} \\ warning');
  const constraints = tableOf(
    constraintsTable,
    [
      { mtu: second, id: 'a', presolved: false, ram: 300 },
      { mtu: first, id: 'a', presolved: false, ram: 100 },
      { mtu: first, id: 'b', presolved: true, ram: 200 },
    ],
    { hubs: ['FR'], values: Float64Array.of(0.3, 0.1, 0.2) },
  );
  const prices = tableOf(pricesTable, [{ mtu: first, zone: 'DE', price, netPosition: 0 }]);
  return packRun(study, [constraints, prices], { process: 'couple', day, productVersion: '1.2.3' });
}

const save = (run: PackedRun) => database.manager.transaction((manager) => store.save(manager, run));

describe('the database', () => {
  it('has the columns that the entities describe, from its migrations alone', async () => {
    const { manager } = database;
    const { driver, entityMetadatas } = manager.dataSource;
    const described = entityMetadatas.flatMap(({ tableName, columns }) =>
      columns.map((column) => {
        const type = driver.normalizeType(column) + (column.isArray ? '[]' : '');
        return `${tableName}.${column.databaseName} ${type}${column.isNullable ? '' : ' not null'}`;
      }),
    );
    const created = await manager.query<{ line: string }[]>(
      `SELECT attrelid::regclass || '.' || attname || ' ' || format_type(atttypid, atttypmod)
         || CASE WHEN attnotnull THEN ' not null' ELSE '' END AS line
       FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped AND attrelid::regclass::text = ANY (string_to_array($1, ','))`,
      [entityMetadatas.map(({ tableName }) => tableName).join()],
    );
    expect(created.map(({ line }) => line).sort()).toEqual(described.sort());
  });

  it("keeps one caller's write when another rolls back meanwhile", async () => {
    const { manager } = database;
    await manager.query('CREATE TABLE note (author text)');
    let other: Promise<unknown> | undefined;
    const failing = manager.transaction(async (own) => {
      await own.query(`INSERT INTO note VALUES ('rolled back')`);
      other = manager.query(`INSERT INTO note VALUES ('kept')`);
      // On a shared connection the other write would now run inside this transaction.
      await setImmediate();
      await own.query('SELECT 1');
      throw new Error('changed my mind');
    });
    await expect(failing).rejects.toThrow('changed my mind');
    await other;
    expect(await manager.query('SELECT author FROM note')).toEqual([{ author: 'kept' }]);
  });
});

describe.skipIf(POSTGRES)('the embedded database', () => {
  it('replaces what a killed first start has left', () => {
    expect(readdirSync(folder).sort()).toEqual(['database', 'lock', 'secret']);
  });

  it('frees the space of deleted rows every ten minutes', async () => {
    await query(`CREATE TABLE litter AS SELECT generate_series(1, 1000); DELETE FROM litter`);
    const size = async () => (await query(`SELECT pg_relation_size('litter')::integer AS bytes`))[0].bytes;
    expect(await size()).toBeGreaterThan(0);
    chores.get(600_000)();
    await expect.poll(size, SOON).toBe(0);
  });

  it('refuses a data folder that is a file', async () => {
    await expect(new Database({ folder: join(folder, 'lock') }).open()).rejects.toThrow('it is a file');
  });

  it.each([
    [{ PG_VERSION: '99\n' }, /is of PostgreSQL 99, and this release embeds PostgreSQL \d+; upgrade Tieline$/],
    [{ PG_VERSION: '17\n' }, /is of PostgreSQL 17, .*; use the release that has written it$/],
    [{ PG_VERSION: '' }, /has no valid file PG_VERSION; restore it from a backup$/],
    [{ 'postgresql.conf': '# A copy that was cut short' }, /has no valid file PG_VERSION/],
  ])('refuses a folder with %j, and leaves it as it is', async (files, message) => {
    const other = mkdtempSync(join(folder, 'other-'));
    const path = join(other, 'database');
    mkdirSync(path);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(path, name), text);
    await expect(new Database({ folder: other }).open()).rejects.toThrow(message);
    expect(readdirSync(path).map((name) => [name, readFileSync(join(path, name), 'utf8')])).toEqual(
      Object.entries(files),
    );
  });
});

describe('the store of runs', () => {
  it('records a run with its settings and warnings', async () => {
    const { id } = await save(runOn('2026-06-17'));
    expect(await store.run(id)).toMatchObject({
      id,
      process: 'couple',
      day: '2026-06-17',
      mtus: ['2026-06-17T08:00:00Z', '2026-06-17T09:00:00Z'],
      zones: ['DE', 'FR'],
      title: 'Two hours',
      synthetic: false,
      settings: { ltaInclusion: 'extended', allocation: { limitPercent: 10 } },
      warnings: ['a "quoted", {braced} \\ warning'],
      productVersion: '1.2.3',
    });
    expect(await store.contents(id)).toEqual([
      { tableName: 'constraints', rowCount: 3 },
      { tableName: 'prices', rowCount: 1 },
    ]);
  });

  it('gives a table by MTU, whole or presolved', async () => {
    const { id: runId, mtus } = await save(runOn('2026-06-18'));
    const address = { runId, definition: constraintsTable };
    expect(await store.rowCounts({ ...address, selection: 'all' })).toEqual([
      { mtu: mtus[0], rowCount: 2 },
      { mtu: mtus[1], rowCount: 1 },
    ]);
    const presolved = await store.table({ ...address, selection: 'presolved' }, mtus[0]);
    expect(rowsOf(presolved)).toMatchObject([{ id: 'b', ram: 200 }]);
    expect(presolved.ptdf?.values).toEqual(Float64Array.of(0.2));
  });

  it('stores nothing of a run whose last write fails', async () => {
    const run = runOn('2026-06-19');
    await expect(save({ ...run, results: [...run.results, run.results[0]] })).rejects.toThrow('duplicate key');
    expect(await database.manager.existsBy(RunEntity, { day: '2026-06-19' })).toBe(false);
  });

  it('keeps an earlier run of a day beside the latest', async () => {
    const earlier = await save(runOn('2026-06-20', 50));
    const later = await save(runOn('2026-06-20', 70));
    expect(later.id).not.toBe(earlier.id);
    expect(await store.run(earlier.id)).toEqual(earlier);
    const address = { runId: earlier.id, definition: pricesTable, selection: 'all' } as const;
    expect(rowsOf(await store.table(address, earlier.mtus[0]))).toMatchObject([{ price: 50 }]);
  });

  it.each([
    'UPDATE run SET synthetic = true',
    'TRUNCATE run_result',
    'DELETE FROM submission',
    'DELETE FROM publication',
    'DELETE FROM notice',
    `UPDATE audit_entry SET subject = 'another'`,
  ])('refuses %s', (sql) => expect(database.manager.query(sql)).rejects.toThrow('immutable'));
});

describe('the job queue', () => {
  const handled: string[] = [];
  let holdUp: Promise<void> | undefined;
  const enqueue = (manager, name: string, priority = 0) => jobs.enqueue(manager, QUEUE, { name }, priority);

  it('keeps a job for decades, and only if its transaction commits', async () => {
    await database.manager.transaction(async (manager) => {
      await enqueue(manager, 'fails once', -1);
      await enqueue(manager, 'urgent');
    });
    const failing = database.manager.transaction(async (manager) => {
      await enqueue(manager, 'rolled back');
      throw new Error('changed my mind');
    });
    await expect(failing).rejects.toThrow('changed my mind');
    const kept = await query(
      `SELECT data ->> 'name' AS name, keep_until > now() + interval '50 years' AS lasts FROM pgboss.job ORDER BY name`,
    );
    expect(kept).toEqual(['fails once', 'urgent'].map((name) => ({ name, lasts: true })));
  });

  it('hands out the highest priority first, and a job again after a throw', async () => {
    await jobs.work<{ name: string }>(QUEUE, async ({ name }, { isRepeat }) => {
      handled.push(isRepeat ? `${name}, again` : name);
      if (name === 'fails once' && !isRepeat) throw new Error('not yet');
      await holdUp;
    });
    await expect.poll(() => handled, SOON).toEqual(['urgent', 'fails once', 'fails once, again']);
  });

  it('renews the lease of a job for as long as it is handled', async () => {
    let finish;
    holdUp = new Promise((resolve) => (finish = resolve));
    await database.manager.transaction((manager) => enqueue(manager, 'long'));
    const leases = () => query(`SELECT started_on, retry_count FROM pgboss.job WHERE state = 'active'`);
    await expect.poll(() => handled.at(-1), SOON).toBe('long');
    const [first] = await leases();
    onTestFinished(() => finish());
    await expect.poll(leases, SOON).not.toEqual([first]);
    expect(await leases()).toMatchObject([{ retry_count: 0 }]);
  });

  it('logs why it cannot fetch a job', async () => {
    const warn = vi.spyOn(context.log, 'warn');
    await query('ALTER TABLE pgboss.job RENAME priority TO rank');
    const logged = [{ cause: 'column "priority" does not exist' }, 'the job queue does not answer'];
    await expect.poll(() => warn.mock.calls, SOON).toContainEqual(logged);
    await query('ALTER TABLE pgboss.job RENAME rank TO priority');
  });
});

describe('a database that a later release has migrated', () => {
  it("is refused for its job queue's version, which stays", async () => {
    await jobs.stop();
    await query('UPDATE pgboss.version SET version = 999');
    await expect(jobs.start(['another'])).rejects.toThrow(/job queue has version 999, .*; upgrade Tieline/);
    expect(await query('SELECT version, name FROM pgboss.version, pgboss.queue')).toEqual([
      { version: 999, name: QUEUE },
    ]);
  });

  it('is refused for an unknown migration, before any other is applied', async () => {
    await query(`UPDATE migrations SET name = 'Later0000000000099' WHERE id = 1`);
    const refusal = /Later0000000000099, which this release does not know; upgrade Tieline/;
    await expect(migrate(database.manager.dataSource)).rejects.toThrow(refusal);
  });
});
