import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import type { EntityManager } from 'typeorm';
import { RECORD_ENTITIES } from '../records/entities';
import { RunEntity, RunResultEntity } from '../runs/entities';
import { openEmbedded } from './embedded';
import type { EmbeddedDatabase } from './embedded';
import { migrate, MIGRATIONS } from './migrate';
import { pgliteDriver } from './pglite-pool';
import { connectToServer, describeServer, explainRights } from './server';
import type { ServerLocation } from './server';

/** A PostgreSQL server, or the data folder of the embedded database. */
export type DatabaseLocation = ServerLocation | { readonly folder: string };

const OPTIONS = {
  type: 'postgres' as const,
  entities: [RunEntity, RunResultEntity, ...RECORD_ENTITIES],
  migrations: MIGRATIONS,
  installExtensions: false,
  applicationName: 'tieline',
};

/** A health check wants a no rather than a long wait. */
const ANSWER_MS = 5000;

/** A location as a log may show it: without user, password and parameters. */
export function describeLocation(location: DatabaseLocation): string {
  return 'folder' in location ? location.folder : describeServer(location);
}

/** The connection to either kind of database. */
export class Database {
  private source?: DataSource;
  private embedded?: EmbeddedDatabase;

  constructor(readonly location: DatabaseLocation) {}

  /** Inside a transaction use its own manager: on the embedded database this one would wait for it for ever. */
  get manager(): EntityManager {
    if (!this.source) throw new Error('The database is not open');
    return this.source.manager;
  }

  /** Connects and migrates. After a failure nothing stays open. */
  async open(): Promise<void> {
    try {
      this.source = await this.connect();
      await migrate(this.source);
    } catch (error) {
      await this.close();
      throw this.explained(error);
    }
  }

  /** An error of the start, in an administrator's terms. */
  explained(error: unknown): unknown {
    return 'url' in this.location ? explainRights(this.location, error) : error;
  }

  private async connect(): Promise<DataSource> {
    const { location } = this;
    if ('folder' in location) {
      this.embedded = await openEmbedded(location.folder);
      return new DataSource({ ...OPTIONS, driver: pgliteDriver(this.embedded.pglite) }).initialize();
    }
    return connectToServer(location, OPTIONS);
  }

  /**
   * PGlite has no background processes. Without this, deleted rows would keep their space for good, and a start after
   * a crash would replay up to a gigabyte of log. A server sees to both by itself.
   */
  async tidy(): Promise<void> {
    for (const statement of this.embedded ? ['VACUUM', 'CHECKPOINT'] : []) await this.manager.query(statement);
  }

  async answers(): Promise<boolean> {
    try {
      const answer = this.manager.query('SELECT 1').then(() => true);
      return await Promise.race([answer, sleep(ANSWER_MS, false, { ref: false })]);
    } catch {
      return false;
    }
  }

  /** Acts while no other process does under the same name. The embedded database has no other. */
  async alone(name: string, act: () => Promise<void>): Promise<void> {
    if (this.embedded) return act();
    await this.manager.transaction(async (manager) => {
      await manager.query('SELECT pg_advisory_xact_lock(hashtext($1))', [name]);
      await act();
    });
  }

  async close(): Promise<void> {
    const { source, embedded } = this;
    this.source = this.embedded = undefined;
    try {
      await source?.destroy();
    } finally {
      await embedded?.close();
    }
  }
}
