import type { Market, ProcurementLimit, ReserveDemand } from '@tieline/allocation';
import { compareText, findHub, PRODUCTS, sumOf, unique, zoneCode } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import { cellError, procurementLimitsTable, reserveDemandTable, sharingTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { borderOfRow, hubOfRow } from '../inputs/border-rows';
import { zoneOfBid } from './bids';

function demandOf(study: Study, mtu: Mtu, region: Region): ReserveDemand[] {
  study.require(reserveDemandTable);
  return study
    .rows(reserveDemandTable, mtu)
    .map((row) => {
      const { product, substitute, minLocalMw, maxLocalMw } = row;
      if (substitute && PRODUCTS.indexOf(substitute) >= PRODUCTS.indexOf(product)) {
        throw cellError(row, 'substitute', `${substitute} is not a better product than ${product}`);
      }
      if (minLocalMw !== null && maxLocalMw !== null && minLocalMw > maxLocalMw) {
        throw cellError(row, 'minLocalMw', `${minLocalMw} MW is above maxLocalMw, ${maxLocalMw} MW`);
      }
      return { ...row, zone: zoneOfBid(region, row) };
    })
    .sort((a, b) => a.zone - b.zone || compareText(a.product + a.direction, b.product + b.direction));
}

function procurementLimitsOf(
  study: Study,
  mtu: Mtu,
  region: Region,
  demand: readonly ReserveDemand[],
): ProcurementLimit[] {
  const limits = study.rows(procurementLimitsTable, mtu).map((row) => {
    // `shortages` lists sets and zones in one column.
    if (findHub(region, zoneCode(row.id)) >= 0)
      throw cellError(row, 'id', `"${row.id}" is a zone; give the set a name of its own`);
    const codes = row.zones.split('+').map((name) => zoneCode(name.trim()));
    const zones = unique(codes.map((code) => hubOfRow(region, { zones: code, at: row.at }, 'zones')));
    const own = zones.map((zone) =>
      demand.find((entry) => entry.zone === zone && entry.product === row.product && entry.direction === row.direction),
    );
    const [least, most] = [
      sumOf(own, (entry) => entry?.minLocalMw ?? 0),
      sumOf(own, (entry) => entry?.maxLocalMw ?? Infinity),
    ];
    const [minMw, maxMw] = [row.minMw ?? 0, row.maxMw ?? Infinity];
    if (minMw > maxMw) throw cellError(row, 'minMw', `${minMw} MW is above maxMw, ${maxMw} MW`);
    if (least > maxMw)
      throw cellError(row, 'maxMw', `${maxMw} MW is below the zones' local minimums, ${least} MW together`);
    if (most < minMw)
      throw cellError(row, 'minMw', `${minMw} MW is above the zones' local maximums, ${most} MW together`);
    return { ...row, zones };
  });
  return limits.sort((a, b) => compareText(a.id + a.product + a.direction, b.id + b.product + b.direction));
}

/** What the TSOs ask for, and how they may cover it. */
export function demandSideOf(
  study: Study,
  mtu: Mtu,
  region: Region,
): Pick<Market, 'demand' | 'sharing' | 'procurementLimits'> {
  const demand = demandOf(study, mtu, region);
  const sharing = (region.borders.length > 0 ? study.rows(sharingTable, mtu) : []).map((row) => ({
    ...row,
    border: borderOfRow(region, row),
  }));
  return {
    demand,
    sharing: sharing.sort(
      (a, b) => a.border - b.border || compareText(a.product + a.direction, b.product + b.direction),
    ),
    procurementLimits: procurementLimitsOf(study, mtu, region, demand),
  };
}
