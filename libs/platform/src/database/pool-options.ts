import { Socket } from 'node:net';
import type { PoolConfig } from 'pg';

const LONGEST_IDLE_MS = 10_000;

/** A cut cable sends no reset. Without these, either side would wait on the other for minutes or hours. */
export function poolOptions(timeoutSeconds: number, signal: AbortSignal): PoolConfig {
  const timeoutMs = timeoutSeconds * 1000;
  return {
    connectionTimeoutMillis: Math.min(timeoutMs, LONGEST_IDLE_MS),
    // The pool closes an unused connection first, so only one that waits for an answer is ever silent that long.
    idleTimeoutMillis: Math.min(timeoutMs / 2, LONGEST_IDLE_MS),
    // Frees the row locks of a process whose machine is gone.
    idle_in_transaction_session_timeout: timeoutMs,
    // The query_timeout of `pg` would hand the dead connection back to the pool.
    stream: () => {
      const socket = new Socket({ signal });
      return socket.setTimeout(timeoutMs, () => {
        const error = new Error(`the database has been silent for ${timeoutSeconds} s`);
        socket.destroy(Object.assign(error, { code: 'ETIMEDOUT' }));
      });
    },
  };
}
