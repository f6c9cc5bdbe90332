import { FORECAST_METHODS, groupBy, InputError, isDay, sumOf, unique } from '@tieline/market';
import { backTest, forecast } from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import { deliver, openStudy, showProgress } from './study-commands';
import type { OutputOptions } from './study-commands';
import { counted, figure, textTable } from './text-table';

export interface ForecastOptions extends OutputOptions {
  readonly method?: string;
  readonly day?: string;
}

export interface BackTestOptions extends OutputOptions {
  readonly from?: string;
  readonly to?: string;
}

function dayFrom(flag: string, text: string | undefined): string | undefined {
  if (text === undefined || isDay(text)) return text;
  throw new InputError(`${flag}: "${text}" is not a date like 2026-06-17`);
}

function rowsIn<D extends TableDefinition>(results: readonly Table[], definition: D) {
  const table = tables.findTable(results, definition);
  return table ? tables.rowsOf(table) : [];
}

function forecastSummary(results: readonly Table[]): string[] {
  const [bids, sources] = [rowsIn(results, tables.energyBidsTable), rowsIn(results, tables.forecastSourcesTable)];
  const total = sumOf(sources, ({ weightPercent }) => weightPercent);
  const days = [...groupBy(sources, ({ sourceDay }) => sourceDay)].map(([day, own]) => [
    day,
    figure((100 * sumOf(own, ({ weightPercent }) => weightPercent)) / total, 1),
  ]);
  const [mtus, zones] = (['mtu', 'zone'] as const).map((column) => new Set(bids.map((bid) => bid[column])).size);
  return [
    `forecast, ${counted(mtus, 'MTU')}`,
    `${counted(bids.length, 'bid')} in ${counted(zones, 'zone')}, by the method ${sources[0]?.method}`,
    ...textTable(['rests on', 'weight, %'], days),
  ];
}

function backTestSummary(results: readonly Table[]): string[] {
  const ranked = rowsIn(results, tables.backTestTable);
  const days = unique(rowsIn(results, tables.dailyBackTestTable).map(({ day }) => day));
  return [
    `back-test, ${counted(ranked[0].testedMtus, 'MTU')} on ${counted(days.length, 'day')}`,
    `the best allocation gains ${figure(ranked[0].bestGain)} EUR`,
    ...textTable(
      ['method', 'forecast error one, EUR', '% of that gain'],
      ranked.map((row) => [`${row.rank} ${row.method}`, figure(row.forecastErrorOne), figure(row.lossPercent, 2)]),
    ),
  ];
}

async function show(path: string, options: OutputOptions, results: readonly Table[], describe: typeof forecastSummary) {
  const names = results.map(({ definition }) => tables.fileStemOf(definition.name)).join(', ');
  const indented = (line: string, at: number) => (at > 0 && line ? `  ${line}` : line);
  await deliver(path, options, {
    named: results.map((table) => [table.definition.name, table]),
    summary: () => describe(results).map(indented).join('\n'),
    closing: options.out
      ? `Wrote to ${options.out}: ${names}.`
      : `Add --out <folder> or --json for the tables: ${names}.`,
  });
}

export async function runForecast(path: string, options: ForecastOptions): Promise<void> {
  const day = dayFrom('--day', options.day);
  const study = openStudy(path);
  const { method: given = study.settings.forecast.method } = options;
  const method = FORECAST_METHODS.find((name) => name === given);
  if (!method) throw new InputError(`--method: "${given}" is none of ${FORECAST_METHODS.join(', ')}`);
  const otherDay = day === undefined || day === study.settings.day ? {} : { day, mtus: undefined };
  const results = await forecast(study.with([], { ...otherDay, forecast: { method } }), showProgress);
  await show(path, options, results, forecastSummary);
}

export async function runBackTest(path: string, options: BackTestOptions): Promise<void> {
  const study = openStudy(path);
  const { from = study.settings.backTest.from, to = study.settings.backTest.to } = options;
  const period = { from: dayFrom('--from', from), to: dayFrom('--to', to) };
  await show(path, options, await backTest(study.with([], { backTest: period }), showProgress), backTestSummary);
}
