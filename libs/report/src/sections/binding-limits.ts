import { constraintsTable, shadowPricesTable } from '@tieline/tables';
import { bindingLimits, rowsAtPeak, tightestRows } from '../figures/constraints';
import type { BindingLimit, Constraint } from '../figures/constraints';
import { formatNumber, NO_FIGURE } from '../format';
import { ALLOCATION_STEPS, CAPACITY_STEPS, MARKET_STEPS } from '../results';
import type { Results } from '../results';
import { present, tableBlock } from './section';
import type { Block, TableColumn } from './section';

const MOST_ROWS = 12;

/** The terms of the RAM, with the sign that each enters with (Core day-ahead methodology, Art. 20 and 21). */
const RAM_TERMS = [
  { label: 'Fmax', column: 'fmax', always: true },
  { label: '− FRM', column: 'frm', always: true },
  { label: '− F0,Core', column: 'fcore', always: true },
  { label: '+ AMR', column: 'amr', always: true },
  { label: '+ LTA margin', column: 'ltaMargin', always: false },
  { label: '− CVA', column: 'cva', always: false },
  { label: '− IVA', column: 'iva', always: false },
  { label: '− F LTN', column: 'fltn', always: false },
  { label: '− Reserved', column: 'reserved', always: false },
] as const;

function ramBreakdown(title: string, caption: string, all: readonly Constraint[], { timeline }: Results): Block {
  const rows = all.slice(0, MOST_ROWS);
  const terms = RAM_TERMS.filter(({ column, always }) =>
    rows.some((row) => row[column] !== null && (always || row[column] !== 0)),
  );
  const hasFmax = rows.some(({ fmax }) => fmax);
  const columns = present<TableColumn<Constraint>>([
    { label: 'Constraint', cell: describe },
    rows.some(({ tso }) => tso) && { label: 'TSO', cell: ({ tso }) => tso ?? NO_FIGURE },
    { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] },
    ...terms.map(({ label, column }) => ({ label, unit: 'MW', cell: (row: Constraint) => formatNumber(row[column]) })),
    { label: terms.length > 0 ? '= RAM' : 'RAM', unit: 'MW', cell: ({ ram }) => formatNumber(ram) },
    hasFmax && {
      label: 'RAM',
      unit: '% of Fmax',
      cell: ({ ram, fmax }) => formatNumber(fmax ? (100 * ram) / fmax : null),
    },
  ]);
  return tableBlock({ title, caption }, columns, rows);
}

/** JAO numbers its rows, and a number alone tells the reader nothing. */
function describe({ id, cneName, contName }: Constraint): string {
  return /^\d+$/.test(id) && cneName ? `${id}: ${cneName}${contName ? ` after ${contName}` : ''}` : id;
}

function shadowPriceTable(limits: readonly BindingLimit[], rows: readonly Constraint[], results: Results): Block {
  const { timeline, hours } = results;
  const names = new Map(rows.map((row) => [row.id, describe(row)]));
  const title = `${rows.length > 0 ? 'Constraints' : 'Limits'} that bind the market most`;
  const columns: TableColumn<BindingLimit>[] = [
    { label: 'Limit', cell: ({ id }) => names.get(id) ?? id },
    { label: 'Binds in', unit: 'MTUs', cell: ({ mtuCount }) => formatNumber(mtuCount) },
    { label: 'Mean shadow price', unit: 'EUR/MWh', cell: (limit) => formatNumber(limit.priceSum / limit.mtuCount, 2) },
    { label: 'Highest', unit: 'EUR/MWh', cell: ({ peak }) => formatNumber(peak.price, 2) },
    { label: 'Highest at', unit: '', cell: ({ peak }) => timeline.labels[timeline.placeOf(peak.mtu)] },
    { label: 'Sum over time', unit: 'EUR/MW', cell: ({ priceSum }) => formatNumber(priceSum * hours) },
  ];
  const caption = 'Ranked by the shadow price times the hours. The mean is over the MTUs in which the limit binds.';
  return tableBlock({ title, caption }, columns, limits, MOST_ROWS);
}

/** What holds the market back. Where no constraint binds, or no market ran, the tightest ones stand in. */
export function bindingLimitBlocks(results: Results, presolved: readonly Constraint[]): Block[] {
  const shadowPrices = results.table(MARKET_STEPS, shadowPricesTable);
  const constraints = results.table([...ALLOCATION_STEPS, ...CAPACITY_STEPS], constraintsTable);
  const limits = shadowPrices ? bindingLimits(shadowPrices) : [];
  const binding = constraints ? rowsAtPeak(constraints, limits) : [];
  const ids = new Set(binding.map(({ id }) => id));
  const tightest = binding.length > 0 ? [] : tightestRows(presolved);
  // Beside constraints, the other limits are the borders of the LTA domain, which would crowd them out.
  const shown = binding.length > 0 ? limits.filter(({ id }) => ids.has(id)) : limits;
  return present<Block>([
    shown.length > 0 && shadowPriceTable(shown, binding, results),
    shadowPrices &&
      shown.length === 0 && { kind: 'note', title: 'Shadow prices', caption: 'No limit binds in any MTU.' },
    binding.length > 0 &&
      ramBreakdown('RAM of these constraints', 'Each in the MTU of its highest shadow price.', binding, results),
    tightest.length > 0 &&
      ramBreakdown('Presolved constraints with the least RAM', 'Each in the MTU of its lowest RAM.', tightest, results),
  ]);
}
