import { PRODUCTS } from '@tieline/market';
import type { Product, ReserveDirection } from '@tieline/market';
import { rowsOf } from '@tieline/tables/model';
import type { allocationsTable, exchangesTable, reservePricesTable, summaryTable, Table } from '@tieline/tables/model';
import { NOISE, useOfCapacity } from '../figures/constraints';
import { overTime, seriesBy } from '../figures/series';
import type { Values } from '../figures/series';
import { borderName } from '../format';
import type { Timeline } from '../timeline';
import { bars, COLOURS, stepLine, timeChart } from './chart';
import type { Chart } from './chart';
import { heatmap } from './heatmap';

type Allocations = Table<typeof allocationsTable>;
type Summary = Table<typeof summaryTable>;

const PRODUCT_COLOURS: Readonly<Record<Product, string>> = {
  aFRR: COLOURS.blue,
  mFRR: COLOURS.orange,
  RR: COLOURS.ink,
};

export function allocatedProducts(allocations: Allocations): Product[] {
  const rows = rowsOf(allocations);
  return PRODUCTS.filter((product) => rows.some((row) => row.product === product && row.mw > NOISE));
}

export function allocationByProductChart(allocations: Allocations, timeline: Timeline): Chart {
  const series = allocatedProducts(allocations).map((product) => {
    const rows = rowsOf(allocations).filter((row) => row.product === product);
    return bars(
      product,
      overTime(rows, timeline, ({ mw }) => mw, 0),
      PRODUCT_COLOURS[product],
      'all',
    );
  });
  return timeChart(timeline, 'MW', series);
}

/** It has a row for each border that any product uses, and their common scale, so that the products compare. */
export function allocationByBorderChart(allocations: Allocations, timeline: Timeline, product: Product): Chart {
  const used = rowsOf(allocations).filter(({ mw }) => mw > NOISE);
  const series = seriesBy(used, borderName, (rows) =>
    overTime(rows, timeline, (row) => (row.product === product ? row.mw : 0), 0),
  );
  return heatmap(series, timeline, { unit: 'MW', scaleFor: used.map(({ mw }) => mw) });
}

/** `left` is the capacity left for energy: `constraints` or `ntc`. */
export function useOfLimitChart(left: Table, summary: Summary, timeline: Timeline): Chart {
  const limit = overTime(rowsOf(summary), timeline, ({ limitPercent }) => limitPercent);
  const { highest, mean } = useOfCapacity(left, timeline);
  return timeChart(timeline, '%', [
    { ...bars('Highest', highest, COLOURS.paleSky), barGap: '-100%' },
    { ...bars('Mean', mean, COLOURS.blue), barGap: '-100%' },
    stepLine('Limit', limit, COLOURS.ink, true),
  ]);
}

/** One border's share of the capacity, under the limit that is applied and the most that it may rise to. */
export function borderLimitChart(share: Values, limit: Values, ceiling: number | null, timeline: Timeline): Chart {
  const highest =
    ceiling === null
      ? []
      : [
          stepLine(
            `Ceiling, ${ceiling} %`,
            limit.map(() => ceiling),
            COLOURS.vermilion,
            true,
          ),
        ];
  return timeChart(timeline, '%', [
    bars('Taken', share, COLOURS.sky),
    stepLine('Limit', limit, COLOURS.ink),
    ...highest,
  ]);
}

export function reservePricesChart(
  reservePrices: Table<typeof reservePricesTable>,
  timeline: Timeline,
  product: Product,
  direction: ReserveDirection,
): Chart {
  const rows = rowsOf(reservePrices).filter((row) => row.product === product && row.direction === direction);
  const series = seriesBy(
    rows,
    ({ zone }) => zone,
    (own) => overTime(own, timeline, ({ price }) => price),
  );
  return heatmap(series, timeline, { unit: 'EUR/MW/h' });
}

export function procurementCostChart(summary: Summary, timeline: Timeline): Chart {
  const cost = overTime(rowsOf(summary), timeline, ({ procurementCost }) => procurementCost);
  return timeChart(timeline, 'EUR', [bars('Procurement cost', cost, COLOURS.blue)]);
}

export function reserveIncomeChart(exchanges: Table<typeof exchangesTable>, timeline: Timeline): Chart {
  const rows = rowsOf(exchanges);
  const series = PRODUCTS.filter((product) => rows.some((row) => row.product === product)).map((product) => {
    const income = overTime(rows, timeline, (row) => (row.product === product ? row.congestionIncome : 0), 0);
    return bars(product, income, PRODUCT_COLOURS[product], 'all');
  });
  return timeChart(timeline, 'EUR', series);
}
