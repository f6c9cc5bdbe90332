import { range } from '@tieline/market';
import { energyBidsTable, tableOf } from '@tieline/tables';
import type { NewRow, Table } from '@tieline/tables';
import { rounded } from '../numbers';
import type { Period } from '../periods';
import type { Random } from '../random';
import { ZONES } from '../zones';
import type { MarketZone } from '../zones';
import { COSTS, FLEETS } from './fleet';
import type { Plant } from './fleet';
import { loadProfile, solarProfile, windProfile } from './profiles';

type Bid = NewRow<typeof energyBidsTable>;

const MW_PER_GW = 1000;
/** Load buys at any price: it bids the day-ahead market's maximum. */
const MAX_PRICE = 4000;
/** Pumps, batteries and electrolysers: the price up to which they buy, and their size as a share of the mean load. */
const FLEXIBLE_DEMAND = [
  { price: 55, share: 0.02 },
  { price: 30, share: 0.02 },
  { price: 10, share: 0.03 },
];

/** The merit order of dispatchable plant, which holds for every MTU. A larger fleet has more steps. */
function meritOrder(zone: MarketZone, random: Random): Bid[] {
  return (Object.keys(COSTS) as Plant[]).flatMap((plant) => {
    const gw = FLEETS[zone][plant] ?? 0;
    const [cheapest, dearest] = COSTS[plant];
    const steps = Math.ceil(3 * Math.sqrt(gw));
    return range(steps).map((step) => ({
      id: `${zone} ${plant} ${step + 1}`,
      zone,
      side: 'sell' as const,
      price: rounded(cheapest + ((dearest - cheapest) * (step + random(0, 1))) / steps, 2),
      mw: rounded((gw * MW_PER_GW) / steps),
    }));
  });
}

function flexibleDemand(zone: MarketZone, random: Random): Bid[] {
  return FLEXIBLE_DEMAND.map(({ price, share }, step) => ({
    id: `${zone} flexible demand ${step + 1}`,
    zone,
    side: 'buy',
    price: rounded(price * random(0.8, 1.2), 2),
    mw: rounded(share * ZONES[zone].load),
  }));
}

function loadAndWeather(zone: MarketZone, periods: readonly Period[], random: Random): Bid[] {
  const { solar, wind } = FLEETS[zone];
  const series = [
    { name: 'load', side: 'buy', price: MAX_PRICE, mw: ZONES[zone].load, profile: loadProfile },
    { name: 'solar', side: 'sell', price: random(0, 1), mw: solar * MW_PER_GW, profile: solarProfile(zone, random) },
    { name: 'wind', side: 'sell', price: random(1, 4), mw: wind * MW_PER_GW, profile: windProfile(zone, random) },
  ] as const;
  return periods.flatMap((period) =>
    series.map(({ name, side, price, mw, profile }) => ({
      mtu: period.mtu,
      id: `${zone} ${name}`,
      zone,
      side,
      price: rounded(price, 2),
      mw: rounded(mw * profile(period)),
    })),
  );
}

export function energyBids(
  zones: readonly MarketZone[],
  periods: readonly Period[],
  random: Random,
): Table<typeof energyBidsTable> {
  const bids = zones.flatMap((zone) => [
    ...meritOrder(zone, random),
    ...flexibleDemand(zone, random),
    ...loadAndWeather(zone, periods, random),
  ]);
  return tableOf(
    energyBidsTable,
    bids.filter(({ mw }) => mw > 0),
  );
}
