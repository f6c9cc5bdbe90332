import { byProduct, ShortHistoryError, Valuation, welfareLosses } from '@tieline/allocation';
import { dayOf, FORECAST_METHODS, groupBy, InputError, sumOf } from '@tieline/market';
import type { ForecastMethod, Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { daysOf } from '../days';
import { coverageOf, onActualBids } from '../market/actual-bids';
import { BID_TABLES } from '../market/allocate';
import { marketsOf } from '../market/markets';
import { optimiserOf, segmentsOf } from '../market/segments';
import type { Process } from '../process';
import { forecastDay } from './forecast';
import { History } from './history';
import { withCapacities } from './scenarios';

const { actualEnergyBidsTable, reserveBidsTable, reserveDemandTable, tableOf } = tables;

/** Less than a cent is the solver's noise. */
const CENT = 0.01;

interface Score {
  readonly method: ForecastMethod;
  readonly forecastErrorOne: number;
  readonly bestGain: number;
  readonly testedMtus: number;
}

function totalsOf(scores: readonly Score[]) {
  return [...groupBy(scores, ({ method }) => method)].map(([method, own]) => {
    const [forecastErrorOne, bestGain, testedMtus] = (['forecastErrorOne', 'bestGain', 'testedMtus'] as const).map(
      (column) => sumOf(own, (score) => score[column]),
    );
    const lossPercent = bestGain > CENT ? (100 * forecastErrorOne) / bestGain : null;
    return { method, forecastErrorOne, bestGain, testedMtus, lossPercent };
  });
}

/** Allocates on each method's forecast, and values that on the actual bids (HCZCA methodology, Art. 19(4)). */
function testDay(
  study: Study,
  mtus: readonly Mtu[],
  history: History,
  solver: Solver,
  onMtus: (count: number) => void,
) {
  const { allocation: settings } = study.settings;
  const forecasts = FORECAST_METHODS.map((method) => study.with(forecastDay(study, { mtus, method, history }, solver)));
  const onActual = onActualBids(study);
  const scores: Score[] = [];
  for (const segment of segmentsOf(onActual, mtus, BID_TABLES)) {
    const [markets, ...expected] = [onActual, ...forecasts].map((own) =>
      marketsOf(own, segment).map(({ market, missing }) => {
        if (missing) throw missing;
        return market;
      }),
    );
    const optimise = optimiserOf(solver, segment);
    const actual = new Valuation(markets, settings, optimise);
    const [best, none] = [actual.best(), actual.ofNoAllocation()];
    const bestGain = sumOf(best, ({ welfare }) => welfare) - sumOf(none, ({ welfare }) => welfare);
    FORECAST_METHODS.forEach((method, place) => {
      const made = optimise(expected[place], settings).map((result, at) => byProduct(markets[at], result));
      const forecastErrorOne = sumOf(welfareLosses(best, actual.of(made)), (eur) => eur);
      scores.push({ method, forecastErrorOne, bestGain, testedMtus: segment.mtus.length });
    });
    onMtus(segment.mtus.length);
  }
  return totalsOf(scores);
}

/** Ranks the methods by forecast error one, all on the same MTUs. Of each day only its figures are kept. */
export const backTest: Process = async (study, progress) => {
  if (study.settings.allocation.process !== 'market-based')
    throw new InputError('only the market-based process has a forecast to test');
  const { from, to } = study.settings.backTest;
  const period = from === undefined && to === undefined ? study : study.with([], { day: undefined });
  const [history, solver] = [new History(study), await loadSolver()];
  const days = daysOf(period, [actualEnergyBidsTable]).flatMap(({ day, open }) =>
    day !== null && day >= (from ?? day) && day <= (to ?? day) ? [{ day, open }] : [],
  );
  const daily = [];
  let lastReason = 'the period has no day with actual-energy-bids';
  for (const [place, { day, open }] of days.entries()) {
    const given = open();
    const leaveOut = (reason: string) => study.warn(`${day} is not tested: ${(lastReason = reason)}`);
    const hasAll = [actualEnergyBidsTable, reserveBidsTable, reserveDemandTable].map((one) => coverageOf(given, one));
    const all = given.mtus([]).filter((mtu) => dayOf(mtu) === day);
    const mtus = all.filter((mtu) => hasAll.every((has) => has(mtu)));
    const lacking = 'no actual energy bids, reserve bids or reserve demand';
    if (mtus.length === 0) {
      leaveOut(`it has ${lacking}`);
      continue;
    }
    if (mtus.length < all.length) study.warn(`${all.length - mtus.length} MTUs of ${day} have ${lacking}`);
    let done = 0;
    const onMtus = (count: number) =>
      progress?.(`back-test, day ${place + 1} of ${days.length}`, (done += count), mtus.length);
    try {
      const scores = testDay(await withCapacities(given, progress), mtus, history, solver, onMtus);
      daily.push(...scores.map((score) => ({ day, ...score })));
    } catch (error) {
      if (!(error instanceof ShortHistoryError)) throw error;
      leaveOut(error.reason);
    }
  }
  if (daily.length === 0) throw new InputError(`no day can be tested: ${lastReason}`);
  const totals = totalsOf(daily).sort((a, b) => a.forecastErrorOne - b.forecastErrorOne);
  const ranked = totals.map((own) => ({
    ...own,
    rank: 1 + totals.filter((other) => other.forecastErrorOne < own.forecastErrorOne - CENT).length,
  }));
  return [tableOf(tables.backTestTable, ranked), tableOf(tables.dailyBackTestTable, daily)];
};
