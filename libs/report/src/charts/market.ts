import { rowsOf } from '@tieline/tables/model';
import type { summaryTable, Table } from '@tieline/tables/model';
import { byZone, priceSpreads } from '../figures/market';
import type { Prices } from '../figures/market';
import { overTime } from '../figures/series';
import type { Timeline } from '../timeline';
import { bars, COLOURS, stepLine, timeChart } from './chart';
import type { Chart } from './chart';
import { heatmap } from './heatmap';

export function priceRangeChart(prices: Prices, timeline: Timeline): Chart {
  const spreads = priceSpreads(prices, timeline);
  const [lowest, highest] = (['min', 'max'] as const).map((end) => spreads.map((spread) => spread[end]));
  return timeChart(timeline, 'EUR/MWh', [
    stepLine('Dearest zone', highest, COLOURS.vermilion),
    stepLine('Cheapest zone', lowest, COLOURS.blue, true),
  ]);
}

export function pricesChart(prices: Prices, timeline: Timeline): Chart {
  return heatmap(byZone(prices, timeline, 'price'), timeline, { unit: 'EUR/MWh', wide: true });
}

export function netPositionsChart(prices: Prices, timeline: Timeline): Chart {
  return heatmap(byZone(prices, timeline, 'netPosition'), timeline, { unit: 'MW', wide: true, diverging: true });
}

export function congestionIncomeChart(summary: Table<typeof summaryTable>, timeline: Timeline): Chart {
  const income = overTime(rowsOf(summary), timeline, ({ congestionIncome }) => congestionIncome);
  return timeChart(timeline, 'EUR', [bars('Congestion income', income, COLOURS.blue)]);
}
