import { sumOf } from '@tieline/market';
import { pricesTable, rowsOf, summaryTable } from '@tieline/tables';
import { congestionIncomeChart, netPositionsChart, priceRangeChart, pricesChart } from '../charts/market';
import { byZone, hasConverged, priceSpreads } from '../figures/market';
import type { Prices } from '../figures/market';
import { spreadOf, totalOf } from '../figures/series';
import { countOf, formatNumber } from '../format';
import { MARKET_STEPS } from '../results';
import type { Results } from '../results';
import { present, tableBlock } from './section';
import type { Block, Section, TableColumn } from './section';

function zoneTable(prices: Prices, { timeline, hours }: Results): Block {
  const positions = byZone(prices, timeline, 'netPosition');
  const zones = byZone(prices, timeline, 'price').map(({ name, values }, at) => ({
    name,
    price: spreadOf(values),
    position: spreadOf(positions[at].values),
    netExport: totalOf(positions[at].values) * hours,
  }));
  const columns: TableColumn<(typeof zones)[number]>[] = [
    { label: 'Zone', cell: ({ name }) => name },
    { label: 'Lowest price', unit: 'EUR/MWh', cell: ({ price }) => formatNumber(price.min, 2) },
    { label: 'Mean price', unit: 'EUR/MWh', cell: ({ price }) => formatNumber(price.mean, 2) },
    { label: 'Highest price', unit: 'EUR/MWh', cell: ({ price }) => formatNumber(price.max, 2) },
    { label: 'Lowest net position', unit: 'MW', cell: ({ position }) => formatNumber(position.min) },
    { label: 'Highest net position', unit: 'MW', cell: ({ position }) => formatNumber(position.max) },
    { label: 'Net export', unit: 'MWh', cell: ({ netExport }) => formatNumber(netExport) },
  ];
  return tableBlock({ title: 'Zones over all MTUs' }, columns, zones, Infinity);
}

export function marketSection(results: Results): Section | undefined {
  const { timeline } = results;
  const prices = results.table(MARKET_STEPS, pricesTable);
  const summary = results.table(MARKET_STEPS, summaryTable);
  if (!prices || !summary || prices.length === 0) return undefined;
  const { min, max } = spreadOf(rowsOf(prices).map(({ price }) => price));
  const converged = priceSpreads(prices, timeline).filter(hasConverged).length;
  const income = sumOf(rowsOf(summary), ({ congestionIncome }) => congestionIncome ?? 0);
  return {
    id: 'market',
    title: 'Day-ahead market',
    headlines: [
      { label: 'Day-ahead prices', value: `${formatNumber(min)} to ${formatNumber(max)}`, unit: 'EUR/MWh' },
      {
        label: 'One price for all zones in',
        value: formatNumber(converged),
        unit: `of ${countOf(summary.length, 'MTU')}`,
      },
      { label: 'Congestion income, energy', value: formatNumber(income), unit: 'EUR' },
    ],
    blocks: present<Block>([
      {
        kind: 'chart',
        half: true,
        title: 'Price range',
        caption: 'The lines meet where no limit splits the market.',
        chart: priceRangeChart(prices, timeline),
      },
      {
        kind: 'chart',
        half: true,
        title: 'Congestion income from energy',
        caption: 'What buyers pay less what sellers receive, per MTU.',
        chart: congestionIncomeChart(summary, timeline),
      },
      { kind: 'chart', title: 'Prices', caption: 'In EUR/MWh.', chart: pricesChart(prices, timeline) },
      {
        kind: 'chart',
        title: 'Net positions',
        caption: 'In MW. Exports are positive and blue, imports negative and orange.',
        chart: netPositionsChart(prices, timeline),
      },
      zoneTable(prices, results),
    ]),
  };
}
