import { Inject, Injectable } from '@nestjs/common';
import { ServiceContext } from '@tieline/platform';
import { sharingNext } from './sharing-next';

/** It changes with every commit on the server, and costs no look at a table. */
const SNAPSHOT = 'SELECT pg_current_snapshot()::text AS value';

/**
 * All that a public answer depends on. The latest id would not do: ids are not committed in their order, and old days
 * are removed. Submissions and runs count where they can change a mask or `dataQuality`, so that the work on tomorrow
 * leaves today's answers alone.
 */
const STATE = `SELECT concat_ws(' ',
  (SELECT (count(*), sum(id)) FROM publication),
  (SELECT (count(*), sum(id)) FROM submission
   WHERE dataset = 'withheld-cnecs' OR (region, day, timeframe) IN (SELECT region, day, timeframe FROM publication)),
  (SELECT (count(*), sum(id)) FROM calculation
   JOIN (SELECT region, max(day) AS last_day FROM publication GROUP BY region) AS published USING (region)
   WHERE status = 'succeeded' AND day <= last_day),
  (SELECT string_agg(xmin::text, ',' ORDER BY code) FROM region)) AS value`;

/** Tells whether any process has changed what the public may see. */
@Injectable()
export class PublicState {
  private snapshot = '';
  private state = '';

  /** Read after the call, never before it: a withholding that is acknowledged holds for the very next request. */
  readonly current = sharingNext(async () => {
    const snapshot = await this.read(SNAPSHOT);
    if (snapshot !== this.snapshot) this.state = await this.read(STATE);
    this.snapshot = snapshot;
    return this.state;
  });

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {}

  private async read(sql: string): Promise<string> {
    const [{ value }]: { value: string }[] = await this.context.database.manager.query(sql);
    return value;
  }
}
