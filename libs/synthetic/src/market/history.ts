import { addDays, range } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';
import { actualEnergyBidsTable, rowsOf, tableOf, zoneForecastsTable } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { rounded } from '../numbers';
import { periodsOf } from '../periods';
import { randomStream } from '../random';
import type { MarketZone } from '../zones';
import { energyBids } from './energy-bids';

const HISTORY_DAYS = 14;
/** From Sunday to Saturday. */
const LOAD_BY_WEEKDAY = [0.85, 0.99, 1, 1, 1, 0.98, 0.9];
/** How far the weather moves each series from day to day, and how far its forecast of the day before is off. */
const WEATHER = {
  load: { spread: 0.02, error: 0.01 },
  solar: { spread: 0.2, error: 0.04 },
  wind: { spread: 0.5, error: 0.08 },
};
type Series = keyof typeof WEATHER;

/** Half of the weather is the region's, and half the zone's own. */
function weatherOf(seed: number, day: string, zone: string, series: Series): number {
  const draw = (where: string) => randomStream(seed, `weather ${series} ${day} ${where}`)(-0.5, 0.5);
  const weekday = series === 'load' ? LOAD_BY_WEEKDAY[new Date(day).getUTCDay()] : 1;
  return weekday * (1 + WEATHER[series].spread * (draw('region') + draw(zone)));
}

/**
 * `actualEnergyBids` and `zoneForecasts` of a day and the two weeks before. The plants are those of `energyBids`,
 * which knows the day's weather only roughly.
 */
export function energyHistory(zones: readonly MarketZone[], day: string, minutes: MtuMinutes, seed: number): Table[] {
  const days = range(HISTORY_DAYS + 1).map((at) => addDays(day, at - HISTORY_DAYS));
  const bidsOn = (own: string) =>
    rowsOf(energyBids(zones, periodsOf(own, minutes), randomStream(seed, `energy ${day}`)));
  const actual = bidsOn(day).filter(({ mtu }) => mtu === null);
  const forecasts = new Map<string, { mtu: string; zone: string; loadMw: number; renewablesMw: number }>();
  for (const own of days) {
    const factors = new Map(
      zones.flatMap((zone) =>
        (['load', 'solar', 'wind'] as const).map((series) => {
          const expected = weatherOf(seed, own, zone, series) / weatherOf(seed, day, zone, series);
          const error = WEATHER[series].error * randomStream(seed, `surprise ${series} ${own} ${zone}`)(-1, 1);
          return [`${zone} ${series}`, { expected, error }];
        }),
      ),
    );
    for (const bid of bidsOn(own)) {
      const { mtu, zone, side, mw, id } = bid;
      const factor = factors.get(id ?? '');
      if (mtu === null || !factor) continue;
      actual.push({ ...bid, mw: rounded(mw * factor.expected * (1 + factor.error)) });
      const forecast = forecasts.get(`${mtu} ${zone}`) ?? { mtu, zone, loadMw: 0, renewablesMw: 0 };
      forecast[side === 'buy' ? 'loadMw' : 'renewablesMw'] += rounded(mw * factor.expected);
      forecasts.set(`${mtu} ${zone}`, forecast);
    }
  }
  const bids = actual
    .filter(({ mw }) => mw > 0)
    .map(({ mtu, zone, side, price, mw }) => ({ mtu, zone, side, price, mw }));
  return [tableOf(actualEnergyBidsTable, bids), tableOf(zoneForecastsTable, [...forecasts.values()])];
}
