import { Inject, Injectable } from '@nestjs/common';
import { compareText, groupBy, InputError, unique } from '@tieline/market';
import { listRegions, regionOf } from '@tieline/operations';
import { PublicationEntity, ServiceContext, TIMEFRAMES } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { Row, TableDefinition } from '@tieline/tables';
import { Any } from 'typeorm';
import { reportPath } from '../downloads/paths';
import { CAPACITY_PARTS } from '../edition';
import type { Part } from '../edition';
import { Shelf } from '../shelf';
import type { Fallback, PublishedDay, PublishedRegion, PublishedReport } from './day-types';
import { Versions } from './versions';

export const MOST_DAYS = 400;
const OPENING_PARTS: readonly Part[] = [...CAPACITY_PARTS, 'pre-final'];

export interface Period {
  readonly region?: string | null;
  readonly firstDay?: string | null;
  readonly lastDay?: string | null;
  /** How many of the latest days. */
  readonly last: number;
}

/** Of each timeframe and part, in the order of the day. */
function latestOf(versions: readonly PublicationEntity[], parts: readonly Part[]): PublicationEntity[] {
  return TIMEFRAMES.flatMap((timeframe) =>
    parts.flatMap((part) => versions.findLast((own) => own.timeframe === timeframe && own.part === part) ?? []),
  );
}

/** What is published: regions, days, versions and reports. */
@Injectable()
export class Days {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Shelf) private readonly shelf: Shelf,
    @Inject(Versions) private readonly versions: Versions,
  ) {}

  async regions(): Promise<PublishedRegion[]> {
    const { manager } = this.context.database;
    const spans: { region: string; firstDay: string; lastDay: string }[] = await manager.query(
      `SELECT region, min(day)::text AS "firstDay", max(day)::text AS "lastDay" FROM publication
       WHERE part = ANY($1) GROUP BY region`,
      [OPENING_PARTS],
    );
    return (await listRegions(manager)).map((region) => ({
      ...{ ...region, firstDay: null, lastDay: null },
      ...spans.find((span) => span.region === region.code),
    }));
  }

  /** By day, and within a day as `regions` lists them. */
  async days(period: Period): Promise<PublishedDay[]> {
    const codes = (await listRegions(this.context.database.manager)).map(({ code }) => code);
    const dates = await this.datesOf(period, OPENING_PARTS);
    const groups = groupBy(await this.within(period, dates), ({ region, day }) => `${day} ${region}`);
    const days: PublishedDay[] = [];
    for (const versions of groups.values()) {
      const [opening] = latestOf(versions, OPENING_PARTS);
      if (opening) days.push(await this.dayOf(opening, versions));
    }
    return days.sort((a, b) => compareText(a.day, b.day) || codes.indexOf(a.region) - codes.indexOf(b.region));
  }

  async reports(period: Period): Promise<PublishedReport[]> {
    const reports: PublishedReport[] = [];
    for (const own of await this.within(period, await this.datesOf(period, ['report']))) {
      if (own.part !== 'report') continue;
      const [publication, edition] = [this.versions.of(own), await this.shelf.open(own)];
      for (const { report: kind, firstDay, lastDay } of await edition.rows(tables.reportPeriodsTable))
        reports.push({ kind, firstDay, lastDay, publication, download: reportPath(kind, own) });
    }
    return reports;
  }

  private async datesOf({ region, firstDay, lastDay, last }: Period, parts: readonly Part[]): Promise<string[]> {
    const { manager } = this.context.database;
    if (region) await regionOf(manager, region);
    if (firstDay && lastDay && lastDay < firstDay) throw new InputError(`lastDay: ${lastDay} is before ${firstDay}`);
    if (last < 1 || last > MOST_DAYS) throw new InputError(`last: ${last} is not from 1 to ${MOST_DAYS}`);
    const rows: { date: string }[] = await manager.query(
      `SELECT DISTINCT day::text AS date FROM publication
       WHERE part = ANY($1) AND region = coalesce($2, region)
         AND day BETWEEN coalesce($3::date, day) AND coalesce($4::date, day)
       ORDER BY date DESC LIMIT $5`,
      [parts, region || null, firstDay ?? null, lastDay ?? null, last],
    );
    return rows.map(({ date }) => date);
  }

  /** The earliest first. */
  private within({ region }: Period, dates: readonly string[]): Promise<PublicationEntity[]> {
    const where = { day: Any([...dates]), ...(region ? { region } : {}) };
    return this.context.database.manager.find(PublicationEntity, { where, order: { id: 'ASC' } });
  }

  private async dayOf(opening: PublicationEntity, versions: readonly PublicationEntity[]): Promise<PublishedDay> {
    const { region, day, runId } = opening;
    const { mtus, mtuMinutes, title, synthetic, productVersion } = await this.shelf.runOf(runId);
    const ofRegion = async <D extends TableDefinition>(definition: D): Promise<Row<D>[]> =>
      (await this.shelf.open(opening)).rows(definition, mtus[0]);
    const [fallbacks, raised] = [() => this.fallbacksIn(versions), () => this.raisedIn(versions)];
    return {
      region,
      day,
      mtus,
      mtuMinutes,
      title,
      synthetic,
      productVersion,
      timeframes: unique(latestOf(versions, OPENING_PARTS).map(({ timeframe }) => timeframe)),
      publishedAt: versions[versions.length - 1].publishedAt,
      publications: versions.map((own) => this.versions.of(own)),
      get zones() {
        return ofRegion(tables.regionHubsTable).then((hubs) =>
          hubs.filter(({ kind }) => kind === 'bidding').map(({ zone }) => zone),
        );
      },
      get hubs() {
        return ofRegion(tables.regionHubsTable);
      },
      get borders() {
        return ofRegion(tables.regionBordersTable);
      },
      get fallbacks() {
        return fallbacks();
      },
      get raisedLimitMtus() {
        return raised();
      },
    };
  }

  private async fallbacksIn(versions: readonly PublicationEntity[]): Promise<Fallback[]> {
    const fallbacks: Fallback[] = [];
    for (const publication of latestOf(versions, [...CAPACITY_PARTS, 'allocate'])) {
      const { timeframe, part } = publication;
      const edition = await this.shelf.open(publication);
      for (const { mtu, method, detail } of await edition.rows(tables.statusTable))
        if (method !== 'calculated') fallbacks.push({ mtu, timeframe, part, method, detail });
      for (const { mtu, fallback, fallbackCause: detail } of await edition.rows(tables.summaryTable))
        if (fallback)
          fallbacks.push({ mtu, timeframe, part, method: detail ? 'local-procurement' : 'shortage', detail });
    }
    return fallbacks;
  }

  private async raisedIn(versions: readonly PublicationEntity[]): Promise<string[]> {
    const allocation = latestOf(versions, ['allocate']).at(0);
    const counts = allocation ? await (await this.shelf.open(allocation)).rowCounts(tables.limitNoticesTable) : [];
    return counts.map(({ mtu }) => mtu);
  }
}
