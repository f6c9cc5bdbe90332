import type { Logger } from 'pino';
import type { EntityManager } from 'typeorm';
import type { Tokens } from '../access/tokens';
import type { Database } from '../database/database';
import type { RunStore } from '../runs/run-store';

export interface Clock {
  now(): Date;
}

export interface JobAttempt {
  /** Aborts when the worker shuts down. The job is then taken up again. */
  readonly signal: AbortSignal;
  /** The job has been handed out before. */
  readonly isRepeat: boolean;
}

export interface JobQueue {
  /** The job exists if, and only if, the caller's transaction commits. The highest priority is taken first. */
  enqueue(manager: EntityManager, queue: string, data: object, priority: number): Promise<void>;
  /** Each job is handled at least once: again after a throw, and again soon after its worker has died. */
  work<Data extends object>(queue: string, handle: (data: Data, attempt: JobAttempt) => Promise<void>): Promise<void>;
}

/** What the services and the worker of one process share. It is also their token for injection. */
export abstract class ServiceContext {
  abstract readonly database: Database;
  abstract readonly store: RunStore;
  abstract readonly jobs: JobQueue;
  abstract readonly clock: Clock;
  abstract readonly log: Logger;
  abstract readonly productVersion: string;
  abstract readonly tokens: Tokens;
  /** A secret of this database, made at its first start, the same in every process. Each purpose has its own. */
  abstract secret(purpose: string): Promise<Uint8Array>;
}
