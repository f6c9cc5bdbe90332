import { byProduct, Valuation } from '@tieline/allocation';
import type { Market, Optimiser, Valued } from '@tieline/allocation';
import { findBorder, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { validateDay } from '../forecast-validation/day';
import type { ValidatedDay } from '../forecast-validation/day';
import { coverageOf, onActualBids } from '../market/actual-bids';
import { BID_TABLES } from '../market/allocate';
import { beforeAllocation } from '../market/market-capacity';
import { allocationMade, marketsOf } from '../market/markets';
import { optimiserOf, segmentsOf } from '../market/segments';
import type { Segment } from '../market/segments';
import type { OperatedDay } from './operated-day';

const { allocationsTable, limitNoticesTable, tableOf } = tables;
const NO_LIMIT = { limitPercent: 100, maxLimitPercent: 100 };

const welfareOf = (valued: readonly Valued[]) => sumOf(valued, ({ welfare }) => welfare);

function withFixedLimits(market: Market): Market {
  const fixed = [...(market.limits ?? [])].map(
    ([border, { limitPercent }]) => [border, { limitPercent, maxLimitPercent: limitPercent }] as const,
  );
  return { ...market, limits: new Map(fixed) };
}

/** HCZCA methodology, Art. 26(7)(e) and (f): the allocation made, against that of a limit which cannot rise. */
function increaseTables(study: Study, segment: Segment, actual: Valuation, made: Valued[], optimise: Optimiser) {
  const { allocation: settings } = study.settings;
  const notices = segment.mtus.map((mtu) => study.rows(limitNoticesTable, mtu));
  if (notices.flat().length === 0) return [];
  const isForecast =
    settings.process === 'market-based' && segment.mtus.every(coverageOf(study, tables.energyBidsTable));
  const seen = isForecast ? marketsOf(study, segment).map(({ market }) => market) : actual.markets;
  const results = optimise(seen.map(withFixedLimits), { ...settings, maxLimitPercent: settings.limitPercent });
  const fixed = actual.of(results.map((result, at) => byProduct(seen[at], result)));
  const increases = segment.mtus.flatMap((mtu, at) =>
    notices[at].map((notice) => {
      const border = findBorder(seen[at].capacity.region, notice.from, notice.to);
      if (border < 0) throw tables.cellError(notice, 'to', `there is no border from ${notice.from} to ${notice.to}`);
      return { ...notice, mtu, addedMw: Math.max(0, notice.mw - results[at].allocated[border]) };
    }),
  );
  const effects = segment.mtus.map((mtu, at) => {
    const energySurplusChange = made[at].result.energy.energySurplus - fixed[at].result.energy.energySurplus;
    const reserveSurplusChange = made[at].welfare - fixed[at].welfare - energySurplusChange;
    return { mtu, energySurplusChange, reserveSurplusChange };
  });
  return [tableOf(tables.limitIncreasesTable, increases), tableOf(tables.limitIncreaseEffectsTable, effects)];
}

/** What the best allocation without a limit adds to the one made (Art. 26(12)(b)), and the rises of the limit. */
function againstOtherLimits(market: Study, mtus: readonly Mtu[], solver: Solver) {
  const study = beforeAllocation(market);
  const [onActual, settings] = [onActualBids(study), study.settings.allocation];
  const increases: Table[] = [];
  let potential = 0;
  for (const segment of segmentsOf(onActual, mtus, BID_TABLES)) {
    const markets = marketsOf(onActual, segment).map((own) => own.market);
    const optimise = optimiserOf(solver, segment);
    const actual = new Valuation(markets, settings, optimise);
    const made = actual.of(segment.mtus.map((mtu, at) => allocationMade(study, mtu, markets[at].capacity.region)));
    const unlimited = markets.map((own) => ({ ...own, limits: undefined }));
    potential += welfareOf(new Valuation(unlimited, { ...settings, ...NO_LIMIT }, optimise).best()) - welfareOf(made);
    increases.push(...increaseTables(study, segment, actual, made, optimise));
  }
  return { potential, increases };
}

/** One day of the forecast and welfare reports. Only the first needs other mark-ups and limits tried. */
export function allocationWelfare(
  { day, mtus, market, gaps }: OperatedDay,
  withMeasures: boolean,
  solver: Solver,
  onMtus: (count: number) => void,
): ValidatedDay & { readonly tables: readonly Table[] } {
  if (!market.has(allocationsTable)) {
    const reasons = gaps.length > 0 ? gaps : ['there is no allocation, and not all inputs to calculate it'];
    return { errors: [], effects: [], gaps: reasons, tables: [] };
  }
  const { allocation, forecastValidation } = market.settings;
  const isMarketBased = allocation.process === 'market-based';
  const measures = withMeasures && isMarketBased ? {} : { markUps: [], limitsPercent: [] };
  const study = market.with([], { forecastValidation: { ...forecastValidation, ...measures } });
  const validated = validateDay(study, mtus, solver, onMtus);
  const { errors } = validated;
  if (errors.length === 0) return { ...validated, tables: [] };
  const covered = errors.map(({ mtu }) => mtu);
  const { potential, increases } = againstOtherLimits(study, covered, solver);
  const total = (column: 'welfareGain' | 'energySurplusChange' | 'welfareLoss') => sumOf(errors, (own) => own[column]);
  const forecastLoss = isMarketBased ? total('welfareLoss') : 0;
  const raised = covered.filter((mtu) => study.rows(limitNoticesTable, mtu).length > 0);
  const row = {
    ...{ day, process: allocation.process, mtus: covered.length, forecastLoss },
    welfareGain: total('welfareGain'),
    energySurplusChange: total('energySurplusChange'),
    reserveSurplusChange: total('welfareGain') - total('energySurplusChange'),
    unappliedLoss: Math.max(0, potential - forecastLoss),
    raisedMtus: study.has(limitNoticesTable) ? raised.length : null,
  };
  return { ...validated, tables: [tableOf(tables.dailyWelfareTable, [row]), ...increases] };
}
