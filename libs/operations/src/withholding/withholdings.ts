import type { ReportKind } from '@tieline/market';
import { CalculationEntity, SubmissionEntity } from '@tieline/platform';
import type { ProcessName, ServiceContext } from '@tieline/platform';
import { fileStemOf, withheldCnecsTable } from '@tieline/tables';
import { Any, Between } from 'typeorm';
import { BoundedCache } from '../bounded-cache';
import { sourceOf } from '../calculations/recipe';
import type { Threads } from '../threads/threads';
import { Mask } from './mask';
import { NOTHING_WITHHELD } from './withheld';

/** The data set, and the purpose of the secret behind the anonymous ids. */
export const WITHHELD_CNECS = fileStemOf(withheldCnecsTable.name);
const NAMING_PROCESSES: ProcessName[] = ['day-ahead', 'intraday', 'ntc'];
const KEPT_MASKS = 32;

/** The masks of regions and days. A provider's list holds from its day until that provider's next, so none lapses. */
export class Withholdings {
  private readonly masks = new BoundedCache<Mask>(KEPT_MASKS);
  private readonly open = new Mask(NOTHING_WITHHELD);

  constructor(
    private readonly context: ServiceContext,
    private readonly threads: Threads,
  ) {}

  /** For a period, it hides what any of its days hides. */
  async maskOf(region: string, firstDay: string, lastDay = firstDay): Promise<Mask> {
    const { manager } = this.context.database;
    const listIds = await this.listsInForce(region, firstDay, lastDay);
    if (listIds.length === 0) return this.open;
    const runs = await manager.find(CalculationEntity, {
      select: { runId: true },
      where: { region, day: Between(firstDay, lastDay), process: Any(NAMING_PROCESSES), status: 'succeeded' },
      order: { runId: 'ASC' },
    });
    const runIds = runs.flatMap(({ runId }) => runId ?? []);
    return this.masks.get(JSON.stringify([listIds, runIds]), async () => {
      const lists = await manager.find(SubmissionEntity, { where: { id: Any(listIds) }, order: { id: 'ASC' } });
      const secret = await this.context.secret(WITHHELD_CNECS);
      return new Mask(await this.threads.run('findWithheld', { lists, runIds, secret }));
    });
  }

  /** One periodic report of a run as the public sees it, in HTML. */
  async report(runId: number, kind: ReportKind, { withheld }: Mask): Promise<string> {
    return this.threads.run('renderReport', { source: await sourceOf(this.context, runId), kind, withheld });
  }

  /** Each provider's last list up to the first day, and its list of each later day. */
  private async listsInForce(region: string, firstDay: string, lastDay: string): Promise<number[]> {
    const rows: { id: number }[] = await this.context.database.manager.query(
      `SELECT DISTINCT ON (provider, greatest(day, $3::date)) id FROM submission
       WHERE region = $1 AND dataset = $2 AND day <= $4::date AND version IS NOT NULL
       ORDER BY provider, greatest(day, $3::date), day DESC, version DESC`,
      [region, WITHHELD_CNECS, firstDay, lastDay],
    );
    return rows.map(({ id }) => id);
  }
}
