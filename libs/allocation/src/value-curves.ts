import { largestFlows, positivePtdfs } from '@tieline/capacity';
import { InputError, range, sumOf } from '@tieline/market';
import type { Product } from '@tieline/market';
import { denoised, firstNtcBorder, totalOf } from './market';
import type { AllocationSettings, Market, ProductAllocations } from './market';
import { Valuation } from './valuation';
import type { Optimiser } from './valuation';

const STEPS = { withinLimit: 9, beyondLimit: 3 };
/** No step is cut finer, so that the curves do not trace the bids. */
const LEAST_STEP_MW = 5;
/** The curves run on by half the limit, and by this at least. */
const LEAST_BEYOND_MW = 30;
/** Over less than this, a difference of surplus is the solver's noise. */
const SAME_MW = 0.05;
const SAME_VALUE = 0.005;

export const ALLOCATION_STOPS = ['crossing', 'limit', 'demand', 'fallback', 'other'] as const;

/** The mean value of the MW between two volumes, in EUR/MW/h. */
export interface ValueStep {
  readonly fromMw: number;
  readonly toMw: number;
  readonly energyValue: number;
  readonly reserveValue: number;
}

export interface ValueCurves {
  readonly steps: readonly ValueStep[];
  readonly allocatedMw: number;
  readonly limitPercent: number;
  readonly maxLimitPercent: number;
  /** What the limit leaves to this border and product, beside the other allocations. */
  readonly limitMw: number;
  readonly markUp: number;
  /** The sampled volume with the most welfare, less the mark-up. Null if that still rises at the last. */
  readonly crossingMw: number | null;
  readonly stoppedBy: (typeof ALLOCATION_STOPS)[number];
  readonly searchFinished: boolean;
}

/** `at` is the MTU's place among those that are cleared together. */
export interface CurveChoice {
  readonly at: number;
  readonly border: number;
  readonly product: Product;
}

/** The border's NTC, or each row of the domain: what all allocations take, and what 1 MW more on the border would. */
function loadsOf(market: Market, made: ProductAllocations, border: number) {
  const { flowBased, lta, ntc = lta } = market.capacity;
  const [total, width] = [totalOf(market, made), firstNtcBorder(market.capacity)];
  if (!flowBased || border >= width) return [{ capacity: ntc?.[border] ?? 0, used: total[border], perMw: 1 }];
  const [ptdf, used] = [positivePtdfs(flowBased), largestFlows(flowBased, total.slice(0, width))];
  return Array.from(flowBased.ram, (capacity, row) => ({
    capacity,
    used: used[row],
    perMw: ptdf[row * width + border],
  }));
}

function boundsOf(market: Market, made: ProductAllocations, settings: AllocationSettings, choice: CurveChoice) {
  const { border, product } = choice;
  const allocatedMw = made.get(product)?.[border] ?? 0;
  const loads = loadsOf(market, made, border);
  const given = market.limits?.get(border < firstNtcBorder(market.capacity) ? null : border) ?? settings;
  // A limit rises no further than it must, so a raised one is the share that is taken.
  const limitPercent = loads.reduce(
    (most, { capacity, used }) => (capacity > SAME_MW ? Math.max(most, (100 * used) / capacity) : most),
    market.held ? 0 : given.limitPercent,
  );
  const mwAt = (percent: number) => {
    const room = loads.reduce(
      (least, { capacity, used, perMw }) =>
        perMw > 0 ? Math.min(least, ((percent / 100) * capacity - used) / perMw) : least,
      Infinity,
    );
    return room < SAME_MW ? allocatedMw : denoised(allocatedMw + room);
  };
  // A border that loads no row has no bound but the demand.
  const orDemand = (mw: number) =>
    mw < Infinity
      ? mw
      : Math.max(
          allocatedMw,
          sumOf(market.demand, (row) => row.mw),
        );
  const limitMw = orDemand(mwAt(limitPercent));
  const reach = market.held ? orDemand(mwAt(given.limitPercent)) : limitMw;
  const endMw = Math.min(mwAt(100), reach + Math.max(reach / 2, LEAST_BEYOND_MW));
  const { maxLimitPercent } = given;
  return { allocatedMw, limitPercent: Math.round(limitPercent * 1e4) / 1e4, maxLimitPercent, limitMw, endMw };
}

/** About a dozen, with zero, the allocation and the limit among them. They are closest just above the allocation. */
function volumesOf({ allocatedMw, limitMw, endMw }: ReturnType<typeof boundsOf>): number[] {
  const volumes = [0];
  const extend = (end: number, count: number, power: number) => {
    const start = volumes[volumes.length - 1];
    for (const step of range(count - 1)) {
      const mw = Math.round(start + (end - start) * ((step + 1) / count) ** power);
      if (Math.min(mw - volumes[volumes.length - 1], end - mw) >= LEAST_STEP_MW) volumes.push(mw);
    }
    if (end - start >= SAME_MW) volumes.push(end);
  };
  const countLeft = (most: number) => Math.max(1, most - volumes.length + 1);
  extend(allocatedMw, limitMw > allocatedMw ? Math.floor(STEPS.withinLimit / 2) : STEPS.withinLimit - 1, 1);
  extend(limitMw, countLeft(STEPS.withinLimit), 2);
  extend(endMw, countLeft(STEPS.withinLimit + STEPS.beyondLimit), 1);
  return volumes;
}

/** Indivisible bids can make the curves cross more than once, so the area between them decides. A tie goes to energy. */
function crossingOf(steps: readonly ValueStep[], markUp: number): number | null {
  let [best, gainSince] = [0, 0];
  for (const { fromMw, toMw, energyValue, reserveValue } of steps) {
    gainSince += (toMw - fromMw) * (reserveValue - energyValue - markUp);
    if (gainSince > SAME_VALUE * SAME_MW) [best, gainSince] = [toMw, 0];
  }
  return best === steps.at(-1)?.toMw ? null : best;
}

function stopOf(curves: Omit<ValueCurves, 'stoppedBy'>): ValueCurves['stoppedBy'] {
  const { steps, allocatedMw, limitMw, crossingMw } = curves;
  const next = steps.find(({ toMw }) => toMw > allocatedMw + SAME_MW);
  if (!next || crossingMw === null || crossingMw > limitMw + SAME_MW) return 'limit';
  if (Math.abs(crossingMw - allocatedMw) > SAME_MW) return 'other';
  return next.reserveValue > SAME_VALUE ? 'crossing' : 'demand';
}

/**
 * What one border's capacity is worth to energy and to one product, against the MW allocated in one MTU. All other
 * allocations stay as `made`. Values are differences of surplus, which unlike duals hold at kinks and with indivisible
 * bids. The markets are cleared together, and what changes in any of them counts for the chosen one.
 */
export function valueCurves(
  markets: readonly Market[],
  made: readonly ProductAllocations[],
  choice: CurveChoice,
  settings: AllocationSettings,
  optimise: Optimiser,
): ValueCurves {
  const { at, border, product } = choice;
  const market = markets[at];
  const bounds = boundsOf(market, made[at], settings, choice);
  const valuation = new Valuation(markets, settings, optimise);
  const sampleAt = (mw: number) => {
    const own = Float64Array.from(market.capacity.region.borders, (_, other) =>
      other === border ? mw : (made[at].get(product)?.[other] ?? 0),
    );
    const valued = valuation.of(made.map((held, place) => (place === at ? new Map(held).set(product, own) : held)));
    const energy = sumOf(valued, ({ result }) => result.energy.energySurplus);
    const reserves = sumOf(valued, ({ welfare }) => welfare) - energy;
    return { mw, energy, reserves, isFinished: valued[at].result.search.isFinished };
  };
  const samples: ReturnType<typeof sampleAt>[] = [];
  for (const mw of volumesOf(bounds)) {
    try {
      samples.push(sampleAt(mw));
    } catch (error) {
      // A negative margin or a ramp can force trade. The curves end where the market no longer clears.
      if (error instanceof InputError && mw > bounds.allocatedMw) break;
      throw error;
    }
  }
  const steps = samples.slice(1).map((end, place): ValueStep => {
    const start = samples[place];
    const perMw = (eur: number) => Math.round((1e4 * eur) / (end.mw - start.mw) / market.hours) / 1e4 + 0;
    return {
      ...{ fromMw: start.mw, toMw: end.mw },
      energyValue: perMw(start.energy - end.energy),
      reserveValue: perMw(end.reserves - start.reserves),
    };
  });
  const { allocatedMw, limitPercent, maxLimitPercent, limitMw } = bounds;
  const curves = {
    ...{ steps, allocatedMw, limitPercent, maxLimitPercent, limitMw, markUp: settings.markUp },
    crossingMw: crossingOf(steps, settings.markUp),
    searchFinished: samples.every(({ isFinished }) => isFinished),
  };
  return { ...curves, stoppedBy: market.held ? 'fallback' : stopOf(curves) };
}
