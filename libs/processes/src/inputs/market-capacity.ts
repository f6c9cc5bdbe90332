import type { MarketCapacity } from '@tieline/allocation';
import { largestFlows, withRows } from '@tieline/capacity';
import { InputError } from '@tieline/market';
import type { BorderValues, Mtu } from '@tieline/market';
import { bordersTable, constraintsTable, ltaDomainTable, ntcTable, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { requireGivenDomain } from './given-domain';
import { ltaDomainOf } from './long-term';
import { borderRows, borderValues, coreBordersAmong, hubsOf, isCore, regionOf } from './region';

export const MARKET_CAPACITY_TABLES = [ntcTable, constraintsTable, ltaDomainTable];

/** The capacity that a study gives the market in one MTU. */
export interface GivenCapacity {
  readonly capacity: MarketCapacity;
  /** What is left once balancing holds `allocated`, on top of the `reserved` that is off already or including it. */
  after(allocated: BorderValues, earlier: 'kept' | 'replaced'): { capacity: MarketCapacity; table(): Table };
}

function flowBasedCapacity(study: Study, mtu: Mtu): GivenCapacity {
  const { rows, ptdf, listed, constraining, domain } = requireGivenDomain(study, mtu);
  const { region } = domain;
  const capacity = { region, flowBased: domain, lta: ltaDomainOf(study, mtu, region) };
  return {
    capacity,
    after(allocated, earlier) {
      const taken = largestFlows(listed, allocated).map(
        (mw, row) => mw - (earlier === 'kept' ? 0 : (rows[row].reserved ?? 0)),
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

function ntcCapacity(study: Study, mtu: Mtu): GivenCapacity {
  const rows = study.rows(ntcTable, mtu);
  if (rows.length === 0)
    throw new InputError('there is no row', { file: study.require(ntcTable).origin?.file ?? 'ntc' });
  const named = [...study.rows(bordersTable, mtu), ...rows].flatMap(({ from, to }) => [from, to]);
  const linkEnds = study
    .rows(bordersTable, mtu)
    .flatMap(({ fromHub, toHub }) => (fromHub && toHub ? [fromHub, toHub] : []));
  const hubs = hubsOf(study, mtu, [...named.sort(), ...linkEnds]);
  const region = regionOf(study, mtu, hubs, [...(isCore(hubs) ? coreBordersAmong(hubs) : []), ...rows]);
  const ntc = borderValues(region, rows);
  const reserved = borderValues(
    region,
    rows.map((row) => ({ ...row, mw: row.reserved ?? 0 })),
  );
  return {
    capacity: { region, ntc },
    after(allocated, earlier) {
      const taken = allocated.map((mw, border) => mw - (earlier === 'kept' ? 0 : reserved[border]));
      const left = ntc.map((mw, border) => mw - taken[border]);
      const leftRows = () =>
        borderRows(mtu, region, left).map((row, at) => ({ ...row, reserved: reserved[at] + taken[at] }));
      return { capacity: { region, ntc: left }, table: () => tableOf(ntcTable, leftRows()) };
    },
  };
}

export function givenCapacityOf(study: Study, mtu: Mtu): GivenCapacity {
  const [hasDomain, hasNtc] = [study.has(constraintsTable), study.has(ntcTable)];
  if (hasDomain && hasNtc) throw new InputError('the study has both a domain and an ntc table; keep one of them');
  if (!hasDomain && !hasNtc) throw new InputError('the study needs capacities: an ntc table or a domain table');
  return hasDomain ? flowBasedCapacity(study, mtu) : ntcCapacity(study, mtu);
}
