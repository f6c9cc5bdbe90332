import type { MarketCapacity } from '@tieline/allocation';
import { largestFlows, withRows } from '@tieline/capacity';
import { InputError } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import { cellError, constraintsTable, ltaDomainTable, ntcTable, placeOf, tableOf } from '@tieline/tables';
import type { Row, Study, Table } from '@tieline/tables';
import { borderRows, borderValues } from './border-rows';
import { defaultParametersOf, givenDomainOf, regionOfOtherMtus } from './given-domain';
import type { GivenDomain } from './given-domain';
import { ltaDomainOf } from './long-term';
import { ntcRegionOf } from './region';

export const MARKET_CAPACITY_TABLES = [ntcTable, constraintsTable, ltaDomainTable];

/** The capacity that a study gives the market in one MTU. */
export interface GivenCapacity {
  readonly capacity: MarketCapacity;
  /**
   * What is left once balancing holds `allocated`, on top of the `reserved` that is off already or including it.
   * What is off stays off: it may be for an earlier allocation.
   */
  after(allocated: BorderValues, earlier: 'kept' | 'replaced'): { capacity: MarketCapacity; table(): Table };
}

function flowBasedCapacity(
  study: Study,
  mtu: Mtu,
  { rows, ptdf, listed, constraining, domain }: GivenDomain,
): GivenCapacity {
  const { region } = domain;
  const capacity = { region, flowBased: domain, lta: ltaDomainOf(study, mtu, region) };
  return {
    capacity,
    after(allocated, earlier) {
      const taken = largestFlows(listed, allocated).map((mw, row) =>
        earlier === 'kept' ? mw : Math.max(0, mw - (rows[row].reserved ?? 0)),
      );
      const ram = listed.ram.map((mw, row) => mw - taken[row]);
      const leftRows = () =>
        rows.map((row, at) => ({ ...row, mtu, reserved: (row.reserved ?? 0) + taken[at], ram: ram[at] }));
      return {
        capacity: { ...capacity, flowBased: withRows({ ...listed, ram }, constraining) },
        table: () => tableOf(constraintsTable, leftRows(), ptdf),
      };
    },
  };
}

function ntcCapacity(mtu: Mtu, region: Region, ntc: BorderValues, reserved: BorderValues): GivenCapacity {
  return {
    capacity: { region, ntc },
    after(allocated, earlier) {
      const taken = allocated.map((mw, border) => (earlier === 'kept' ? mw : Math.max(0, mw - reserved[border])));
      const left = ntc.map((mw, border) => mw - taken[border]);
      const leftRows = () =>
        borderRows(mtu, region, left).map((row, at) => ({ ...row, reserved: reserved[at] + taken[at] }));
      return { capacity: { region, ntc: left }, table: () => tableOf(ntcTable, leftRows()) };
    },
  };
}

function fromNtcRows(study: Study, mtu: Mtu, rows: readonly Row<typeof ntcTable>[]): GivenCapacity {
  const region =
    (study.has(constraintsTable) ? regionOfOtherMtus(study, mtu, rows) : undefined) ?? ntcRegionOf(study, mtu, rows);
  const reserved = borderValues(
    region,
    rows.map((row) => ({ ...row, mw: row.reserved ?? 0 })),
  );
  const bounded = rows.map((row) => {
    if (row.mw === null) throw cellError(row, 'mw', 'a value is needed here');
    return { ...row, mw: row.mw };
  });
  return ntcCapacity(mtu, region, borderValues(region, bounded), reserved);
}

/** An MTU's capacity is its domain, or its NTCs, or else default parameters, which work as NTCs do. */
export function givenCapacityOf(study: Study, mtu: Mtu): GivenCapacity {
  const [given, ntcRows] = [givenDomainOf(study, mtu), study.rows(ntcTable, mtu)];
  if (given && ntcRows.length > 0) throw new InputError('the study has both a domain and NTCs; keep one of them');
  if (given) return flowBasedCapacity(study, mtu, given);
  if (ntcRows.length > 0) return fromNtcRows(study, mtu, ntcRows);
  const defaults = defaultParametersOf(study, mtu);
  if (defaults) return ntcCapacity(mtu, defaults.region, defaults.lta, new Float64Array(defaults.lta.length));
  const table = study.table(constraintsTable) ?? study.table(ntcTable);
  throw table
    ? new InputError('there is no row', { file: placeOf(table, 0).file })
    : new InputError('the study needs capacities: an ntc table or a domain table');
}
