import { Inject, Injectable } from '@nestjs/common';
import { daysBetween, didYouMean, groupBy, InputError, looseName } from '@tieline/market';
import { datasetNamed, Operations, regionOf } from '@tieline/operations';
import { PublicationEntity, ServiceContext, SubmissionEntity } from '@tieline/platform';
import type { DeliveryKey, Timeframe } from '@tieline/platform';
import type { NewRow, withheldCnecsTable } from '@tieline/tables';
import { Any, Between } from 'typeorm';
import { CAPACITY_PARTS } from '../edition';
import { Shelf } from '../shelf';
import type { Choice } from '../shelf';
import { indicatorsOf, summed } from './indicators';
import type { Indicators } from './indicators';

const MOST_DAYS = 366;

export interface QualityRequest extends Choice {
  readonly firstDay?: string | null;
  readonly timeframe?: Timeframe | null;
  readonly provider?: string | null;
  readonly dataset?: string | null;
}

function knownProvider(given: string, providers: readonly string[]): string {
  const provider = providers.find((own) => looseName(own) === looseName(given));
  if (provider !== undefined) return provider;
  throw new InputError(`provider: the region has no "${given}"${didYouMean(given, providers)}`);
}

/** What is said about the published data: how it was delivered, and what is withheld of it. */
@Injectable()
export class Quality {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Operations) private readonly operations: Operations,
    @Inject(Shelf) private readonly shelf: Shelf,
  ) {}

  async withheldCnecs(choice: Choice): Promise<NewRow<typeof withheldCnecsTable>[]> {
    const [{ region, day }] = await this.shelf.ofRegion(choice);
    return (await this.operations.withholdings.maskOf(region, day)).cnecs.map(({ id, tso }) => ({ id, tso }));
  }

  /** Only timeframes whose final capacities are public count. Before that, who has sent what is not public. */
  async indicators(request: QualityRequest): Promise<Indicators[]> {
    const { manager } = this.context.database;
    const { day, timeframe } = request;
    const firstDay = request.firstDay ?? day;
    const dayCount = daysBetween(firstDay, day) + 1;
    if (dayCount < 1 || dayCount > MOST_DAYS)
      throw new InputError(`firstDay: ${firstDay} to ${day} is no period of 1 to ${MOST_DAYS} days`);
    const region = await regionOf(manager, request.region || (await this.shelf.ofRegion(request))[0].region);
    const tsos = region.tsos.map(({ name }) => name);
    const provider = request.provider && knownProvider(request.provider, [...tsos, 'operator', 'rcc']);
    const dataset = request.dataset && datasetNamed(request.dataset).name;

    const where = { region: region.code, day: Between(firstDay, day), ...(timeframe && { timeframe }) };
    const published = await manager.findBy(PublicationEntity, { ...where, part: Any([...CAPACITY_PARTS]), version: 1 });
    const select = { day: true, timeframe: true, provider: true, dataset: true, version: true, late: true };
    const keyOf = (own: DeliveryKey) => `${own.day} ${own.timeframe}`;
    const sent = groupBy(await manager.find(SubmissionEntity, { select, where }), keyOf);
    const rows = published.flatMap((own) =>
      indicatorsOf(sent.get(keyOf(own)) ?? [], own.timeframe === 'day-ahead' ? tsos : []),
    );
    const all = summed(rows.filter((row) => !dataset || row.dataset === dataset));
    // Of one data set, a provider's total would repeat its row.
    const isRepeated = (row: Indicators) => !!dataset && !row.dataset && !!row.provider;
    return all.filter((row) => (!provider || row.provider === provider) && !isRepeated(row));
  }
}
