import { PRODUCTS, RESERVE_DIRECTIONS, sumOf } from '@tieline/market';
import {
  allocationsTable,
  constraintsTable,
  exchangesTable,
  ntcTable,
  reservePricesTable,
  rowsOf,
  shortagesTable,
  summaryTable,
} from '@tieline/tables';
import type { Row, Table } from '@tieline/tables';
import {
  allocatedProducts,
  allocationByBorderChart,
  allocationByProductChart,
  procurementCostChart,
  reserveIncomeChart,
  reservePricesChart,
  useOfLimitChart,
} from '../charts/allocation';
import { NOISE } from '../figures/constraints';
import { countOf, formatNumber } from '../format';
import { ALLOCATION_STEPS } from '../results';
import type { Results } from '../results';
import {
  limitNoticesBlock,
  localProcurementBlock,
  marketValuesBlock,
  searchBlock,
  surplusBlock,
} from './allocation-details';
import { present, tableBlock } from './section';
import type { Block, Section, TableColumn } from './section';

type Summary = Table<typeof summaryTable>;
type Shortage = Row<typeof shortagesTable>;

function allocationBlocks(allocations: Table<typeof allocationsTable>, summary: Summary, results: Results): Block[] {
  const { timeline } = results;
  const products = allocatedProducts(allocations);
  if (products.length === 0) return [{ kind: 'note', title: 'Allocation', caption: 'All capacity stays with energy.' }];
  const constraints = results.table(ALLOCATION_STEPS, constraintsTable);
  const left = constraints ?? results.table(ALLOCATION_STEPS, ntcTable);
  return present<Block>([
    {
      kind: 'chart',
      half: true,
      title: 'Allocation by product',
      caption: 'Summed over all oriented borders.',
      chart: allocationByProductChart(allocations, timeline),
    },
    left && {
      kind: 'chart',
      half: true,
      title: 'Use of the limit',
      caption: `The share of a ${constraints ? "constraint's RAM" : "border's NTC"} that goes to balancing.`,
      chart: useOfLimitChart(left, summary, timeline),
    },
    {
      kind: 'panels',
      size: 'half',
      title: 'Allocation by border',
      caption: 'In the direction of the capacity. Borders without any allocation are left out.',
      panels: products.map((title) => ({ title, chart: allocationByBorderChart(allocations, timeline, title) })),
    },
  ]);
}

function reservePrices(prices: Table<typeof reservePricesTable>, { timeline }: Results): Block {
  const rows = rowsOf(prices);
  const panels = PRODUCTS.flatMap((product) =>
    RESERVE_DIRECTIONS.filter((direction) =>
      rows.some((row) => row.product === product && row.direction === direction),
    ).map((direction) => ({
      title: `${product} ${direction}`,
      chart: reservePricesChart(prices, timeline, product, direction),
    })),
  );
  const caption =
    'Pay-as-cleared. Zones differ where the capacity between them is scarce. Each chart has its own scale.';
  return { kind: 'panels', size: 'half', title: 'Reserve prices', caption, panels };
}

function shortageBlock(shortages: readonly Shortage[], { timeline }: Results): Block {
  const title = 'Shortages';
  if (shortages.length === 0) return { kind: 'note', title, caption: 'All demand for reserves is met.' };
  const columns: TableColumn<Shortage>[] = [
    { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] },
    { label: 'Zone', cell: ({ zone }) => zone },
    { label: 'Product', cell: ({ product, direction }) => `${product} ${direction}` },
    { label: 'Shortage', unit: 'MW', cell: ({ mw }) => formatNumber(mw, 1) },
  ];
  const caption = 'Demand that stays unmet at the highest limit, the largest first.';
  return tableBlock(
    { title, caption },
    columns,
    shortages.toSorted((a, b) => b.mw - a.mw),
  );
}

export function allocationSection(results: Results): Section | undefined {
  const { timeline } = results;
  const allocations = results.table(ALLOCATION_STEPS, allocationsTable);
  const summary = results.table(ALLOCATION_STEPS, summaryTable);
  if (!allocations || !summary) return undefined;
  const prices = results.table(ALLOCATION_STEPS, reservePricesTable);
  const exchanges = results.table(ALLOCATION_STEPS, exchangesTable);
  const unmet = results.table(ALLOCATION_STEPS, shortagesTable);
  const shortages = (unmet ? rowsOf(unmet) : []).filter(({ mw }) => mw > NOISE);
  const allocated = sumOf(rowsOf(allocations), ({ mw }) => mw) / summary.length;
  const cost = sumOf(rowsOf(summary), ({ procurementCost }) => procurementCost ?? 0);
  const income = sumOf(exchanges ? rowsOf(exchanges) : [], ({ congestionIncome }) => congestionIncome);
  const shortMtus = new Set(shortages.map(({ mtu }) => mtu)).size;
  return {
    id: 'allocation',
    title: 'Allocation to balancing',
    headlines: [
      { label: 'Allocated to balancing', value: formatNumber(allocated), unit: 'MW, mean' },
      { label: 'Reserve procurement cost', value: formatNumber(cost), unit: 'EUR' },
      { label: 'Congestion income, reserves', value: formatNumber(income), unit: 'EUR' },
      { label: 'Reserve shortage in', value: formatNumber(shortMtus), unit: `of ${countOf(summary.length, 'MTU')}` },
    ],
    blocks: present<Block>([
      searchBlock(rowsOf(summary)),
      ...allocationBlocks(allocations, summary, results),
      prices && prices.length > 0 && reservePrices(prices, results),
      {
        kind: 'chart',
        half: true,
        title: 'Procurement cost',
        caption: 'The accepted reserve bids at their own prices, per MTU.',
        chart: procurementCostChart(summary, timeline),
      },
      exchanges &&
        exchanges.length > 0 && {
          kind: 'chart',
          half: true,
          title: 'Congestion income from reserves',
          caption: 'The difference in reserve prices on what crosses a border, per MTU.',
          chart: reserveIncomeChart(exchanges, timeline),
        },
      surplusBlock(rowsOf(summary), results),
      marketValuesBlock(results),
      limitNoticesBlock(results),
      localProcurementBlock(rowsOf(summary), results),
      shortageBlock(shortages, results),
    ]),
  };
}
