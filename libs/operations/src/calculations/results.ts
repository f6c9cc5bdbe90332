import { didYouMean, InputError, looseName, range, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { Refusal } from '@tieline/platform';
import type { CalculationEntity, Principal, ServiceContext, SubmissionEntity } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { Cell, Table, TableDefinition } from '@tieline/tables';
import type { Archive } from '../inputs/archive';
import { findRegionTso, regionOf } from '../regions/regions';
import type { Threads } from '../threads/threads';
import { runIdOf } from './calculations';
import { submissionsOf } from './recipe';
import { calculatesCapacities } from './request';

const { cellOf, flatColumns, selectRows } = tables;

/** Of these a TSO reads the rows of its own bids. */
const BY_RESERVE_BID: readonly TableDefinition[] = [
  tables.bidResultsTable,
  tables.rejectedBidsTable,
  tables.replacementBidsTable,
  tables.providerPaymentsTable,
];
const BY_ENERGY_BID: readonly TableDefinition[] = [tables.energyBidsTable, tables.energyBidResultsTable];

export interface RowRequest {
  readonly mtu?: Mtu | null;
  /** The value that a row must have, by column. */
  readonly where?: Readonly<Record<string, unknown>> | null;
}

/** A run's messages may quote a bid. The capacity calculation, which the TSOs validate together, has no such secret. */
export function mayReadMessages({ role }: Principal, { process }: CalculationEntity): boolean {
  return role !== 'tso' || calculatesCapacities(process);
}

/** The tables of a run, before and after their publication, for those who take part. */
export class Results {
  constructor(
    private readonly context: ServiceContext,
    private readonly archive: Archive,
    private readonly threads: Threads,
  ) {}

  async contents({ role }: Principal, { runId }: CalculationEntity) {
    const all = runId === null ? [] : await this.context.store.contents(runId);
    return all.filter(({ tableName }) => role !== 'tso' || !BY_ENERGY_BID.some(({ name }) => name === tableName));
  }

  /** A table in pieces, MTU after MTU. A refusal comes before the first piece. */
  async open(
    principal: Principal,
    calculation: CalculationEntity,
    name: string,
    { mtu, where }: RowRequest = {},
  ): Promise<{ definition: TableDefinition; pieces: AsyncGenerator<Table> }> {
    const { store } = this.context;
    const runId = runIdOf(calculation);
    const names = (await this.contents(principal, calculation)).map(({ tableName }) => tableName);
    const definition = tables.TABLES.find((own) => names.includes(own.name) && looseName(own.name) === looseName(name));
    if (!definition)
      throw new Refusal(
        'NOT_FOUND',
        `run ${calculation.id} has no table "${name}" that you may read${didYouMean(name, names)}`,
      );
    const wanted = Object.entries(where ?? {});
    const unknown = wanted.find(([column]) => !Object.hasOwn(definition.columns, column))?.[0];
    if (unknown)
      throw new InputError(
        `where: ${definition.name} has no column "${unknown}"${didYouMean(unknown, Object.keys(definition.columns))}`,
      );
    const isOwn =
      principal.role === 'tso' && BY_RESERVE_BID.includes(definition)
        ? await this.ownBids(principal, calculation)
        : undefined;

    const address = {
      runId,
      definition,
      selection: where?.presolved === true ? ('presolved' as const) : ('all' as const),
    };
    const counts = (await store.rowCounts(address)).filter(
      (count) => !mtu || count.mtu === mtu || count.mtu === UNDATED,
    );
    const matches = ({ columns }: Table, index: number) =>
      (isOwn?.(cellOf(columns.id, index), cellOf(columns.zone, index)) ?? true) &&
      wanted.every(
        ([column, value]) => (cellOf(columns[column], index) ?? definition.columns[column].default ?? null) === value,
      );
    async function* pieces(own: TableDefinition) {
      for (const count of counts) {
        const table = await store.table({ ...address, definition: own }, count.mtu);
        yield selectRows(
          table,
          range(table.length).filter((index) => matches(table, index)),
        );
      }
    }
    return { definition, pieces: pieces(definition) };
  }

  /** Rows as `--json` gives them. */
  async page(
    principal: Principal,
    calculation: CalculationEntity,
    name: string,
    request: RowRequest & { first: number; skip: number },
  ) {
    const rows: Record<string, Cell>[] = [];
    let skip = request.skip;
    for await (const table of (await this.open(principal, calculation, name, request)).pieces) {
      const columns = flatColumns(table);
      const taken = range(table.length).slice(skip, skip + request.first - rows.length);
      rows.push(
        ...taken.map((index) => Object.fromEntries(columns.map(({ header, cellAt }) => [header, cellAt(index)]))),
      );
      if (skip + taken.length < table.length) return { rows, hasMore: true };
      skip = Math.max(0, skip - table.length);
    }
    return { rows, hasMore: false };
  }

  /** For a small table. */
  async whole(
    principal: Principal,
    calculation: CalculationEntity,
    name: string,
    request?: RowRequest,
  ): Promise<Table> {
    const { definition, pieces } = await this.open(principal, calculation, name, request);
    const all: Table[] = [];
    for await (const table of pieces) all.push(table);
    return tables.concatTables(definition, all);
  }

  /**
   * On one day an id has one provider. Over a period it may have several, and a month's payments add up by zone and
   * id. So a TSO does not read the row of an id that another has used in its zone.
   */
  private async ownBids(
    principal: Principal,
    calculation: CalculationEntity,
  ): Promise<(id: Cell, zone: Cell) => boolean> {
    const all = await submissionsOf(this.context, calculation);
    const bids = all.filter(({ dataset }) => dataset === 'reserve-bids');
    const own = await this.archive.visible(principal, calculation.region, bids);
    const region = await regionOf(this.context.database.manager, calculation.region);
    const home = findRegionTso(region, principal.tso ?? '')?.zone;
    const isRival = (input: SubmissionEntity) =>
      calculation.firstDay !== null &&
      !own.includes(input) &&
      (findRegionTso(region, input.provider)?.zone ?? home) === home;
    const idsIn = async (inputs: readonly SubmissionEntity[]) => {
      const ids = new Set<string>();
      for (const input of inputs) {
        const zones = all.filter(({ dataset, day }) => dataset === 'zones' && day === input.day);
        for (const { id, zone } of await this.threads.run('reserveBidIds', [...zones, input]))
          ids.add(JSON.stringify([id, zone])).add(JSON.stringify([id, null]));
      }
      return ids;
    };
    const [ownIds, rivalIds] = [await idsIn(own), await idsIn(bids.filter(isRival))];
    return (id, zone) => ownIds.has(JSON.stringify([id, zone])) && !rivalIds.has(JSON.stringify([id, zone]));
  }
}
