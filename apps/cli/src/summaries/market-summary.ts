import { groupBy, sumOf } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { fromRows, highest, lowest, mean } from './rows';
import type { Description } from './rows';
import { counted, figure, textTable } from './text-table';

function describeTotals(rows: readonly Row<typeof tables.summaryTable>[]): string[] {
  const total = (column: 'energySurplus' | 'congestionIncome' | 'procurementCost') =>
    `${figure(sumOf(rows, (row) => row[column] ?? 0))} EUR`;
  const energy = `energy surplus ${total('energySurplus')}, of which congestion income ${total('congestionIncome')}`;
  if (rows.every(({ limitPercent }) => limitPercent === null)) return [energy];
  const limit = figure(highest(rows.map(({ limitPercent }) => limitPercent ?? 0)), 1);
  const short = counted(rows.filter(({ fallback }) => fallback).length, 'MTU');
  return [energy, `reserves cost ${total('procurementCost')}; highest limit ${limit} %; shortage in ${short}`];
}

function priceRange(rows: readonly { price: number | null }[]): string[] {
  const prices = rows.flatMap(({ price }) => price ?? []);
  return [mean(prices, (price) => price), lowest(prices), highest(prices)].map((price) => figure(price, 2));
}

export const MARKET_DESCRIPTIONS: readonly Description[] = [
  fromRows(tables.summaryTable, describeTotals),
  fromRows(tables.allocationsTable, (rows) => {
    const borders = [...groupBy(rows, ({ from, to, product }) => `${from}->${to} ${product}`)]
      .sort(([, a], [, b]) => sumOf(b, ({ mw }) => mw) - sumOf(a, ({ mw }) => mw))
      .map(([name, own]) => [name, figure(own.length), figure(highest(own.map(({ mw }) => mw)), 1)]);
    if (borders.length === 0) return ['no capacity is allocated to balancing'];
    return textTable(['largest allocations', 'MTUs', 'highest MW'], borders.slice(0, 10));
  }),
  fromRows(tables.reservePricesTable, (rows) =>
    textTable(
      ['reserve price, EUR/MW/h', 'mean', 'lowest', 'highest'],
      [...groupBy(rows, ({ product, direction }) => `${product} ${direction}`)].map(([name, own]) => [
        name,
        ...priceRange(own),
      ]),
    ),
  ),
  fromRows(tables.pricesTable, (rows) =>
    textTable(
      ['price, EUR/MWh', 'mean', 'lowest', 'highest', 'mean net position, MW'],
      [...groupBy(rows, ({ zone }) => zone)].map(([zone, own]) => [
        zone,
        ...priceRange(own),
        figure(mean(own, ({ netPosition }) => netPosition ?? NaN)),
      ]),
    ),
  ),
];
