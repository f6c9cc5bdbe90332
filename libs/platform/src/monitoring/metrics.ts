import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Database } from '../database/database';
import { isOutage } from '../database/outage';
import { CALCULATION_STATUSES } from '../records/vocabulary';

const METHODS = ['GET', 'HEAD', 'POST', 'OPTIONS'];
const BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

/** Read from the database at each scrape, so they outlast a restart and every process gives the same. */
const STORED = [
  {
    name: 'tieline_runs',
    help: 'Runs by status.',
    label: 'status',
    values: CALCULATION_STATUSES,
    rows: 'SELECT status AS value FROM calculation',
  },
  {
    name: 'tieline_queue_jobs',
    help: 'Jobs that wait for a worker, or that one has taken.',
    label: 'state',
    values: ['waiting', 'active'],
    rows: `SELECT CASE state WHEN 'active' THEN 'active' ELSE 'waiting' END AS value
           FROM pgboss.job WHERE state <= 'active'`,
  },
  {
    name: 'tieline_submissions',
    help: 'Submissions by outcome.',
    label: 'outcome',
    values: ['accepted', 'faulty', 'late'],
    rows: `SELECT CASE WHEN version IS NOT NULL THEN 'accepted' WHEN late THEN 'late' ELSE 'faulty' END AS value
           FROM submission`,
  },
];

/** One process's figures for Prometheus. No label takes a value that a client has chosen. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Counter({
    name: 'tieline_http_requests_total',
    help: 'HTTP requests that have ended.',
    labelNames: ['route', 'method', 'status'],
    registers: [this.registry],
  });
  private readonly durations = new Histogram({
    name: 'tieline_http_request_duration_seconds',
    help: 'From the headers of a request to the end of its answer.',
    labelNames: ['route'],
    buckets: BUCKETS,
    registers: [this.registry],
  });
  private readonly errors = new Counter({
    name: 'tieline_errors_total',
    help: 'HTTP answers with an error, by its code. GraphQL gives most of them the status 200.',
    labelNames: ['code'],
    registers: [this.registry],
  });

  constructor(private readonly database: Database) {
    collectDefaultMetrics({ register: this.registry });
  }

  countRequest(request: { route: string; method: string; status: number; seconds: number }): void {
    const { route, method, status, seconds } = request;
    this.requests.inc({ route, method: METHODS.includes(method) ? method : 'other', status });
    this.durations.observe({ route }, seconds);
  }

  countErrors(codes: readonly string[]): void {
    for (const code of codes) this.errors.inc({ code });
  }

  /** In an outage it still answers, without the figures of the database. */
  async scrape(): Promise<{ contentType: string; text: string }> {
    const stored = new Registry();
    const up = new Gauge({ name: 'tieline_database_up', help: '1 if the database answers.', registers: [stored] });
    try {
      if (await this.database.answers()) {
        await this.readStored(stored);
        up.set(1);
      }
    } catch (error) {
      if (!isOutage(error)) throw error;
    }
    const all = Registry.merge([this.registry, stored]);
    return { contentType: all.contentType, text: await all.metrics() };
  }

  private async readStored(registry: Registry): Promise<void> {
    for (const { name, help, label, values, rows } of STORED) {
      const counts = await this.database.manager.query<{ value: string; count: number }[]>(
        `SELECT value, count(*)::integer AS count FROM (${rows}) AS own GROUP BY value`,
      );
      const gauge = new Gauge({ name, help, labelNames: [label], registers: [registry] });
      for (const value of values) gauge.set({ [label]: value }, counts.find((own) => own.value === value)?.count ?? 0);
    }
  }
}
