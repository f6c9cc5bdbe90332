import { forecastErrorOne, forecastErrorTwo, overAllocatedMw, recommendations } from '@tieline/allocation';
import type { BorderError, MtuError } from '@tieline/allocation';
import { daysBetween, groupBy, InputError, sumOf } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { daysOf } from '../days';
import { BID_TABLES } from '../market/allocate';
import { MARKET_CAPACITY_TABLES } from '../market/market-capacity';
import { stamped } from '../process';
import type { Process } from '../process';
import { withResultsOf } from '../stages';
import { validateDay } from './day';
import type { ValidatedDay } from './day';

const { actualEnergyBidsTable, allocationsTable, reserveDemandTable, tableOf } = tables;

export const DATED_TABLES = [
  allocationsTable,
  actualEnergyBidsTable,
  ...BID_TABLES,
  reserveDemandTable,
  ...MARKET_CAPACITY_TABLES,
];

export type DayResult = ValidatedDay & { readonly day: string | null };

/** The days of the validation period that ends with `last`. */
function periodUpTo(days: readonly DayResult[], last: DayResult, periodDays: number): DayResult[] {
  const age = ({ day }: DayResult) => (day && last.day ? daysBetween(day, last.day) : 0);
  return days.filter((own) => age(own) >= 0 && age(own) < periodDays);
}

/** What is not validated has no figure, and never counts as no error. */
function totalsOf(errors: readonly MtuError[]) {
  const orNull = (value: number) => (errors.length > 0 ? value : null);
  return {
    forecastErrorOne: orNull(forecastErrorOne(errors)),
    forecastErrorTwo: orNull(forecastErrorTwo(errors)),
    welfareGain: orNull(sumOf(errors, ({ welfareGain }) => welfareGain)),
    validatedMtus: errors.length,
  };
}

function borderRows(errors: readonly MtuError[]) {
  const nameOf = ({ from, to }: BorderError) => `${from}->${to}`;
  return [
    ...groupBy(
      errors.flatMap(({ borders }) => borders),
      nameOf,
    ),
  ].map(([name, own]) => {
    const mean = (rows: readonly BorderError[], column: 'allocatedMw' | 'forecastValue' | 'actualValue') =>
      sumOf(rows, (row) => row[column] ?? 0) / rows.length;
    const forecast = own.filter(({ forecastValue }) => forecastValue !== null);
    return {
      ...{
        from: own[0].from,
        to: own[0].to,
        forecastErrorTwo: forecastErrorTwo(errors, (border) => nameOf(border) === name),
      },
      ...{ meanAllocatedMw: mean(own, 'allocatedMw'), meanActualValue: mean(own, 'actualValue') },
      meanForecastValue: forecast.length > 0 ? mean(forecast, 'forecastValue') : null,
    };
  });
}

function measureRows({ day, effects }: DayResult) {
  return [...groupBy(effects, ({ measure, value }) => `${measure} ${value}`).values()].map((own) => {
    const total = (column: 'savedEur' | 'costEur' | 'energySurplusChange') => sumOf(own, (effect) => effect[column]);
    return {
      ...own[0],
      day,
      savedEur: total('savedEur'),
      costEur: total('costEur'),
      energySurplusChange: total('energySurplusChange'),
    };
  });
}

/** The summary, the borders and the recommendations cover the last `summaryDays`. */
export function resultTables(days: readonly DayResult[], periodDays: number, summaryDays = periodDays): Table[] {
  const errorsOf = (own: readonly DayResult[]) => own.flatMap(({ errors }) => errors);
  const period = periodUpTo(days, days[days.length - 1], summaryDays);
  const daily = days.map((own) => ({
    ...{ day: own.day, ...totalsOf(own.errors), validated: own.gaps.length === 0, detail: own.gaps.join('; ') || null },
    periodErrorTwo: totalsOf(errorsOf(periodUpTo(days, own, periodDays))).forecastErrorTwo,
  }));
  const summary = {
    ...{ firstDay: period[0].day, lastDay: period[period.length - 1].day, ...totalsOf(errorsOf(period)) },
    daysNotValidated: period.filter(({ gaps }) => gaps.length > 0).length,
  };
  return [
    tableOf(
      tables.forecastErrorsTable,
      errorsOf(days).map((error) => ({ ...error, overAllocatedMw: overAllocatedMw(error) })),
    ),
    tableOf(tables.dailyForecastErrorsTable, daily),
    tableOf(tables.forecastSummaryTable, [summary]),
    tableOf(tables.borderForecastErrorsTable, borderRows(errorsOf(period))),
    tableOf(
      tables.capacityValuesTable,
      errorsOf(days).flatMap(({ mtu, borders }) => stamped(mtu, borders)),
    ),
    tableOf(tables.forecastMeasuresTable, days.flatMap(measureRows)),
    tableOf(
      tables.recommendationsTable,
      recommendations(
        errorsOf(period),
        period.flatMap(({ effects }) => effects),
      ),
    ),
  ];
}

/** The RCC's forecast validation (HCZCA methodology, Art. 19). Of each day only its figures are kept. */
export const validateForecast: Process = async (study, progress) => {
  if (study.settings.allocation.process !== 'market-based')
    throw new InputError('only the market-based process has a forecast to validate');
  const solver = await loadSolver();
  const days = daysOf(study, DATED_TABLES);
  const results: DayResult[] = [];
  let hasAllocation = false;
  for (const [place, { day, open }] of days.entries()) {
    const own = await withResultsOf(open(), 'allocate', progress);

    const mtus = own.mtus(DATED_TABLES);
    let done = 0;
    const step = `validate-forecast, day ${place + 1} of ${days.length}`;
    const result = own.has(allocationsTable)
      ? validateDay(own, mtus, solver, (count) => progress?.(step, (done += count), mtus.length))
      : { errors: [], effects: [], gaps: ['there is no allocation'] };
    hasAllocation ||= own.has(allocationsTable);
    const lacking = mtus.length - result.errors.length;
    if (lacking > 0)
      study.warn(
        `${lacking} of ${mtus.length} MTUs${day ? ` of ${day}` : ''} are not validated: ${result.gaps.join('; ')}`,
      );
    results.push({ ...result, day });
  }
  if (!hasAllocation) study.require(allocationsTable);
  return resultTables(results, study.settings.forecastValidation.periodDays);
};
