import { InputError } from '@tieline/market';
import { DataSource } from 'typeorm';
import type { EntityManager } from 'typeorm';
import { messageOf } from '../message-of';
import { RECORD_ENTITIES } from '../records/entities';
import { RunEntity, RunResultEntity } from '../runs/entities';
import { openEmbedded } from './embedded';
import type { EmbeddedDatabase } from './embedded';
import { migrate, MIGRATIONS } from './migrate';
import { pgliteDriver } from './pglite-pool';

/** A PostgreSQL server, or the data folder of the embedded database. */
export type DatabaseLocation = { readonly url: string } | { readonly folder: string };

const OPTIONS = {
  type: 'postgres' as const,
  entities: [RunEntity, RunResultEntity, ...RECORD_ENTITIES],
  migrations: MIGRATIONS,
  installExtensions: false,
  applicationName: 'tieline',
  connectTimeoutMS: 10_000,
};

/** A location as a log may show it: without user, password and parameters. */
export function describeLocation(location: DatabaseLocation): string {
  if ('folder' in location) return location.folder;
  const { host, pathname } = new URL(location.url);
  return `PostgreSQL at ${host}${pathname}`;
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
      throw error;
    }
  }

  private async connect(): Promise<DataSource> {
    const { location } = this;
    if ('folder' in location) {
      this.embedded = await openEmbedded(location.folder);
      return new DataSource({ ...OPTIONS, driver: pgliteDriver(this.embedded.pglite) }).initialize();
    }
    return new DataSource({ ...OPTIONS, url: location.url }).initialize().catch((error: unknown) => {
      throw new InputError(`DATABASE_URL: cannot connect to ${describeLocation(location)}: ${messageOf(error)}`);
    });
  }

  async answers(): Promise<boolean> {
    try {
      await this.manager.query('SELECT 1');
      return true;
    } catch {
      return false;
    }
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
