import { InputError } from '@tieline/market';
import { MigrationExecutor } from 'typeorm';
import type { DataSource } from 'typeorm';
import { FirstRelease } from './migrations/first-release';

/** A migration that has been released never changes: append a new one. */
export const MIGRATIONS = [FirstRelease];

/** Brings the schema up to date, wholly or not at all. */
export async function migrate(source: DataSource): Promise<void> {
  await source.transaction(async (manager) => {
    // Services that start together on one PostgreSQL take turns.
    await manager.query(`SELECT pg_advisory_xact_lock(hashtext('tieline migrations'))`);
    const executor = new MigrationExecutor(source, manager.queryRunner);
    const known = source.migrations.map(({ name }) => name);
    const unknown = (await executor.getExecutedMigrations()).find(({ name }) => !known.includes(name));
    if (unknown) {
      throw new InputError(
        `the database has the migration ${unknown.name}, which this release does not know; ` +
          'upgrade Tieline, or use another database',
      );
    }
    await executor.executePendingMigrations();
  });
}
