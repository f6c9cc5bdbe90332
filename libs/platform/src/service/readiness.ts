import type { RequestHandler } from 'express';
import type { Database } from '../database/database';

const RETRY_SECONDS = '2';
const STARTING = 'Tieline is starting. Its first start creates the database and calculates the example.';

/** Whether a service can answer, and what it says until then. */
export class Readiness {
  private started = false;

  constructor(private readonly database: Database) {}

  get isStarted(): boolean {
    return this.started;
  }

  markStarted(): void {
    this.started = true;
  }

  readonly health: RequestHandler = async (_request, response) => {
    const status = !this.started ? 'starting' : (await this.database.answers()) ? 'ready' : 'database-unavailable';
    response
      .status(status === 'ready' ? 200 : 503)
      .set('Cache-Control', 'no-store')
      .json({ status });
  };

  /** Holds requests off until the service has started. A browser tries again by itself. */
  readonly gate: RequestHandler = (request, response, next) => {
    if (this.started) return next();
    response.status(503).set('Retry-After', RETRY_SECONDS);
    if (request.accepts('json', 'html') === 'html') response.set('Refresh', RETRY_SECONDS).send(STARTING);
    else response.json({ errors: [{ message: STARTING, extensions: { code: 'STARTING' } }] });
  };
}
