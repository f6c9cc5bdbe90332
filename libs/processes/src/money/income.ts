import type { BorderIncome } from '@tieline/allocation';
import { findBorder, findHub, legsOf, sumOf } from '@tieline/market';
import type { Border, Mtu, Region } from '@tieline/market';
import { allocationsTable, cellError, exchangesTable, ntcTable, pricesTable, shadowPricesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { givenDomainOf } from '../inputs/given-domain';
import type { GivenDomain } from '../inputs/given-domain';

type Allocated = Row<typeof allocationsTable>;
type Legs = readonly (readonly [hub: number, mw: number])[];

function incomeOn({ from, to }: Border, actual: number, foregone: number): BorderIncome {
  return from < to ? { from, to, actual, foregone } : { from: to, to: from, actual, foregone };
}

/** The net positions of 1 MW over a border of the domain. A border on NTCs has none. */
function legsIn(region: Region, ntcs: readonly Border[], { from, to }: Border): Legs {
  const border = findBorder(region, from, to);
  if (border >= 0) return legsOf(region.borders[border]);
  // A study that brings its results need not list its borders.
  const hubs = [from, to].map((zone) => findHub(region, zone));
  const hasNtc = ntcs.some((row) => [from, to].every((zone) => zone === row.from || zone === row.to));
  return hasNtc || hubs.includes(-1) ? [] : hubs.map((hub, end) => [hub, end === 0 ? 1 : -1]);
}

function spreadOf(study: Study, mtu: Mtu, allocation: Allocated): number {
  study.require(pricesTable);
  const prices = study.rows(pricesTable, mtu);
  const [from, to] = (['from', 'to'] as const).map((side) => {
    const own = prices.find(({ zone }) => zone === allocation[side]);
    if (!own) throw cellError(allocation, side, `${allocation[side]} has no day-ahead price in ${mtu}`);
    return own.price;
  });
  return Math.max(0, to - from);
}

/** Per hour. Each row's `reserved` at its shadow price goes to the borders by their part of it. */
function foregoneOnRows(
  study: Study,
  mtu: Mtu,
  { rows, listed }: GivenDomain,
  uses: readonly (Allocated & { legs: Legs })[],
) {
  if (uses.length > 0) study.require(shadowPricesTable);
  return study.rows(shadowPricesTable, mtu).flatMap((shadow) => {
    const row = listed.ids.indexOf(shadow.id);
    if (shadow.price < 0) throw cellError(shadow, 'price', 'a shadow price is never negative');
    if (row < 0) {
      if (shadow.id.includes('->') || shadow.price === 0) return [];
      throw cellError(shadow, 'id', `"${shadow.id}" is not a row of the domain in ${mtu}`);
    }
    const first = row * listed.region.hubs.length;
    const flows = uses.map(
      ({ mw, legs }) =>
        mw *
        Math.max(
          0,
          sumOf(legs, ([hub, sign]) => sign * listed.ptdf[first + hub]),
        ),
    );
    const total = sumOf(flows, (mw) => mw);
    // A row that has nothing off yet is from before the allocation.
    const value = (rows[row].reserved || total) * shadow.price;
    if (value === 0) return [];
    if (total === 0) throw cellError(rows[row], 'reserved', `no allocation of ${mtu} loads this row`);
    return uses.map((use, at) => ({ border: use, eur: (value * flows[at]) / total }));
  });
}

/** One MTU's part of the comparison of HCZCA methodology, Art. 24(2). */
export function incomesOf(study: Study, mtu: Mtu): BorderIncome[] {
  const [domain, ntcs] = [givenDomainOf(study, mtu), study.rows(ntcTable, mtu)];
  const uses = study
    .rows(allocationsTable, mtu)
    .filter(({ mw }) => mw > 0)
    .map((row) => {
      if (row.from === row.to) throw cellError(row, 'to', 'a border needs two different zones');
      return { ...row, legs: domain ? legsIn(domain.listed.region, ntcs, row) : [] };
    });
  const foregone = [
    ...uses
      .filter(({ legs }) => legs.length === 0)
      .map((use) => ({ border: use, eur: use.mw * spreadOf(study, mtu, use) })),
    ...(domain
      ? foregoneOnRows(
          study,
          mtu,
          domain,
          uses.filter(({ legs }) => legs.length > 0),
        )
      : []),
  ];
  return [
    ...study.rows(exchangesTable, mtu).map((row) => incomeOn(row, row.congestionIncome, 0)),
    ...foregone.map(({ border, eur }) => incomeOn(border, 0, (eur * study.settings.mtuMinutes) / 60)),
  ];
}
