import { InputError, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Selection } from '@tieline/platform';
import type { Table } from '@tieline/tables';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Edition } from '../edition';
import { filtersOf, matchingRows } from './filters';
import type { Filter } from './filters';
import { parametersOf } from './parameters';
import type { TableRequest } from './parameters';
import type { PublishedTable } from './published-tables';

/** After a table of so many rows, other readers get their turn. */
const LARGE_ROWS = 2000;

/** The arguments that are set, in one order. */
export function argumentsOf(table: PublishedTable, request: TableRequest): Record<string, string> {
  const given = parametersOf(table).map(({ name }) => [name, request[name] as string | number | boolean] as const);
  return Object.fromEntries(given.flatMap(([name, value]) => ((value ?? null) === null ? [] : [[name, `${value}`]])));
}

/** The rows of one edition that a request asks for. Pages and downloads both read it, one MTU at a time. */
export class Search {
  private readonly selection: Selection;
  private readonly filters: readonly Filter[];

  constructor(
    readonly table: PublishedTable,
    readonly edition: Edition,
    private readonly request: TableRequest,
  ) {
    const { mtu, start, end, presolved } = request;
    if (mtu) edition.checkMtu(mtu);
    if (start && end && end <= start) throw new InputError(`end: ${end} is not after the start, ${start}`);
    // The presolved rows are stored by themselves.
    this.selection = presolved === true ? 'presolved' : 'all';
    const rest = presolved === true ? { ...request, presolved: null } : request;
    this.filters = filtersOf(table.definition, rest, edition.run.zones);
  }

  /** The same request with every default filled in, which gives the same rows at any later time. */
  get pinned(): Record<string, string> {
    const { region, timeframe, version } = this.edition.publication;
    return argumentsOf(this.table, { ...this.request, region, timeframe, version });
  }

  async *pieces(firstMtu?: Mtu): AsyncGenerator<{ mtu: Mtu; table: Table; indexes: number[] }> {
    for (const { mtu } of await this.rowCounts()) {
      if (firstMtu !== undefined && mtu < firstMtu) continue;
      const table = await this.edition.table(this.table.definition, mtu, this.selection);
      yield { mtu, table, indexes: matchingRows(table, this.filters) };
      if (table.length > LARGE_ROWS) await nextTurn();
    }
  }

  async count(): Promise<number> {
    if (this.filters.length === 0) return sumOf(await this.rowCounts(), ({ rowCount }) => rowCount);
    let count = 0;
    for await (const { indexes } of this.pieces()) count += indexes.length;
    return count;
  }

  private async rowCounts() {
    const { mtu: only, start, end } = this.request;
    return (await this.edition.rowCounts(this.table.definition, this.selection)).filter(
      ({ mtu }) => (!only || mtu === only) && (!start || mtu >= start) && (!end || mtu < end),
    );
  }
}
