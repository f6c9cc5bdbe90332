import { sumOf } from '@tieline/market';
import type { BORDER_REASONS } from '@tieline/market';
import { denoised } from './market';
import type { ReserveModel } from './model/procurement';
import { borderUsedBy } from './model/use-of-capacity';
import type { ReservePrices } from './reserve-prices';
import type { SolvedMtu } from './solved-mtu';

/** Prices differ by solver noise of about this. */
export const SAME_PRICE = 1e-4;

/** HCZCA methodology, Art. 11 and 18: on the actual or the forecast bids, whichever the market has. */
function energyValuesOf({ market, model, duals }: SolvedMtu): Float64Array {
  const values = new Float64Array(market.capacity.region.borders.length);
  model.network.addEnergyValues(duals, values);
  return values.map(denoised);
}

/** For each reserve and border, its value (Art. 12 and 20) beside that of energy, in the direction of the capacity. */
export function marketValuesOf(mtu: SolvedMtu, prices: ReservePrices) {
  const { market, limits, settings, allocated } = mtu;
  const { borders } = market.capacity.region;
  const energyValues = energyValuesOf(mtu);
  const valueOn = (reserve: ReserveModel, own: Float64Array, border: number) => {
    const { source, sink } = borders[borderUsedBy(reserve, border)];
    return denoised(Math.max(0, own[sink] - own[source]));
  };
  return new Map(
    [...prices].map(([reserve, own]) => {
      const { product, direction } = reserve;
      const together = [...prices].filter(
        ([other]) => other === reserve || (settings.commonAllocation && other.product === product),
      );
      const rows = borders.map(({ from, to }, border) => {
        const [reserveValue, energyValue] = [valueOn(reserve, own, border), energyValues[border]];
        const excess = sumOf(together, ([other, its]) => valueOn(other, its, border)) - energyValue - settings.markUp;
        const ifValued =
          excess <= SAME_PRICE ? 'worth-more-to-energy' : limits[border].hasRoom ? 'indivisible' : 'at-limit';
        const reason: (typeof BORDER_REASONS)[number] = reserveValue <= SAME_PRICE ? 'out-of-merit' : ifValued;
        return { from, to, product, direction, reserveValue, energyValue, reason, isUsed: allocated[border] > 0 };
      });
      return [reserve, rows];
    }),
  );
}

export type MarketValues = ReturnType<typeof marketValuesOf>;

/** Art. 26(2)(d). A border that nothing values or uses has no row. */
export function marketValueRows(values: MarketValues) {
  return [...values.values()].flat().filter((row) => row.isUsed || row.reserveValue > 0 || row.energyValue > 0);
}
