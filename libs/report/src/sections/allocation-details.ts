import { groupBy, sumOf } from '@tieline/market';
import { limitNoticesTable, marketValuesTable, rowsOf } from '@tieline/tables';
import type { Row, summaryTable } from '@tieline/tables';
import { borderName, countOf, formatNumber } from '../format';
import { ALLOCATION_STEPS } from '../results';
import type { Results } from '../results';
import { tableBlock } from './section';
import type { Block, TableColumn } from './section';

type SummaryRow = Row<typeof summaryTable>;
type MarketValue = Row<typeof marketValuesTable>;

const REASONS: Readonly<Record<MarketValue['reason'], string>> = {
  'at-limit': 'At the limit',
  'worth-more-to-energy': 'Worth more to energy',
  'out-of-merit': 'No cheaper bid',
  indivisible: 'Indivisible bid',
};
const MOST_BORDERS = 20;

function mtuColumn({ timeline }: Results): TableColumn<{ readonly mtu: string | null }> {
  return { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] };
}

/** HCZCA methodology, Art. 3. */
export function surplusBlock(summary: readonly SummaryRow[], { study }: Results): Block {
  const total = (name: 'bspSurplus' | 'tsoSurplus' | 'reserveCongestionIncome') =>
    sumOf(summary, (row) => row[name] ?? 0);
  const parts = [total('bspSurplus'), total('tsoSurplus'), total('reserveCongestionIncome')];
  const maxPrice = formatNumber(study.settings.allocation.maxPrice);
  return {
    kind: 'table',
    title: 'Surplus from reserves',
    caption: `The TSOs' part values the demand that is met at the maximum price, ${maxPrice} EUR/MW/h, so only its changes say much.`,
    headings: ['Providers', 'TSOs', 'Congestion income', 'Together'].map((label) => ({ label, unit: 'EUR' })),
    rows: [[...parts, sumOf(parts, (eur) => eur)].map((eur) => formatNumber(eur))],
  };
}

/** Art. 17(1)(b). */
export function limitNoticesBlock(results: Results): Block {
  const table = results.table(ALLOCATION_STEPS, limitNoticesTable);
  const notices = table ? rowsOf(table) : [];
  const title = 'Notices of raised limits';
  if (notices.length === 0) return { kind: 'note', title, caption: 'No limit has to rise.' };
  const columns: TableColumn<(typeof notices)[number]>[] = [
    mtuColumn(results),
    { label: 'Border', cell: borderName },
    { label: 'Limit before', unit: '%', cell: ({ defaultPercent }) => formatNumber(defaultPercent, 2) },
    { label: 'Limit applied', unit: '%', cell: ({ limitPercent }) => formatNumber(limitPercent, 2) },
    { label: 'Allocated', unit: 'MW', cell: ({ mw }) => formatNumber(mw, 1) },
    { label: 'Reason', cell: ({ reason }) => reason },
  ];
  const mtus = countOf(new Set(notices.map(({ mtu }) => mtu)).size, 'MTU');
  return tableBlock(
    { title, caption: `To cover demand, a limit rises in ${mtus}. The regulators must be told.` },
    columns,
    notices,
  );
}

/** Art. 26(2)(d). */
export function marketValuesBlock(results: Results): Block | undefined {
  const table = results.table(ALLOCATION_STEPS, marketValuesTable);
  if (!table || table.length === 0) return undefined;
  const count = (rows: readonly MarketValue[], reason: string) => rows.filter((row) => row.reason === reason).length;
  const mean = (label: string, name: 'reserveValue' | 'energyValue'): TableColumn<MarketValue[]> => ({
    ...{ label, unit: 'EUR/MW/h' },
    cell: (rows) => formatNumber(sumOf(rows, (row) => row[name]) / rows.length, 2),
  });
  const worth = (rows: readonly MarketValue[]) => sumOf(rows, ({ reserveValue }) => reserveValue);
  const groups = groupBy(rowsOf(table), (row) => `${borderName(row)} ${row.product} ${row.direction}`);
  const columns: TableColumn<MarketValue[]>[] = [
    { label: 'Border', cell: ([row]) => borderName(row) },
    { label: 'Reserve', cell: ([{ product, direction }]) => `${product} ${direction}` },
    mean('Value to it', 'reserveValue'),
    mean('Value to energy', 'energyValue'),
    ...Object.entries(REASONS).map(([reason, label]) => ({
      ...{ label, unit: 'MTUs' },
      cell: (rows: MarketValue[]) => formatNumber(count(rows, reason)),
    })),
  ];
  const caption =
    'What one more MW is worth, as a mean over the MTUs in which the border has a use or a value. The most valuable to reserves come first.';
  const sorted = [...groups.values()].sort((a, b) => worth(b) - worth(a));
  return tableBlock({ title: 'Why borders carry no more', caption }, columns, sorted, MOST_BORDERS);
}

/** Art. 25(3). */
export function localProcurementBlock(summary: readonly SummaryRow[], results: Results): Block | undefined {
  const local = summary.filter(({ fallbackCause }) => fallbackCause !== null);
  if (local.length === 0) return undefined;
  const caption = `In ${countOf(local.length, 'MTU')} each zone procures by itself, with no allocation.`;
  const columns: TableColumn<SummaryRow>[] = [
    mtuColumn(results),
    { label: 'Cause', cell: (row) => row.fallbackCause ?? '' },
  ];
  return tableBlock({ title: 'Local procurement', caption }, columns, local);
}

export function searchBlock(summary: readonly SummaryRow[]): Block | undefined {
  const cutShort = summary.filter(({ searchFinished }) => searchFinished === false);
  if (cutShort.length === 0) return undefined;
  const gap = formatNumber(
    sumOf(cutShort, ({ gapEur }) => gapEur ?? 0),
    2,
  );
  return {
    kind: 'note',
    title: 'The search was cut short',
    caption: `In ${countOf(cutShort.length, 'MTU')} the result is feasible, but may lack up to ${gap} EUR of the best welfare. A higher allocation.timeBudgetSeconds may close the gap.`,
  };
}
