import { byProduct, firstNtcBorder, totalOf, Valuation, welfareLosses } from '@tieline/allocation';
import type {
  Allocation,
  Market,
  MeasureEffect,
  MtuError,
  Optimiser,
  ProductAllocations,
  Valued,
} from '@tieline/allocation';
import { largestFlows } from '@tieline/capacity';
import { InputError, sumOf, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { actualEnergyBidsTable, allocationsTable, energyBidsTable, placeOf } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { BID_TABLES } from '../market/allocate';
import { coverageOf, onActualBids } from '../market/actual-bids';
import { beforeAllocation } from '../market/market-capacity';
import { allocationMade, marketsOf } from '../market/markets';
import { optimiserOf, segmentsOf } from '../market/segments';
import type { Segment } from '../market/segments';
import { inMtu } from '../process';

/** Allocations are often passed on rounded. */
const TOLERANCE_MW = 0.05;

export interface ValidatedDay {
  readonly errors: readonly MtuError[];
  readonly effects: readonly MeasureEffect[];
  /** Why some MTUs are not validated. */
  readonly gaps: readonly string[];
}

function refuseUnheld(study: Study, market: Market, made: ProductAllocations): void {
  const { region, flowBased, lta, ntc = lta } = market.capacity;
  const [allocated, first] = [totalOf(market, made), firstNtcBorder(market.capacity)];
  const reserved = flowBased ? largestFlows(flowBased, allocated.slice(0, first)) : [];
  const uses = [
    ...(flowBased?.ids.map((name, row) => ({ name, mw: reserved[row], most: flowBased.ram[row] })) ?? []),
    ...region.borders
      .map(({ from, to }, border) => ({ name: `${from}->${to}`, mw: allocated[border], most: ntc?.[border] ?? 0 }))
      .slice(first),
  ];
  const over = uses.find(({ mw, most }) => mw > Math.max(0, most) + TOLERANCE_MW);
  if (!over) return;
  const reason = `the allocation takes ${over.mw.toFixed(1)} MW of ${over.name}, whose actual capacity is ${over.most.toFixed(1)} MW`;
  throw new InputError(reason, { file: placeOf(study.require(allocationsTable), 0).file });
}

function energyValueOf({ marketValues }: Allocation, { from, to }: { from: string; to: string }): number {
  return marketValues.find((row) => row.from === from && row.to === to)?.energyValue ?? 0;
}

/** The allocation that other settings would have made of the forecast, valued on the actual bids (Art. 18(7)). */
function effectsOf(
  study: Study,
  forecast: readonly Market[],
  actual: Valuation,
  made: readonly Valued[],
  optimise: Optimiser,
) {
  const { allocation: settings, forecastValidation } = study.settings;
  const variants = [
    ...forecastValidation.markUps.map((value) => ({
      measure: 'mark-up' as const,
      value,
      markets: forecast,
      own: { markUp: value },
    })),
    ...forecastValidation.limitsPercent.map((value) => ({
      ...{ measure: 'limit' as const, value, markets: forecast.map((market) => ({ ...market, limits: undefined })) },
      own: { limitPercent: value, maxLimitPercent: Math.max(value, settings.maxLimitPercent) },
    })),
  ];
  return variants.map(({ measure, value, markets, own }): MeasureEffect => {
    const valued = actual.of(
      optimise(markets, { ...settings, ...own }).map((result, at) => byProduct(markets[at], result)),
    );
    const changeIn = (valueOf: (one: Valued) => number) => sumOf(valued, valueOf) - sumOf(made, valueOf);
    const gain = changeIn(({ welfare }) => welfare);
    const energySurplusChange = changeIn(({ result }) => result.energy.energySurplus);
    return { measure, value, savedEur: Math.max(0, gain), costEur: Math.max(0, -gain), energySurplusChange };
  });
}

function validateSegment(
  study: Study,
  segment: Segment,
  markets: readonly Market[],
  hasForecast: boolean,
  solver: Solver,
) {
  const { allocation: settings } = study.settings;
  const optimise = optimiserOf(solver, segment);
  const allocations = segment.mtus.map((mtu, at) => allocationMade(study, mtu, markets[at].capacity.region));
  segment.mtus.forEach((mtu, at) => inMtu(mtu, () => refuseUnheld(study, markets[at], allocations[at])));
  const actual = new Valuation(markets, settings, optimise);
  const [made, best, none] = [actual.of(allocations), actual.best(allocations), actual.ofNoAllocation()];
  const forecast = hasForecast ? marketsOf(study, segment).map(({ market }) => market) : undefined;
  const expected = forecast && new Valuation(forecast, settings, optimise).of(allocations);
  const errors = welfareLosses(best, made).map((welfareLoss, at): MtuError => ({
    mtu: segment.mtus[at],
    welfareLoss,
    welfareGain: made[at].welfare - none[at].welfare,
    energySurplusChange: made[at].result.energy.energySurplus - none[at].result.energy.energySurplus,
    borders: markets[at].capacity.region.borders.map(({ from, to }, border) => ({
      ...{ from, to, allocatedMw: made[at].result.allocated[border], bestMw: best[at].result.allocated[border] },
      forecastValue: expected ? energyValueOf(expected[at].result, { from, to }) : null,
      actualValue: energyValueOf(made[at].result, { from, to }),
    })),
  }));
  return { errors, effects: forecast ? effectsOf(study, forecast, actual, made, optimise) : [] };
}

/** HCZCA methodology, Art. 19(3) to (6), for the MTUs of one day. */
export function validateDay(
  given: Study,
  mtus: readonly Mtu[],
  solver: Solver,
  onMtus: (count: number) => void,
): ValidatedDay {
  if (!given.has(actualEnergyBidsTable)) return { errors: [], effects: [], gaps: ['there are no actual energy bids'] };
  const study = beforeAllocation(given);
  const onActual = onActualBids(study);
  const [hasActual, hasForecast] = [actualEnergyBidsTable, energyBidsTable].map((table) => coverageOf(study, table));
  const gaps = mtus.every(hasActual) ? [] : ['there are no actual energy bids'];
  const results = [];
  for (const segment of segmentsOf(onActual, mtus.filter(hasActual), BID_TABLES)) {
    const markets = marketsOf(onActual, segment);
    const missing = markets.flatMap((own) => own.missing?.message ?? []);
    gaps.push(...missing);
    if (missing.length === 0) {
      results.push(
        validateSegment(
          study,
          segment,
          markets.map(({ market }) => market),
          segment.mtus.every(hasForecast),
          solver,
        ),
      );
    }
    onMtus(segment.mtus.length);
  }
  return {
    errors: results.flatMap(({ errors }) => errors),
    effects: results.flatMap(({ effects }) => effects),
    gaps: unique(gaps),
  };
}
