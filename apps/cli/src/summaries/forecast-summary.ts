import { groupBy, sumOf, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { rowsIn } from './rows';
import { counted, figure, paragraph, textTable } from './text-table';

export function forecastSummary(results: readonly Table[]): string {
  const [bids, sources] = [rowsIn(results)(tables.energyBidsTable), rowsIn(results)(tables.forecastSourcesTable)];
  const total = sumOf(sources, ({ weightPercent }) => weightPercent);
  const days = [...groupBy(sources, ({ sourceDay }) => sourceDay)].map(([day, own]) => [
    day,
    figure((100 * sumOf(own, ({ weightPercent }) => weightPercent)) / total, 1),
  ]);
  const [mtus, zones] = (['mtu', 'zone'] as const).map((column) => new Set(bids.map((bid) => bid[column])).size);
  return paragraph(`forecast, ${counted(mtus, 'MTU')}`, [
    `${counted(bids.length, 'bid')} in ${counted(zones, 'zone')}, by the method ${sources[0]?.method}`,
    ...textTable(['rests on', 'weight, %'], days),
  ]);
}

export function backTestSummary(results: readonly Table[]): string {
  const ranked = rowsIn(results)(tables.backTestTable);
  const days = unique(rowsIn(results)(tables.dailyBackTestTable).map(({ day }) => day));
  return paragraph(`back-test, ${counted(ranked[0].testedMtus, 'MTU')} on ${counted(days.length, 'day')}`, [
    `the best allocation gains ${figure(ranked[0].bestGain)} EUR`,
    ...textTable(
      ['method', 'forecast error one, EUR', '% of that gain'],
      ranked.map((row) => [`${row.rank} ${row.method}`, figure(row.forecastErrorOne), figure(row.lossPercent, 2)]),
    ),
  ]);
}
