import { Inject, Injectable } from '@nestjs/common';
import { dayOf, InputError, startsAnMtu, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { rowValues, RunStore, ServiceContext } from '@tieline/platform';
import type { Page, ResultAddress, Run } from '@tieline/platform';
import type { Table } from '@tieline/tables';
import { readCursor, writeCursor } from './cursor';
import type { Cursor } from './cursor';
import { filtersOf, matchingRows, withZoneCodes } from './filters';
import type { Filters } from './filters';
import { publishedDayOf } from './published-day';
import type { PublishedDay } from './published-day';
import type { PublishedTable } from './published-tables';

export const DEFAULT_PAGE_ROWS = 2000;
export const MOST_PAGE_ROWS = 5000;

export interface PageRequest {
  readonly day: string;
  readonly mtu?: Mtu | null;
  readonly first: number;
  readonly after?: string | null;
  readonly [filter: string]: unknown;
}

/** The stored rows that a request looks at, and the filters that are still to be applied to them. */
interface Search {
  readonly address: ResultAddress;
  readonly counts: readonly { mtu: Mtu; rowCount: number }[];
  readonly filters: Filters;
}

function checkMtu(mtu: Mtu, { day, mtus, mtuMinutes }: Run): void {
  if (mtus.includes(mtu)) return;
  const fault =
    (dayOf(mtu) !== day && `belongs to the delivery day ${dayOf(mtu)}`) ||
    (!startsAnMtu(mtu, mtuMinutes) && `does not start an MTU of ${mtuMinutes} minutes`) ||
    'has no results';
  throw new InputError(`mtu: ${mtu} ${fault}; the MTUs of ${day} run from ${mtus[0]} to ${mtus.at(-1)}`);
}

/** What the public may read of the stored runs: for each day, the published tables of its latest run. */
@Injectable()
export class Publication {
  private lastUnpacked?: { readonly key: string; readonly table: Table };

  private readonly store: RunStore;

  constructor(@Inject(ServiceContext) context: ServiceContext) {
    this.store = context.store;
  }

  async days(): Promise<PublishedDay[]> {
    return (await this.latestRuns()).map(publishedDayOf);
  }

  async page(table: PublishedTable, request: PageRequest): Promise<Page> {
    const { day, mtu = null, first, after = null } = request;
    if (first < 1 || first > MOST_PAGE_ROWS) throw new InputError(`first: ${first} is not from 1 to ${MOST_PAGE_ROWS}`);
    const filters = filtersOf(table.definition, request);
    const query = [table.field, day, mtu, filters];
    const cursor = after === null ? undefined : readCursor(after, query);
    const run = await this.runOf(day, cursor?.runId);
    if (mtu !== null) checkMtu(mtu, run);

    const search = await this.searchOf(table, run, mtu, filters);
    const { rows, last, hasNextPage } = await this.collect(search, first, cursor);
    const count = () => this.count(search);
    return {
      rows,
      pageInfo: { hasNextPage, endCursor: last ? writeCursor(last, query) : null },
      get totalCount() {
        return count();
      },
    };
  }

  private latestRuns(): Promise<Run[]> {
    return Promise.resolve([]);
  }

  private async runOf(day: string, id?: number): Promise<Run> {
    const run = id === undefined ? (await this.latestRuns()).find((own) => own.day === day) : await this.store.run(id);
    if (run) return run;
    if (id !== undefined) throw new InputError('after: the results of this cursor are not here; start from page one');
    const latest = (await this.latestRuns()).at(-1);
    throw new InputError(`day: nothing is published for ${day}${latest ? `; the latest day is ${latest.day}` : ''}`);
  }

  private async searchOf(
    { step, definition }: PublishedTable,
    run: Run,
    mtu: Mtu | null,
    given: Filters,
  ): Promise<Search> {
    const filters = withZoneCodes(definition, given, run.zones);
    const { presolved, ...others } = filters;
    const address: ResultAddress = { runId: run.id, step, definition, selection: presolved ? 'presolved' : 'all' };
    const counts = (await this.store.rowCounts(address)).filter((count) => mtu === null || count.mtu === mtu);
    return { address, counts, filters: presolved ? others : filters };
  }

  /** The next page mostly starts in the MTU where the last one ended, and stored results never change. */
  private async rowsIn(address: ResultAddress, mtu: Mtu): Promise<Table> {
    const key = [address.runId, address.step, address.definition.name, address.selection, mtu].join(' ');
    if (this.lastUnpacked?.key !== key) this.lastUnpacked = { key, table: await this.store.table(address, mtu) };
    return this.lastUnpacked.table;
  }

  /** Unpacks one MTU at a time, and no more of them than the page needs. */
  private async collect({ address, counts, filters }: Search, first: number, cursor?: Cursor) {
    const rows: object[] = [];
    let last: Cursor | undefined;
    for (const { mtu } of counts) {
      if (cursor && mtu < cursor.mtu) continue;
      const table = await this.rowsIn(address, mtu);
      const matches = matchingRows(table, filters).filter((index) => mtu !== cursor?.mtu || index > cursor.index);
      const taken = matches.slice(0, first - rows.length);
      rows.push(...rowValues(table, taken));
      if (taken.length > 0) last = { runId: address.runId, mtu, index: taken[taken.length - 1] };
      if (taken.length < matches.length) return { rows, last, hasNextPage: true };
    }
    return { rows, last, hasNextPage: false };
  }

  private async count({ address, counts, filters }: Search): Promise<number> {
    if (Object.keys(filters).length === 0) return sumOf(counts, ({ rowCount }) => rowCount);
    let count = 0;
    for (const { mtu } of counts) count += matchingRows(await this.rowsIn(address, mtu), filters).length;
    return count;
  }
}
