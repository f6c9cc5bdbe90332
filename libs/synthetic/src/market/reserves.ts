import { range, RESERVE_DIRECTIONS } from '@tieline/market';
import { reserveBidsTable, reserveDemandTable, tableOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { rounded } from '../numbers';
import type { Period } from '../periods';
import type { Random } from '../random';
import type { MarketZone } from '../zones';
import { BIDS_PER_AUCTION, DEMAND_FACTOR, LOCAL_SHARE, PRICE_FACTOR, scarcity, SUPPLY_PER_DEMAND } from './auctions';

/** Upward demand in MW, and the price level in EUR/MW/h: low where there is hydro, high where thermal plant must run. */
const MARKETS: Readonly<Record<MarketZone, { aFRR: number; mFRR: number; price: number }>> = {
  AT: { aFRR: 220, mFRR: 280, price: 6 },
  BE: { aFRR: 150, mFRR: 650, price: 22 },
  BG: { aFRR: 150, mFRR: 300, price: 8 },
  CZ: { aFRR: 200, mFRR: 500, price: 17 },
  DE: { aFRR: 2000, mFRR: 900, price: 12 },
  FR: { aFRR: 800, mFRR: 1000, price: 9 },
  GR: { aFRR: 400, mFRR: 500, price: 28 },
  HR: { aFRR: 60, mFRR: 200, price: 9 },
  HU: { aFRR: 250, mFRR: 400, price: 25 },
  NL: { aFRR: 380, mFRR: 700, price: 19 },
  PL: { aFRR: 550, mFRR: 700, price: 23 },
  RO: { aFRR: 180, mFRR: 500, price: 10 },
  SI: { aFRR: 50, mFRR: 180, price: 13 },
  SK: { aFRR: 130, mFRR: 300, price: 20 },
};

const auctionsOf = (zone: MarketZone) =>
  (['aFRR', 'mFRR'] as const).flatMap((product) =>
    RESERVE_DIRECTIONS.map((direction) => ({
      zone,
      product,
      direction,
      mw: rounded(MARKETS[zone][product] * DEMAND_FACTOR[direction]),
    })),
  );

export function reserveTables(zones: readonly MarketZone[], periods: readonly Period[], random: Random): Table[] {
  const auctions = zones.flatMap(auctionsOf);
  const offers = auctions.flatMap(({ zone, product, direction, mw }) =>
    range(BIDS_PER_AUCTION).map((step) => ({
      id: `${zone} ${product} ${direction} ${step + 1}`,
      zone,
      product,
      direction,
      price: MARKETS[zone].price * PRICE_FACTOR[product] * (0.5 + (step + random(0, 1)) / BIDS_PER_AUCTION),
      mw: rounded((random(0.8, 1.2) * mw * SUPPLY_PER_DEMAND) / BIDS_PER_AUCTION),
    })),
  );
  const bids = periods.flatMap((period) =>
    offers.map((offer) => ({
      ...offer,
      mtu: period.mtu,
      price: rounded(offer.price * scarcity(offer.direction, period), 2),
    })),
  );
  const demand = auctions.map((auction) => ({ ...auction, minLocalMw: rounded(auction.mw * LOCAL_SHARE) }));
  return [tableOf(reserveBidsTable, bids), tableOf(reserveDemandTable, demand)];
}
