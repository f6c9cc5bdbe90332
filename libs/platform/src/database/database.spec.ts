import { constraintsTable, filesInMemory, pricesTable, rowsOf, Study, tableOf } from '@tieline/tables';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { packRun } from '../runs/pack-run';
import type { PackedRun } from '../runs/run';
import { RunStore } from '../runs/run-store';
import { RunEntity } from '../runs/entities';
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
  return packRun(study, { name: 'couple', tables: [constraints, prices] }, { day, productVersion: '1.2.3' });
}

const save = (key: string, run: PackedRun) => database.manager.transaction((manager) => store.save(manager, key, run));

describe('the embedded database', () => {
  it('replaces what a killed first start has left', () => {
    expect(readdirSync(folder).sort()).toEqual(['database', 'lock']);
  });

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
  it('records a run with its settings and warnings', async () => {
    const { id } = await save('record', runOn('2026-06-17'));
    expect(await store.run(id)).toMatchObject({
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
    expect(await store.contents(id)).toEqual([
      { step: 'couple', tableName: 'constraints', rowCount: 3 },
      { step: 'couple', tableName: 'prices', rowCount: 1 },
    ]);
  });

  it('gives a table by MTU, whole or presolved', async () => {
    const { id: runId, mtus } = await save('tables', runOn('2026-06-18'));
    const address = { runId, step: 'couple', definition: constraintsTable };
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
    await expect(save('broken', { ...run, results: [...run.results, run.results[0]] })).rejects.toThrow(
      'duplicate key',
    );
    expect(await database.manager.existsBy(RunEntity, { key: 'broken' })).toBe(false);
  });

  it('stores a key once, and keeps an earlier run of a day beside the latest', async () => {
    const earlier = await save('earlier', runOn('2026-06-20', 50));
    expect(await save('earlier', runOn('2026-06-20', 60))).toEqual(earlier);
    const later = await save('later', runOn('2026-06-20', 70));
    expect(later.id).not.toBe(earlier.id);
    expect(await store.run(earlier.id)).toEqual(earlier);
    const address = { runId: earlier.id, step: 'couple', definition: pricesTable, selection: 'all' } as const;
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

describe('a database that a later release has migrated', () => {
  it('is refused', async () => {
    await database.manager.query(`INSERT INTO migrations (timestamp, name) VALUES (99, 'Later0000000000099')`);
    await database.close();
    await expect(database.open()).rejects.toThrow('Later0000000000099, which this release does not know');
  });
});
