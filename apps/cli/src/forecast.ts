import { FORECAST_METHODS, InputError } from '@tieline/market';
import { backTest, forecast } from '@tieline/processes';
import { answer, byName } from './answer';
import type { OutputOptions } from './answer';
import { dayFrom, periodFrom } from './flags';
import type { PeriodOptions } from './flags';
import { backTestSummary, forecastSummary } from './summaries/forecast-summary';
import { showProgress } from './terminal';

export interface ForecastOptions extends OutputOptions {
  readonly method?: string;
  readonly day?: string;
}

export type BackTestOptions = OutputOptions & PeriodOptions;

export async function runForecast(path: string, options: ForecastOptions): Promise<void> {
  const day = dayFrom('--day', options.day);
  const given = FORECAST_METHODS.find((name) => name === options.method);
  if (options.method !== undefined && !given)
    throw new InputError(`--method: "${options.method}" is none of ${FORECAST_METHODS.join(', ')}`);
  await answer({ command: 'forecast', path }, options, async (study) => {
    const method = given ?? study.settings.forecast.method;
    const otherDay = day === undefined || day === study.settings.day ? {} : { day, mtus: undefined };
    const results = await forecast(study.with([], { ...otherDay, forecast: { method } }), showProgress);
    return { named: byName(results), summary: () => forecastSummary(results) };
  });
}

export async function runBackTest(path: string, options: BackTestOptions): Promise<void> {
  const period = periodFrom(options);
  await answer({ command: 'back-test', path }, options, async (study) => {
    const { from = study.settings.backTest.from, to = study.settings.backTest.to } = period;
    const results = await backTest(study.with([], { backTest: { from, to } }), showProgress);
    return { named: byName(results), summary: () => backTestSummary(results) };
  });
}
