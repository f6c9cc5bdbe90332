import { InputError } from '@tieline/market';
import { setMaxListeners } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ClientBase } from 'pg';
import PgBoss from 'pg-boss';
import type { Logger } from 'pino';
import type { EntityManager, QueryRunner } from 'typeorm';
import type { Database } from '../database/database';
import { messageOf } from '../message-of';
import type { JobAttempt, JobQueue } from '../service/context';

const POLL_MS = 300;
/** A job whose worker has not been heard of for this long goes to another. */
const LEASE_SECONDS = 10;
const RENEWAL_MS = 2000;
/**
 * A handler decides when to give up, so the retries only have to outlast an outage. pg-boss drops a job that has waited
 * for its retention, which would leave a run of an old backup queued for ever. Each job carries these terms, because
 * those of a queue stay as they were at its creation.
 */
const TERMS = { retryLimit: 10_000, retryDelay: 1, expireInSeconds: LEASE_SECONDS, retentionDays: 36_500 };

const { schema: KNOWN_SCHEMA } = createRequire(import.meta.url)('pg-boss/version.json') as { schema: number };

async function execute(runner: QueryRunner, sql: string, values?: unknown[]) {
  const client = (await runner.connect()) as ClientBase;
  return client.query(sql, values);
}

/** pg-boss on the connections of either database. */
export class PgBossQueue implements JobQueue {
  private readonly boss: PgBoss;
  private readonly stopping = new AbortController();
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly database: Database,
    private readonly log: Logger,
  ) {
    // Each thread of a worker listens.
    setMaxListeners(0, this.stopping.signal);
    this.boss = new PgBoss({
      db: { executeSql: (sql, values) => this.executeSql(sql, values) },
      schedule: false,
      maintenanceIntervalSeconds: 2,
    });
    this.boss.on('error', (error) => log.warn({ cause: messageOf(error) }, 'the job queue cannot be maintained'));
  }

  start(queues: readonly string[]): Promise<void> {
    // Two processes that create a queue at once can deadlock: each inserts its row, then locks that table.
    return this.database.alone('tieline queues', async () => {
      await this.refuseLaterSchema();
      await this.boss.start();
      for (const name of queues) await this.boss.createQueue(name);
    });
  }

  /** pg-boss itself would start on it. */
  private async refuseLaterSchema(): Promise<void> {
    const schema = (await this.boss.isInstalled()) ? Number(await this.boss.schemaVersion()) : 0;
    if (schema <= KNOWN_SCHEMA) return;
    throw new InputError(
      `the database's job queue has version ${schema}, and this release knows up to ${KNOWN_SCHEMA}; ` +
        'upgrade Tieline, or use another database',
    );
  }

  private async executeSql(sql: string, values?: unknown[]) {
    const runner = this.database.manager.dataSource.createQueryRunner();
    try {
      return await execute(runner, sql, values);
    } catch (error) {
      // pg-boss sends BEGIN and COMMIT in one text. After a fault the connection must not go back in that transaction.
      await execute(runner, 'ROLLBACK').catch(() => undefined);
      throw error;
    } finally {
      await runner.release();
    }
  }

  async enqueue({ queryRunner }: EntityManager, queue: string, data: object, priority: number): Promise<void> {
    if (!queryRunner) throw new Error('a job is queued in a transaction');
    const id = await this.boss.send(queue, data, {
      ...TERMS,
      priority,
      db: { executeSql: (sql, values) => execute(queryRunner, sql, values) },
    });
    if (id === null) throw new Error(`the queue ${queue} does not exist`);
  }

  /** pg-boss's own `work` would fail a job that outlasts its lease, so jobs are fetched and their leases renewed here. */
  work<Data extends object>(queue: string, handle: (data: Data, attempt: JobAttempt) => Promise<void>): Promise<void> {
    const { signal } = this.stopping;
    const loop = async () => {
      let lastCause: string | undefined;
      while (!signal.aborted) {
        let hasWorked = false;
        try {
          hasWorked = await this.workOnce(queue, handle);
          lastCause = undefined;
        } catch (error) {
          const cause = messageOf(error);
          if (cause !== lastCause) this.log.warn({ cause }, 'the job queue does not answer');
          lastCause = cause;
        }
        if (!hasWorked) await sleep(POLL_MS, undefined, { signal }).catch(() => undefined);
      }
    };
    this.loops.push(loop());
    return Promise.resolve();
  }

  /** pg-boss takes any fault of this query for an empty queue, and a worker would stand idle without a word. */
  private async fetch<Data>(queue: string): Promise<PgBoss.JobWithMetadata<Data> | undefined> {
    let answer: ReturnType<typeof execute> | undefined;
    const db: PgBoss.Db = { executeSql: (sql, values) => (answer = this.executeSql(sql, values)) };
    const jobs = await this.boss.fetch<Data>(queue, { includeMetadata: true, db });
    await answer;
    return jobs.at(0);
  }

  private async workOnce<Data extends object>(
    queue: string,
    handle: (data: Data, attempt: JobAttempt) => Promise<void>,
  ): Promise<boolean> {
    const job = await this.fetch<Data>(queue);
    if (!job) return false;
    // False once the lease has run out: the job is then back in the queue, or another worker's.
    const renew = async () => {
      const [, count] = await this.database.manager.query<[unknown, number]>(
        `UPDATE pgboss.job SET started_on = now() WHERE name = $1 AND id = $2 AND state = 'active' AND retry_count = $3`,
        [queue, job.id, job.retryCount],
      );
      return count > 0;
    };
    const renewal = setInterval(() => void renew().catch(() => undefined), RENEWAL_MS);
    try {
      await handle(job.data, { signal: this.stopping.signal, isRepeat: job.retryCount > 0 });
      await this.boss.complete(queue, job.id);
    } catch (error) {
      if (await renew()) await this.boss.fail(queue, job.id, { cause: messageOf(error) });
    } finally {
      clearInterval(renewal);
    }
    return true;
  }

  /** Hands the jobs in progress back to the queue. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
    await this.boss.stop({ graceful: false, close: false, wait: true });
  }
}
