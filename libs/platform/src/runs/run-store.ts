import { compareText } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Table, TableDefinition } from '@tieline/tables';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { Database } from '../database/database';
import { RunEntity, RunInputEntity, RunResultEntity } from './entities';
import { unpackTable } from './packed-table';
import type { PackedRun, Run, Selection } from './run';

/** One result table of one run. */
export interface ResultAddress<D extends TableDefinition = TableDefinition> {
  readonly runId: number;
  readonly step: string;
  readonly definition: D;
  readonly selection: Selection;
}

function whereOf({ runId, step, definition, selection }: ResultAddress) {
  return { runId, step, tableName: definition.name, selection };
}

/** A worker's bytes arrive as a plain array, which the PostgreSQL driver takes only as a buffer. */
function bufferOf({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** Runs with their inputs and results. They are added and read, and never changed. */
export class RunStore {
  constructor(private readonly database: Database) {}

  /** Stores all of a run or nothing. A key is stored once: whoever comes second changes nothing and gets the first. */
  save(key: string, { facts, inputs, results }: PackedRun): Promise<Run> {
    return this.database.manager.transaction(async (manager) => {
      const insertion = manager
        .createQueryBuilder()
        .insert()
        .into(RunEntity)
        .values({ ...facts, key });
      const inserted = (await insertion.orIgnore().execute()).raw as unknown[];
      const run = await manager.findOneByOrFail(RunEntity, { key });
      if (inserted.length === 0) return run;
      for (const input of inputs) {
        await manager.insert(RunInputEntity, { ...input, runId: run.id, gzipped: bufferOf(input.gzipped) });
      }
      for (const result of results) {
        await manager.insert(RunResultEntity, { ...result, runId: run.id, packed: bufferOf(result.packed) });
      }
      return run;
    });
  }

  /** The latest run of each day, by day. */
  latestRuns(): Promise<Run[]> {
    return this.database.manager
      .createQueryBuilder(RunEntity, 'run')
      .distinctOn(['run.day'])
      .orderBy({ 'run.day': 'ASC', 'run.id': 'DESC' })
      .getMany();
  }

  /** The latest run of a day, or the one of its runs that has this id. */
  findRun(day: string, id?: number): Promise<Run | null> {
    const where = id === undefined ? { day } : { day, id };
    return this.database.manager.findOne(RunEntity, { where, order: { id: 'DESC' } });
  }

  /** The files of the study, byte for byte. */
  async inputs(runId: number): Promise<Record<string, Uint8Array>> {
    const inputs = await this.database.manager.findBy(RunInputEntity, { runId });
    const entries = inputs.map(async ({ name, gzipped }) => [name, await promisify(gunzip)(gzipped)] as const);
    return Object.fromEntries(await Promise.all(entries));
  }

  /** The MTUs in which a table has rows, in order. Nothing is unpacked. */
  async rowCounts(address: ResultAddress): Promise<{ mtu: Mtu; rowCount: number }[]> {
    const select = { mtu: true, rowCount: true };
    const results = await this.database.manager.find(RunResultEntity, { select, where: whereOf(address) });
    return results.map(({ mtu, rowCount }) => ({ mtu, rowCount })).sort((a, b) => compareText(a.mtu, b.mtu));
  }

  /** The rows of one of the MTUs that `rowCounts` lists. */
  async table<D extends TableDefinition>(address: ResultAddress<D>, mtu: Mtu): Promise<Table<D>> {
    const { packed } = await this.database.manager.findOneByOrFail(RunResultEntity, { ...whereOf(address), mtu });
    return unpackTable(address.definition, packed);
  }
}
