import { groupBy, range, sumOf } from '@tieline/market';

export interface CurveStep {
  readonly price: number;
  readonly mw: number;
}

/** One zone's bids in one MTU. Each side is sorted by rising price. */
export interface Curves {
  readonly buy: readonly CurveStep[];
  readonly sell: readonly CurveStep[];
}

export interface Weighted {
  readonly curves: Curves;
  readonly weight: number;
}

/** What a day's load and renewables exceed those of an earlier one by. */
export interface Shift {
  readonly loadMw: number;
  readonly renewablesMw: number;
}

export const NO_CURVES: Curves = { buy: [], sell: [] };
export const SIDES = ['buy', 'sell'] as const;

const MOST_STEPS = 200;
const STEPS_PER_SLOPE = 10;
/** In EUR/MWh: the middle and the half-width of the range where prices usually clear. */
const USUAL_PRICES = { centre: 80, width: 80 };

export const volumeOf = (steps: readonly CurveStep[]) => sumOf(steps, ({ mw }) => mw);
export const byPrice = (a: CurveStep, b: CurveStep) => a.price - b.price || a.mw - b.mw;

function joined(steps: readonly CurveStep[], keyOf: (step: CurveStep) => number): CurveStep[] {
  return [...groupBy(steps, keyOf).values()].map((own) => {
    const [{ price }, mw] = [own[0], volumeOf(own)];
    return { price: price + sumOf(own, (step) => (step.price - price) * step.mw) / mw, mw };
  });
}

/** One step per price. A longer curve keeps its volume and its cost, and loses detail far from `centre` first. */
export function thinned(given: readonly CurveStep[], { centre, width } = USUAL_PRICES): CurveStep[] {
  const steps = given.filter(({ mw }) => mw > 0).sort(byPrice);
  let result = joined(steps, ({ price }) => price);
  for (let grain = 0.002; result.length > MOST_STEPS; grain *= 1.5) {
    result = joined(steps, ({ price }) => Math.round(Math.asinh((price - centre) / width) / grain));
  }
  return result;
}

/** Sloped bids become steps of the same cost. Blocks and minimum volumes are not repeated, and count as divisible. */
export function curvesOf(bids: readonly (CurveStep & { side: 'buy' | 'sell'; endPrice?: number | null })[]): Curves {
  const [buy, sell] = SIDES.map((side) =>
    thinned(
      bids
        .filter((bid) => bid.side === side)
        .flatMap(({ price, mw, endPrice }) => {
          const rise = (endPrice ?? price) - price;
          const count = rise === 0 ? 1 : STEPS_PER_SLOPE;
          return range(count).map((step) => ({ price: price + (rise * (step + 0.5)) / count, mw: mw / count }));
        }),
    ),
  );
  return { buy, sell };
}

/** The mean volume at each price. The weights add up to 1. */
export function meanVolumes(parts: readonly Weighted[]): Curves {
  const [buy, sell] = SIDES.map((side) =>
    thinned(parts.flatMap(({ curves, weight }) => curves[side].map(({ price, mw }) => ({ price, mw: mw * weight })))),
  );
  return { buy, sell };
}

/** More volume goes to the first step, and less is taken from the first steps on. */
function resized(steps: readonly CurveStep[], changeMw: number): CurveStep[] {
  let left = changeMw;
  return steps.flatMap(({ price, mw }) => {
    const next = Math.max(0, mw + left);
    left = Math.min(0, mw + left);
    return next > 0 ? [{ price, mw: next }] : [];
  });
}

/** Load bids the highest price, and renewables the lowest. */
export function shifted({ buy, sell }: Curves, { loadMw, renewablesMw }: Shift): Curves {
  return { buy: resized(buy.toReversed(), loadMw).reverse(), sell: resized(sell, renewablesMw) };
}
