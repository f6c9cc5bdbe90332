import { allocationDocument, capacityDocument, flowBasedDocument } from '@tieline/formats';
import type { CapacityKind, Constraint, Envelope } from '@tieline/formats';
import { cached, InputError, KNOWN_EICS, MTU_MINUTES, range, startsAnMtu, unique, zoneCode } from '@tieline/market';
import type { Mtu, MtuMinutes } from '@tieline/market';
import { allocationsTable, atcTable, constraintsTable, ntcTable } from '../catalogue';
import type { TableDefinition } from '../definition';
import { cellError, cellOf, placeOf, rowsOf } from '../table';
import type { Table } from '../table';

export interface DocumentDetails extends Omit<Envelope, 'minutes'> {
  /** Default: the longest MTU that all rows start. */
  readonly minutes?: MtuMinutes;
  /** By zone, EIC codes that go before those that Tieline knows. */
  readonly eics?: ReadonlyMap<string, string>;
}

/** Where a zone has several codes, that of the bidding zone, as against the control block or the country. */
const BIDDING_ZONE_EICS = [
  '10Y1001A1001A82H',
  '10YAL-KESH-----5',
  '10YCH-SWISSGRIDZ',
  '10YGR-HTSO-----Y',
  '10YTR-TEIAS----W',
];

type Writer = (table: Table, envelope: Envelope, areaOf: (zone: string) => string) => Iterable<string>;

/** Documents and JAO's files have no row that holds for every MTU. */
export function mtuOfRow(table: Table, index: number): Mtu {
  const mtu = cellOf(table.columns.mtu, index);
  if (typeof mtu === 'string') return mtu;
  throw new InputError('this format needs a time in every row', { ...placeOf(table, index), column: 'mtu' });
}

/** How long the rows hold, as far as the table shows it. */
export function minutesOfTable(table: Table): MtuMinutes {
  const mtus = unique(range(table.length).map((index) => mtuOfRow(table, index)));
  const longest = table.origin?.minutes ?? Infinity;
  const fits = (minutes: number) => minutes <= longest && mtus.every((mtu) => startsAnMtu(mtu, minutes));
  return MTU_MINUTES.findLast(fits) ?? MTU_MINUTES[0];
}

const capacities =
  (kind: CapacityKind): Writer =>
  (table, envelope, areaOf) => {
    const points = rowsOf(table as Table<typeof atcTable>).flatMap((row) => {
      // To leave the row out would say that there is no capacity.
      if (row.mw === null) throw cellError(row, 'mw', 'a document cannot say that nothing limits a border');
      const border = { mtu: mtuOfRow(table, row.index), from: areaOf(row.from), to: areaOf(row.to) };
      const reserved = cellOf(table.columns.reserved, row.index);
      const beside = typeof reserved === 'number' ? [{ ...border, kind: 'reserved' as const, mw: reserved }] : [];
      return [{ ...border, kind, mw: row.mw }, ...beside];
    });
    return capacityDocument(points, envelope);
  };

const allocations: Writer = (table, envelope, areaOf) => {
  const points = rowsOf(table as Table<typeof allocationsTable>).map(({ index, from, to, product, mw }) => ({
    mtu: mtuOfRow(table, index),
    from: areaOf(from),
    to: areaOf(to),
    product,
    mw,
  }));
  return allocationDocument(points, envelope);
};

const constraints: Writer = (table, envelope, areaOf) => {
  const { columns, ptdf } = table;
  const areas = (ptdf?.hubs ?? []).map(areaOf);
  const names = Object.keys(constraintsTable.columns).filter((name) => name !== 'id' && name !== 'ram');
  const filled = (keys: readonly string[], cellAt: (place: number) => ReturnType<typeof cellOf>) =>
    keys.flatMap((key, place) => {
      const cell = cellAt(place);
      return cell === null ? [] : [[key, cell] as const];
    });
  const constraintAt = (index: number): Constraint => ({
    id: String(cellOf(columns.id, index)),
    ram: Number(cellOf(columns.ram, index)),
    fields: new Map(filled(names, (place) => cellOf(columns[names[place]], index))),
    ptdf: filled(areas, (place) => cellOf(ptdf?.values, index * areas.length + place)) as Constraint['ptdf'],
  });
  const rows = range(table.length).map((index) => ({
    mtu: mtuOfRow(table, index),
    constraint: () => constraintAt(index),
  }));
  return flowBasedDocument(rows, envelope);
};

const WRITERS = new Map<TableDefinition['name'], Writer>([
  [constraintsTable.name, constraints],
  [ntcTable.name, capacities('ntc')],
  [atcTable.name, capacities('atc')],
  [allocationsTable.name, allocations],
]);

/** A table as its ENTSO-E document, in pieces. */
export function documentChunks(table: Table, { eics, minutes, ...details }: DocumentDetails): Iterable<string> {
  const write = WRITERS.get(table.definition.name);
  if (!write)
    throw new InputError(
      `Tieline writes no document for ${table.definition.name}, only for ${[...WRITERS.keys()].join(', ')}`,
    );
  const areas = new Map(eics);
  const areaOf = (zone: string) =>
    cached(areas, zone, () => [...BIDDING_ZONE_EICS, ...KNOWN_EICS].find((eic) => zoneCode(eic) === zone) ?? zone);
  return write(table, { ...details, minutes: minutes ?? minutesOfTable(table) }, areaOf);
}
