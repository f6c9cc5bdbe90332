import { compareText } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Table, TableDefinition } from '@tieline/tables';
import { setImmediate } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import type { Database } from '../database/database';
import { RunEntity, RunResultEntity } from './entities';
import { unpackTable } from './packed-table';
import type { PackedResult, PackedRun, Run, Selection } from './run';

const BATCH_BYTES = 1 << 20;
/** Counted for each row too, which keeps a statement below PostgreSQL's limit on parameters. */
const ROW_BYTES = 1 << 11;

/** One result table of one run. */
export interface ResultAddress<D extends TableDefinition = TableDefinition> {
  readonly runId: number;
  readonly definition: D;
  readonly selection: Selection;
}

function whereOf({ runId, definition, selection }: ResultAddress) {
  return { runId, tableName: definition.name, selection };
}

/** A day has a thousand small results and a few dozen large ones. */
function batchesOf<Result extends PackedResult>(results: readonly Result[]): Result[][] {
  const batches: Result[][] = [];
  let bytes = Infinity;
  for (const result of results) {
    if (bytes > BATCH_BYTES) {
      batches.push([]);
      bytes = 0;
    }
    batches[batches.length - 1].push(result);
    bytes += result.packed.length + ROW_BYTES;
  }
  return batches;
}

/** A worker's bytes arrive as a plain array, which the PostgreSQL driver takes only as a buffer. */
export function bufferOf({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** Runs with their results. They are added and read, and never changed. */
export class RunStore {
  constructor(private readonly database: Database) {}

  /** In the caller's transaction. */
  async save(manager: EntityManager, { facts, results }: PackedRun): Promise<Run> {
    const run = await manager.save(manager.create(RunEntity, facts));
    const rows = results.map((result) => ({ ...result, runId: run.id, packed: bufferOf(result.packed) }));
    for (const batch of batchesOf(rows)) {
      await manager.insert(RunResultEntity, batch);
      // The embedded database answers without ever yielding to the event loop.
      await setImmediate();
    }
    return run;
  }

  run(id: number): Promise<Run> {
    return this.database.manager.findOneByOrFail(RunEntity, { id });
  }

  /** A run's tables, with the rows of each. */
  contents(runId: number): Promise<{ tableName: string; rowCount: number }[]> {
    return this.database.manager.query(
      `SELECT table_name AS "tableName", sum(row_count)::integer AS "rowCount" FROM run_result
       WHERE run_id = $1 AND selection = 'all' GROUP BY table_name ORDER BY table_name COLLATE "C"`,
      [runId],
    );
  }

  /** A whole table as it is stored, MTU after MTU. */
  async packed(runId: number, tableName: string): Promise<Uint8Array[]> {
    const results = await this.database.manager.findBy(RunResultEntity, { runId, tableName, selection: 'all' });
    return results.sort((a, b) => compareText(a.mtu, b.mtu)).map(({ packed }) => packed);
  }

  /** The MTUs in which a table has rows, in order. Nothing is unpacked. */
  async rowCounts(address: ResultAddress): Promise<{ mtu: Mtu; rowCount: number }[]> {
    const select = { mtu: true, rowCount: true };
    const results = await this.database.manager.find(RunResultEntity, { select, where: whereOf(address) });
    return results
      .filter(({ rowCount }) => rowCount > 0)
      .map(({ mtu, rowCount }) => ({ mtu, rowCount }))
      .sort((a, b) => compareText(a.mtu, b.mtu));
  }

  /** The rows of one of the MTUs that `rowCounts` lists. */
  async table<D extends TableDefinition>(address: ResultAddress<D>, mtu: Mtu): Promise<Table<D>> {
    const { packed } = await this.database.manager.findOneByOrFail(RunResultEntity, { ...whereOf(address), mtu });
    return unpackTable(address.definition, packed);
  }
}
