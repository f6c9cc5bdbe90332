import type { EnergyBid, EnergyMarket, Market, MarketCapacity, ReserveBid, ReserveDemand } from '@tieline/allocation';
import { compareText, InputError, PRODUCTS } from '@tieline/market';
import type { Mtu, Place, Region } from '@tieline/market';
import { cellError, energyBidsTable, reserveBidsTable, reserveDemandTable, sharingTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { borderOfRow, hubOfRow } from './border-rows';

export const RESERVE_TABLES = [reserveBidsTable, reserveDemandTable, sharingTable];

function zoneOfBid(region: Region, row: { readonly zone: string; readonly at: Place }): number {
  const hub = hubOfRow(region, row, 'zone');
  if (region.hubs[hub].kind !== 'internal-hub') return hub;
  throw cellError(row, 'zone', `${row.zone} is an internal hub, which takes no bids`);
}

/** Clearing such a bid as a divisible one would give wrong megawatts. */
function refuseConditions<R extends { readonly at: Place }>(row: R, columns: readonly (keyof R & string)[]): void {
  const column = columns.find((name) => row[name]);
  if (column) throw cellError(row, column, 'only divisible, independent bids can be cleared; leave this empty');
}

/** Bids are sorted, so that the order of a file's rows cannot decide a tie. */
function energyBidsOf(study: Study, mtu: Mtu, region: Region): EnergyBid[] {
  const file = study.require(energyBidsTable).origin?.file ?? energyBidsTable.name;
  const rows = study.rows(energyBidsTable, mtu);
  if (rows.length === 0) throw new InputError('there is no bid', { file });
  return rows
    .map((row) => {
      refuseConditions(row, ['minMw', 'block']);
      return { zone: zoneOfBid(region, row), side: row.side, price: row.price, mw: row.mw };
    })
    .sort((a, b) => a.zone - b.zone || compareText(a.side, b.side) || a.price - b.price || a.mw - b.mw);
}

function reserveBidsOf(study: Study, mtu: Mtu, region: Region): ReserveBid[] {
  const { maxPrice } = study.settings.allocation;
  return study
    .rows(reserveBidsTable, mtu)
    .map((row) => {
      refuseConditions(row, ['minMw', 'block', 'exclusiveGroup', 'energyBid']);
      if (row.price > maxPrice) {
        throw cellError(
          row,
          'price',
          `${row.price} is above the maximum price of ${maxPrice} (HCZCA methodology, Art. 4(3))`,
        );
      }
      return { ...row, zone: zoneOfBid(region, row) };
    })
    .sort((a, b) => compareText(a.id, b.id));
}

function demandOf(study: Study, mtu: Mtu, region: Region): ReserveDemand[] {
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

export function energyMarketOf(study: Study, mtu: Mtu, capacity: MarketCapacity): EnergyMarket {
  return { hours: study.settings.mtuMinutes / 60, capacity, energyBids: energyBidsOf(study, mtu, capacity.region) };
}

export function marketOf(study: Study, mtu: Mtu, capacity: MarketCapacity): Market {
  const { region } = capacity;
  study.require(reserveBidsTable);
  study.require(reserveDemandTable);
  const sharing = study.rows(sharingTable, mtu).map((row) => ({ ...row, border: borderOfRow(region, row) }));
  return {
    reserveBids: reserveBidsOf(study, mtu, region),
    demand: demandOf(study, mtu, region),
    sharing: sharing.sort((a, b) => a.border - b.border),
    ...energyMarketOf(study, mtu, capacity),
  };
}
