import { compareText, dayOf, groupBy, marketTime, range, RESERVE_DIRECTIONS, sumOf, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { actualEnergyBidsTable, energyBidsTable, reserveBidsTable, reserveDemandTable, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { rounded } from '../numbers';
import { randomStream } from '../random';
import { BIDS_PER_AUCTION, DEMAND_FACTOR, LOCAL_SHARE, PRICE_FACTOR, scarcity, SUPPLY_PER_DEMAND } from './auctions';

const SIZE_FACTOR = { aFRR: 1, mFRR: 1.8 };
/** In EUR/MW/h, from a zone of hydro to one where thermal plant must run. */
const PRICE_LEVELS = [6, 28] as const;

/** The empirical rule for secondary control of the UCTE Operation Handbook, Policy 1. */
const aFrrFor = (peakMw: number) => Math.sqrt(10 * peakMw + 150 ** 2) - 150;

/** The most that each zone bids to buy in one MTU. A zone that only buys or only sells is a border point, and has none. */
function peaksOf(study: Study, mtus: readonly Mtu[]): [string, number][] {
  const definition = study.has(actualEnergyBidsTable) ? actualEnergyBidsTable : energyBidsTable;
  const [peaks, selling] = [new Map<string, number>(), new Set<string>()];
  for (const mtu of mtus) {
    for (const [zone, bids] of groupBy(study.rows(definition, mtu), (bid) => bid.zone)) {
      const bought = sumOf(bids, ({ side, mw }) => (side === 'buy' ? mw : 0));
      peaks.set(zone, Math.max(peaks.get(zone) ?? 0, bought));
      if (bids.some(({ side }) => side === 'sell')) selling.add(zone);
    }
  }
  return [...peaks].filter(([zone]) => selling.has(zone)).sort(([a], [b]) => compareText(a, b));
}

function auctionsOf(zone: string, peakMw: number) {
  return (['aFRR', 'mFRR'] as const)
    .flatMap((product) =>
      RESERVE_DIRECTIONS.map((direction) => {
        const mw = rounded(aFrrFor(peakMw) * SIZE_FACTOR[product] * DEMAND_FACTOR[direction]);
        return { zone, product, direction, mw, minLocalMw: rounded(mw * LOCAL_SHARE) };
      }),
    )
    .filter(({ mw }) => mw > 0);
}

function bidsOf({ zone, product, direction, mw }: ReturnType<typeof auctionsOf>[number], mtu: Mtu, seed: number) {
  const auction = `${zone} ${product} ${direction}`;
  const random = randomStream(seed, `reserve bids ${auction} ${mtu}`);
  const shape = mtu === UNDATED ? 1 : scarcity(direction, { hour: Number(marketTime(mtu).slice(11, 13)) + 0.5 });
  const level = randomStream(seed, `reserve prices ${zone}`)(...PRICE_LEVELS) * PRICE_FACTOR[product] * shape;
  return range(BIDS_PER_AUCTION).map((step) => ({
    ...{ mtu, id: `synthetic ${auction} ${step + 1}`, zone, product, direction },
    price: rounded(level * (0.5 + (step + random(0, 1)) / BIDS_PER_AUCTION), 2),
    mw: rounded((random(0.8, 1.2) * mw * SUPPLY_PER_DEMAND) / BIDS_PER_AUCTION, 1),
  }));
}

/**
 * `reserveBids` and `reserveDemand` for a study's zones, sized from each day's energy bids. A day's draws do not
 * depend on which other days are asked for.
 */
export function syntheticReserves(study: Study, mtus: readonly Mtu[], seed: number): Table[] {
  const demand = [...groupBy(mtus, (mtu) => (mtu === UNDATED ? mtu : dayOf(mtu))).values()].flatMap((day) => {
    const auctions = peaksOf(study, day).flatMap(([zone, peakMw]) => auctionsOf(zone, peakMw));
    return day.flatMap((mtu) => auctions.map((auction) => ({ mtu, ...auction })));
  });
  const bids = demand.flatMap((auction) => bidsOf(auction, auction.mtu, seed));
  return [tableOf(reserveBidsTable, bids), tableOf(reserveDemandTable, demand)];
}
