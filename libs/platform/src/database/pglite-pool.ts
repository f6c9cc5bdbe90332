import { types } from '@electric-sql/pglite';
import type { PGlite } from '@electric-sql/pglite';
import { EventEmitter } from 'node:events';

const CONVERSIONS = {
  parsers: {
    // As text, which TypeORM expects. PGlite's own date would slip by a day west of Greenwich.
    [types.DATE]: (text: string) => text,
    [types.INT8]: (text: string) => text,
    // PGlite converts bytes one by one, which takes seconds for a real domain.
    [types.BYTEA]: (text: string) => Buffer.from(text.slice('\\x'.length), 'hex'),
  },
  serializers: { [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString('hex')}` },
};

/** The part of `pg.Client` that TypeORM uses. */
class PGliteClient extends EventEmitter {
  constructor(private readonly database: PGlite) {
    super();
  }

  async query(sql: string, parameters: unknown[] = []) {
    // As in `pg`, a text without parameters may hold several statements.
    const results =
      parameters.length > 0
        ? [await this.database.query(sql, parameters, CONVERSIONS)]
        : await this.database.exec(sql, CONVERSIONS);
    const { rows = [], rowCount, command } = results.at(-1) ?? {};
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
