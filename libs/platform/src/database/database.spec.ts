import { constraintsTable, filesInMemory, pricesTable, rowsOf, tableOf } from '@tieline/tables';
import type { StudyFiles } from '@tieline/tables';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { packRun } from '../runs/pack-run';
import { RunStore } from '../runs/run-store';
import { Database } from './database';

// These tests share one database, because it takes seconds to create one.
const folder = mkdtempSync(join(tmpdir(), 'tieline-database-'));
const database = new Database({ folder });
const store = new RunStore(database);

beforeAll(async () => {
  mkdirSync(join(folder, 'database.new'));
  writeFileSync(join(folder, 'database.new/PG_VERSION'), '');
  await database.open();
});

afterAll(async () => {
  await database.close();
  rmSync(folder, { recursive: true });
});

/** A run of two MTUs, which reads one file from a subfolder. */
function runOn(day: string, price = 50) {
  const [first, second] = [`${day}T08:00:00Z`, `${day}T09:00:00Z`];
  const contents = { 'study.json': '{ "title": "Two hours" }', 'grids/a.m': Uint8Array.of(0, 255, 92) };
  const files: StudyFiles = { ...filesInMemory(contents), names: ['study.json'] };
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
  return packRun(
    files,
    async (study) => {
      study.files.read('grids/a.m');
      study.warn('a "quoted", {braced} \\ warning');
      return [
        { name: 'day-ahead', tables: [constraints] },
        { name: 'couple', tables: [prices] },
      ];
    },
    '1.2.3',
  );
}

describe('the embedded database', () => {
  it('replaces what a killed first start has left', () => {
    expect(readdirSync(folder).sort()).toEqual(['database', 'lock']);
  });

  it('has the schema that the entities describe, from its migrations alone', async () => {
    const { upQueries } = await database.manager.dataSource.driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });

  it("keeps one caller's write when another rolls back meanwhile", async () => {
    const { manager } = database;
    await manager.query('CREATE TEMPORARY TABLE note (author text)');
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

  it('refuses a data folder that is a file', async () => {
    await expect(new Database({ folder: join(folder, 'lock') }).open()).rejects.toThrow('it is a file');
  });
});

describe('the store of runs', () => {
  it('records a run with its inputs, settings and warnings', async () => {
    const { id } = await store.save('record', await runOn('2026-06-17'));
    expect(await store.findRun('2026-06-17')).toMatchObject({
      id,
      day: '2026-06-17',
      mtus: ['2026-06-17T08:00:00Z', '2026-06-17T09:00:00Z'],
      zones: ['DE', 'FR'],
      title: 'Two hours',
      synthetic: false,
      settings: { ltaInclusion: 'extended', allocation: { limitPercent: 10 } },
      warnings: ['a "quoted", {braced} \\ warning'],
      productVersion: '1.2.3',
    });
    expect(await store.inputs(id)).toEqual({
      'study.json': Buffer.from('{ "title": "Two hours" }'),
      'grids/a.m': Buffer.of(0, 255, 92),
    });
  });

  it('gives a table by MTU, whole or presolved', async () => {
    const { id: runId, mtus } = await store.save('tables', await runOn('2026-06-18'));
    const address = { runId, step: 'day-ahead', definition: constraintsTable };
    expect(await store.rowCounts({ ...address, selection: 'all' })).toEqual([
      { mtu: mtus[0], rowCount: 2 },
      { mtu: mtus[1], rowCount: 1 },
    ]);
    const presolved = await store.table({ ...address, selection: 'presolved' }, mtus[0]);
    expect(rowsOf(presolved)).toMatchObject([{ id: 'b', ram: 200 }]);
    expect(presolved.ptdf?.values).toEqual(Float64Array.of(0.2));
  });

  it('stores nothing of a run whose last write fails', async () => {
    const run = await runOn('2026-06-19');
    await expect(store.save('broken', { ...run, results: [...run.results, run.results[0]] })).rejects.toThrow(
      'duplicate key',
    );
    expect(await store.findRun('2026-06-19')).toBeNull();
  });

  it('stores a key once, and keeps an earlier run of a day beside the latest', async () => {
    const earlier = await store.save('earlier', await runOn('2026-06-20', 50));
    expect(await store.save('earlier', await runOn('2026-06-20', 60))).toEqual(earlier);
    const later = await store.save('later', await runOn('2026-06-20', 70));
    expect((await store.latestRuns()).filter(({ day }) => day === '2026-06-20')).toEqual([later]);
    expect(await store.findRun('2026-06-20')).toEqual(later);
    expect(await store.findRun('2026-06-20', earlier.id)).toEqual(earlier);
    const address = { runId: earlier.id, step: 'couple', definition: pricesTable, selection: 'all' } as const;
    expect(rowsOf(await store.table(address, earlier.mtus[0]))).toMatchObject([{ price: 50 }]);
  });

  it.each(['UPDATE run SET synthetic = true', 'DELETE FROM run_input', 'TRUNCATE run_result'])('refuses %s', (sql) =>
    expect(database.manager.query(sql)).rejects.toThrow('immutable'),
  );

  it('refuses a study that is not of one day', async () => {
    const rows = ['2026-06-17T21:00:00Z', '2026-06-17T22:00:00Z'].map((mtu) => ({
      mtu,
      zone: 'DE',
      price: 1,
      netPosition: 0,
    }));
    const calculate = async () => [{ name: 'couple', tables: [tableOf(pricesTable, rows)] }];
    await expect(packRun(filesInMemory({}), calculate, '1.2.3')).rejects.toThrow('covers 2026-06-17, 2026-06-18');
  });
});

describe('a database that a later release has migrated', () => {
  it('is refused', async () => {
    await database.manager.query(`INSERT INTO migrations (timestamp, name) VALUES (99, 'Later0000000000099')`);
    await database.close();
    await expect(database.open()).rejects.toThrow('Later0000000000099, which this release does not know');
  });
});
