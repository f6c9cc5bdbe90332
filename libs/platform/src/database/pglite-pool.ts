import { types } from '@electric-sql/pglite';
import type { PGlite } from '@electric-sql/pglite';
import { EventEmitter } from 'node:events';

/** The types that PGlite reads otherwise than TypeORM expects. A date would slip by a day west of Greenwich. */
const PARSERS = { [types.DATE]: (text: string) => text, [types.INT8]: (text: string) => text };

/** The part of `pg.Client` that TypeORM uses. */
class PGliteClient extends EventEmitter {
  constructor(private readonly database: PGlite) {
    super();
  }

  async query(sql: string, parameters: unknown[] = []) {
    const { rows, rowCount, command } = await this.database.query(sql, parameters, { parsers: PARSERS });
    return { rows, rowCount, command };
  }
}

/**
 * Stands in for the `pg` package with a pool of one connection. PGlite is a single session: callers that shared it
 * would share one transaction, and the rollback of one would erase the writes of another. So each waits its turn.
 */
export function pgliteDriver(database: PGlite) {
  const client = new PGliteClient(database);
  let lastTurn = Promise.resolve();

  class Pool extends EventEmitter {
    connect(use: (error: undefined, client: PGliteClient, release: () => void) => void): void {
      lastTurn = lastTurn.then(() => new Promise((release) => use(undefined, client, () => release())));
    }

    end(done: () => void): void {
      void lastTurn.then(done);
    }
  }
  return { Pool };
}
