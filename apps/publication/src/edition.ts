import { dayOf, InputError, startsAnMtu } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Mask } from '@tieline/operations';
import type { PublicationEntity, ResultAddress, Run, Selection } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { Row, Table, TableDefinition } from '@tieline/tables';

export type Part = PublicationEntity['part'];

/** The parts that hold a timeframe's final capacities. */
export const CAPACITY_PARTS: readonly Part[] = ['day-ahead', 'ntc', 'intraday', 'balancing'];

/** All that the part `pre-final` opens of a day-ahead run (Core day-ahead methodology, Art. 25(2)(a)). */
const BEFORE_NOMINATIONS: readonly TableDefinition[] = [
  tables.constraintsBeforeNominationsTable,
  tables.ltaDomainBeforeNominationsTable,
  tables.regionHubsTable,
  tables.regionBordersTable,
];

export interface Stacks {
  rowCounts(address: ResultAddress): Promise<{ mtu: Mtu; rowCount: number }[]>;
  rows<D extends TableDefinition>(address: ResultAddress<D>, mtu: Mtu, mask: Mask): Promise<Table<D>>;
}

/** One version of one part, as the public sees it. */
export class Edition {
  constructor(
    readonly publication: PublicationEntity,
    readonly run: Run,
    readonly mask: Mask,
    private readonly stacks: Stacks,
  ) {}

  checkMtu(mtu: Mtu): void {
    const { day, mtus, mtuMinutes } = this.run;
    if (mtus.includes(mtu)) return;
    const fault =
      (dayOf(mtu) !== day && `belongs to the delivery day ${dayOf(mtu)}`) ||
      (!startsAnMtu(mtu, mtuMinutes) && `does not start an MTU of ${mtuMinutes} minutes`) ||
      'has no results';
    const known = mtus.length > 0 ? `; the MTUs of ${day} run from ${mtus[0]} to ${mtus.at(-1)}` : '';
    throw new InputError(`mtu: ${mtu} ${fault}${known}`);
  }

  /** The MTUs in which a table has rows, in order. */
  async rowCounts(definition: TableDefinition, selection: Selection = 'all') {
    const isClosed = this.publication.part === 'pre-final' && !BEFORE_NOMINATIONS.includes(definition);
    return isClosed ? [] : this.stacks.rowCounts(this.addressOf(definition, selection));
  }

  /** It has no rows where the MTU has none. */
  async table<D extends TableDefinition>(definition: D, mtu: Mtu, selection: Selection = 'all'): Promise<Table<D>> {
    const hasRows = (await this.rowCounts(definition, selection)).some((count) => count.mtu === mtu);
    if (!hasRows) return tables.tableOf(definition, []);
    return this.stacks.rows(this.addressOf(definition, selection), mtu, this.mask);
  }

  /** For small tables: the rows of one MTU, or of all. */
  async rows<D extends TableDefinition>(definition: D, only?: Mtu): Promise<Row<D>[]> {
    const mtus = only === undefined ? (await this.rowCounts(definition)).map(({ mtu }) => mtu) : [only];
    const rows: Row<D>[] = [];
    for (const mtu of mtus) rows.push(...tables.rowsOf(await this.table(definition, mtu)));
    return rows;
  }

  private addressOf<D extends TableDefinition>(definition: D, selection: Selection): ResultAddress<D> {
    return { runId: this.publication.runId, definition, selection };
  }
}
