import { Inject, Injectable } from '@nestjs/common';
import { unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { BoundedCache, listRegions, Operations } from '@tieline/operations';
import type { Mask, RegionDefinition } from '@tieline/operations';
import { CalculationEntity, PublicationEntity, Refusal, ServiceContext } from '@tieline/platform';
import type { ResultAddress, Run, Timeframe } from '@tieline/platform';
import type { Table, TableDefinition } from '@tieline/tables';
import { Edition } from './edition';
import type { Part, Stacks } from './edition';

const KEPT_RUNS = 1000;
const KEPT_COUNTS = 5000;
const KEPT_BYTES = 192 * 2 ** 20;
const [TABLE_BYTES, NUMBER_BYTES, WORD_BYTES] = [1024, 8, 48];

/** Where to look for a publication. */
export interface Source {
  /** For an error's message. */
  readonly field: string;
  /** Without a choice, the first that is published. */
  readonly timeframes: readonly Timeframe[];
  /** The first that is published. */
  readonly parts: readonly Part[];
  /** Only such regions have it. */
  readonly approach?: RegionDefinition['approach'];
}

export interface Choice {
  readonly region?: string | null;
  readonly day: string;
  readonly timeframe?: Timeframe | null;
  readonly version?: number | null;
}

function bytesOf({ columns, length, ptdf }: Table): number {
  const widths = Object.values(columns).map((cells) => (cells instanceof Float64Array ? NUMBER_BYTES : WORD_BYTES));
  return widths.reduce((sum, width) => sum + width * length, TABLE_BYTES + (ptdf?.values.byteLength ?? 0));
}

/** The only way to stored results: through a row of `publication`, and through the mask of its day. */
@Injectable()
export class Shelf implements Stacks {
  // Stored runs never change, so nothing here goes stale.
  private readonly runs = new BoundedCache<Run>(KEPT_RUNS);
  private readonly calculations = new BoundedCache<CalculationEntity>(KEPT_RUNS);
  private readonly counts = new BoundedCache<{ mtu: Mtu; rowCount: number }[]>(KEPT_COUNTS);
  private readonly tables = new BoundedCache<Table>(KEPT_BYTES, bytesOf);

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Operations) private readonly operations: Operations,
  ) {}

  /** The latest version first. */
  publishedOn(day: string, region?: string | null): Promise<PublicationEntity[]> {
    const where = region ? { day, region } : { day };
    return this.context.database.manager.find(PublicationEntity, { where, order: { version: 'DESC', id: 'ASC' } });
  }

  /** The publications of one region and day. The default region is `core`, else the first that has the day. */
  async ofRegion({ region, day }: Choice, approach?: Source['approach']): Promise<PublicationEntity[]> {
    const all = await this.publishedOn(day, region);
    if (region && all.length > 0) return all;
    const regions = await listRegions(this.context.database.manager);
    const having = regions.filter(({ code }) => all.some((own) => own.region === code));
    const chosen = having.find((own) => own.approach === approach) ?? having.at(0);
    if (chosen) return all.filter((own) => own.region === chosen.code);
    const codes = regions.map(({ code }) => code);
    if (region && !codes.includes(region))
      throw new Refusal('NOT_FOUND', `region: "${region}" is not one of ${codes.join(', ')}`);
    const latest = await this.context.database.manager.findOne(PublicationEntity, {
      where: region ? { region } : {},
      order: { day: 'DESC' },
    });
    const hint = latest ? `; the latest day is ${latest.day}` : '';
    throw new Refusal('NOT_FOUND', `day: nothing is published for ${day}${region ? ` in ${region}` : ''}${hint}`);
  }

  async find(source: Source, choice: Choice, publicationId?: number): Promise<Edition> {
    const { field, timeframes, parts, approach } = source;
    const { day, timeframe, version } = choice;
    if (timeframe && !timeframes.includes(timeframe))
      throw new Refusal('NOT_FOUND', `timeframe: ${field} has no ${timeframe}, only ${timeframes.join(', ')}`);
    const isPinned = publicationId !== undefined;
    const all = isPinned ? await this.publishedOn(day, choice.region) : await this.ofRegion(choice, approach);
    const series = (timeframe ? [timeframe] : timeframes)
      .flatMap((own) => parts.map((part) => all.filter((row) => row.timeframe === own && row.part === part)))
      .filter(({ length }) => length > 0);
    const versions = series.at(0) ?? [];
    const found = isPinned
      ? series.flat().find(({ id }) => id === publicationId)
      : versions.find((row) => row.version === (version ?? row.version));
    if (found) return this.open(found);
    if (isPinned) throw new Refusal('NOT_FOUND', 'after: the results of this cursor are not here; start from page one');
    const what = `${field}${timeframe ? ` of ${timeframe}` : ''}`;
    const where = `for ${day} in ${unique(all.map(({ region }) => region)).join()}`;
    throw new Refusal(
      'NOT_FOUND',
      versions.length > 0
        ? `version: ${what} has no version ${version} ${where}; the latest is ${versions[0].version}`
        : `${what} is not published ${where}`,
    );
  }

  async open(publication: PublicationEntity): Promise<Edition> {
    const { region, day, runId } = publication;
    const { firstDay } = await this.calculationOf(runId);
    const mask = await this.operations.withholdings.maskOf(region, firstDay ?? day, day);
    return new Edition(publication, await this.runOf(runId), mask, this);
  }

  runOf(runId: number): Promise<Run> {
    return this.runs.get(String(runId), () => this.context.store.run(runId));
  }

  calculationOf(runId: number): Promise<CalculationEntity> {
    const { manager } = this.context.database;
    return this.calculations.get(String(runId), () => manager.findOneByOrFail(CalculationEntity, { runId }));
  }

  rowCounts(address: ResultAddress): Promise<{ mtu: Mtu; rowCount: number }[]> {
    return this.counts.get(keyOf(address), () => this.context.store.rowCounts(address));
  }

  rows<D extends TableDefinition>(address: ResultAddress<D>, mtu: Mtu, mask: Mask): Promise<Table<D>> {
    const load = async () => mask.table(await this.context.store.table(address, mtu));
    return this.tables.get(`${keyOf(address)} ${mtu} ${mask.withheld.digest}`, load) as Promise<Table<D>>;
  }
}

function keyOf({ runId, definition, selection }: ResultAddress): string {
  return `${runId} ${definition.name} ${selection}`;
}
