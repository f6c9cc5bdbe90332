import { cached, dayOf, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { actualEnergyBidsTable, concatTables, energyBidsTable, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { randomStream } from '../random';

/** Box and Muller's standard normal draw. */
function normal(seed: number, topic: string): number {
  const random = randomStream(seed, topic);
  return Math.sqrt(-2 * Math.log(1 - random(0, 1))) * Math.cos(random(0, 2 * Math.PI));
}

/** Log-normal with a mean of 1, so a merit order stays in order. Half the variance lasts all day, as weather does. */
function priceFactor(zone: string, mtu: Mtu, percent: number, seed: number): number {
  const day = mtu === UNDATED ? mtu : dayOf(mtu);
  const error = (normal(seed, `forecast day ${zone} ${day}`) + normal(seed, `forecast ${zone} ${mtu}`)) / Math.SQRT2;
  const variance = Math.log(1 + (percent / 100) ** 2);
  return Math.exp(Math.sqrt(variance) * error - variance / 2);
}

/**
 * `actualEnergyBids`, and `energyBids` as a forecast of them: each zone's prices are off by a factor whose standard
 * deviation is `percent`. A study's only table of energy bids is taken for the actual one.
 */
export function syntheticForecast(study: Study, mtus: readonly Mtu[], percent: number, seed: number): Table[] {
  const source = study.has(actualEnergyBidsTable) ? actualEnergyBidsTable : energyBidsTable;
  const forecasts = mtus.map((mtu) => {
    const factors = new Map<string, number>();
    const rows = study.rows(source, mtu).map((row) => {
      const factor = cached(factors, row.zone, () => priceFactor(row.zone, mtu, percent, seed));
      return { ...row, mtu, price: row.price * factor, endPrice: row.endPrice === null ? null : row.endPrice * factor };
    });
    return tableOf(energyBidsTable, rows);
  });
  return [{ ...study.require(source), definition: actualEnergyBidsTable }, concatTables(energyBidsTable, forecasts)];
}
