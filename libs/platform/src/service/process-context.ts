import type { Logger } from 'pino';
import { readSecret, secretFor } from '../access/secret';
import { TOKEN_PURPOSE, Tokens } from '../access/tokens';
import { Database } from '../database/database';
import { PgBossQueue } from '../jobs/pg-boss-queue';
import { RateLimiter } from '../limits/rate';
import { messageOf } from '../message-of';
import { createLog } from '../monitoring/log';
import { Metrics } from '../monitoring/metrics';
import { RunStore } from '../runs/run-store';
import { clockInFile, SYSTEM_CLOCK } from './clock';
import { ServiceContext } from './context';
import type { Clock } from './context';
import type { ServiceSettings } from './environment';

const TIDYING_MS = 10 * 60_000;

/** The context of a running service or worker. */
export class ProcessContext extends ServiceContext {
  readonly database: Database;
  readonly store: RunStore;
  readonly jobs: PgBossQueue;
  readonly clock: Clock;
  readonly log: Logger;
  readonly tokens: Tokens;
  readonly rate: RateLimiter;
  readonly metrics: Metrics;
  private own?: Uint8Array;
  private tidying?: NodeJS.Timeout;

  constructor(
    readonly settings: ServiceSettings,
    readonly productVersion: string,
  ) {
    super();
    this.log = createLog(settings.logLevel);
    this.clock = settings.clockFile ? clockInFile(settings.clockFile) : SYSTEM_CLOCK;
    this.database = new Database(settings.database);
    this.store = new RunStore(this.database);
    this.jobs = new PgBossQueue(this.database, this.log);
    this.tokens = new Tokens(() => this.secret(TOKEN_PURPOSE), settings.openId);
    this.rate = new RateLimiter(settings.limits);
    this.metrics = new Metrics(this.database);
  }

  async secret(purpose: string): Promise<Uint8Array> {
    return secretFor((this.own ??= await readSecret(this.database)), purpose);
  }

  async open(queues: readonly string[]): Promise<void> {
    await this.database.open();
    await this.secret(TOKEN_PURPOSE);
    await this.jobs.start(queues).catch((error: unknown) => {
      throw this.database.explained(error);
    });
    const warn = (error: unknown) => this.log.warn({ cause: messageOf(error) }, 'the database cannot be tidied');
    this.tidying = setInterval(() => void this.database.tidy().catch(warn), TIDYING_MS).unref();
  }

  async close(): Promise<void> {
    clearInterval(this.tidying);
    await this.jobs.stop().finally(() => this.database.close());
  }
}
