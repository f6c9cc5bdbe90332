import type { MarketCapacity } from '@tieline/allocation';
import { largestFlows, withRows } from '@tieline/capacity';
import { compareText, createRegion, findBorder, findHub, InputError, reverseOf, unique } from '@tieline/market';
import type { Border, BorderValues, Mtu, Region } from '@tieline/market';
import { cellError, constraintsTable, ltaDomainTable, ntcTable, placeOf, tableOf } from '@tieline/tables';
import type { Row, Study, Table, TableDefinition } from '@tieline/tables';
import { borderRows, borderValues } from '../inputs/border-rows';
import { defaultParametersOf, givenDomainOf, regionOfOtherMtus } from '../inputs/given-domain';
import type { GivenDomain } from '../inputs/given-domain';
import { MissingInputError } from '../inputs/grid';
import { ltaDomainOf } from '../inputs/long-term';
import { ntcRegionOf } from '../inputs/region';

type NtcRow = Row<typeof ntcTable>;

export const MARKET_CAPACITY_TABLES = [ntcTable, constraintsTable, ltaDomainTable];

/** Whether the study brings capacities. An LTA domain alone is none. */
export function hasCapacity(study: Study): boolean {
  return study.has(constraintsTable) || study.has(ntcTable);
}

/** The capacity that a study gives the market in one MTU. */
export interface GivenCapacity {
  readonly capacity: MarketCapacity;
  /**
   * What is left once balancing holds `allocated`, on top of the `reserved` that is off already or including it.
   * What is off stays off: it may be for an earlier allocation.
   */
  after(allocated: BorderValues, earlier: 'kept' | 'replaced'): { capacity: MarketCapacity; tables(): Table[] };
}

function takenOff(mw: number, reserved: number, earlier: 'kept' | 'replaced'): number {
  return earlier === 'kept' ? mw : Math.max(0, mw - reserved);
}

function flowBasedCapacity(study: Study, mtu: Mtu, { rows, ptdf, listed, ...given }: GivenDomain): GivenCapacity {
  const constraining = given.constraining.toSorted((a, b) => compareText(listed.ids[a], listed.ids[b]));
  const domain = withRows(listed, constraining);
  const { region } = domain;
  const lta = ltaDomainOf(study, mtu, region);
  return {
    capacity: { region, flowBased: domain, lta },
    after(allocated, earlier) {
      const taken = largestFlows(listed, allocated).map((mw, row) => takenOff(mw, rows[row].reserved ?? 0, earlier));
      const ram = listed.ram.map((mw, row) => mw - taken[row]);
      const leftRows = () =>
        rows.map((row, at) => ({ ...row, mtu, reserved: (row.reserved ?? 0) + taken[at], ram: ram[at] }));
      // Else the hull with the LTA domain would offer the reserved capacity again.
      const ltaLeft = lta?.map((mw, border) => Math.max(0, mw - allocated[border]));
      return {
        capacity: { region, flowBased: withRows({ ...listed, ram }, constraining), lta: ltaLeft },
        tables: () => [tableOf(constraintsTable, leftRows(), ptdf)],
      };
    },
  };
}

/** NTCs on the region's borders from `first` on. */
function ntcCapacity(mtu: Mtu, region: Region, ntc: BorderValues, reserved: BorderValues, first = 0): GivenCapacity {
  return {
    capacity: { region, ntc },
    after(allocated, earlier) {
      const taken = allocated.map((mw, border) => takenOff(mw, reserved[border], earlier));
      const left = ntc.map((mw, border) => mw - taken[border]);
      const leftRows = () =>
        borderRows(mtu, region, left).map((row, at) => ({ ...row, reserved: reserved[at] + taken[at] }));
      return { capacity: { region, ntc: left }, tables: () => [tableOf(ntcTable, leftRows().slice(first))] };
    },
  };
}

function fromNtcRows(mtu: Mtu, region: Region, rows: readonly NtcRow[], first = 0): GivenCapacity {
  const bounded = rows.map((row) => {
    if (row.mw === null) throw cellError(row, 'mw', 'a value is needed here');
    return { ...row, mw: row.mw };
  });
  const reserved = rows.map((row) => ({ ...row, mw: row.reserved ?? 0 }));
  return ntcCapacity(mtu, region, borderValues(region, bounded), borderValues(region, reserved), first);
}

/** A region with more zones and borders after its own. */
function widened({ hubs, borders }: Region, rows: readonly Border[]): Region {
  const own = borders
    .filter((_, border) => border < reverseOf(border))
    .map(({ from, to, link }) => ({
      from,
      to,
      fromHub: link && hubs[link.sending].code,
      toHub: link && hubs[link.receiving].code,
    }));
  const pairs = unique(rows.map(({ from, to }) => JSON.stringify([from, to].sort())))
    .sort()
    .map((pair) => JSON.parse(pair) as string[]);
  const isNew = ([from, to]: string[]) => findBorder({ hubs, borders }, from, to) < 0;
  const zones = unique(pairs.flat()).filter((code) => findHub({ hubs, borders }, code) < 0);
  return createRegion(
    [...hubs, ...zones.map((code) => ({ code, kind: 'bidding' as const }))],
    [...own, ...pairs.filter(isNew).map(([from, to]) => ({ from, to }))],
  );
}

/** A domain, or default parameters, with NTCs on further borders. */
function mixedCapacity(mtu: Mtu, inner: GivenCapacity, rows: readonly NtcRow[]): GivenCapacity {
  const own = inner.capacity.region;
  const twice = rows.find(({ from, to }) => findBorder(own, from, to) >= 0);
  if (twice)
    throw cellError(
      twice,
      'to',
      `${twice.from} to ${twice.to} has an NTC, and is a border of the domain too; keep one of them`,
    );
  const region = widened(own, rows);
  const outer = fromNtcRows(mtu, region, rows, own.borders.length);
  const joined = (inside: MarketCapacity, { ntc = new Float64Array() }: MarketCapacity): MarketCapacity => ({
    ...inside,
    region,
    ntc: ntc.map((mw, border) => inside.ntc?.[border] ?? mw),
  });
  return {
    capacity: joined(inner.capacity, outer.capacity),
    after(allocated, earlier) {
      const parts = [inner.after(allocated.slice(0, own.borders.length), earlier), outer.after(allocated, earlier)];
      return {
        capacity: joined(parts[0].capacity, parts[1].capacity),
        tables: () => parts.flatMap((part) => part.tables()),
      };
    },
  };
}

/** An MTU's capacity is its domain or default parameters, its NTCs, or both on different borders. */
export function givenCapacityOf(study: Study, mtu: Mtu): GivenCapacity {
  const [given, rows] = [givenDomainOf(study, mtu), study.rows(ntcTable, mtu)];
  const defaults = given ? undefined : defaultParametersOf(study, mtu);
  // After an allocation on default parameters, the `ntc` table holds what is left of them.
  const isReplaced = defaults && rows.some(({ from, to }) => findBorder(defaults.region, from, to) >= 0);
  const ofDefaults =
    defaults &&
    !isReplaced &&
    ntcCapacity(
      mtu,
      defaults.region,
      defaults.lta,
      defaults.lta.map(() => 0),
    );
  const inner = given ? flowBasedCapacity(study, mtu, given) : ofDefaults;
  if (inner) return rows.length > 0 ? mixedCapacity(mtu, inner, rows) : inner;
  if (rows.length > 0) {
    const ofOthers = study.has(constraintsTable) ? regionOfOtherMtus(study, mtu, rows) : undefined;
    return fromNtcRows(mtu, ofOthers ? widened(ofOthers, rows) : ntcRegionOf(study, mtu, rows), rows);
  }
  const table = study.table(constraintsTable) ?? study.table(ntcTable);
  throw table
    ? new MissingInputError('there is no row', { file: placeOf(table, 0).file })
    : new InputError('the study needs capacities: an ntc table or a domain table');
}

/** The capacities as they were before the allocation, where the study has them after it. */
export function beforeAllocation(study: Study): Study {
  const restored = (
    [
      [constraintsTable, 'ram'],
      [ntcTable, 'mw'],
    ] as const
  ).flatMap(([definition, column]) => {
    const table = study.table<TableDefinition>(definition);
    const { [column]: left, reserved, ...others } = table?.columns ?? {};
    if (!table || !(left instanceof Float64Array) || !(reserved instanceof Float64Array)) return [];
    return [{ ...table, columns: { ...others, [column]: left.map((mw, row) => mw + (reserved[row] || 0)) } }];
  });
  return study.with(restored);
}
