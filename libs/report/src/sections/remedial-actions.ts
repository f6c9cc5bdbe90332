import { groupBy, sumOf, unique } from '@tieline/market';
import { marginsTable, optimisationTable, remedialActionsTable, remedialWelfareTable, rowsOf } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { bars, COLOURS, stepLine, timeChart } from '../charts/chart';
import { overTime, spreadOf } from '../figures/series';
import { countOf, formatNumber, NO_FIGURE } from '../format';
import type { Results } from '../results';
import { present, tableBlock } from './section';
import type { Block, Section, TableColumn } from './section';

type Applied = Row<typeof remedialActionsTable>;
type Margin = Row<typeof marginsTable>;

const SHOWN_CNECS = 12;

function objectiveChart(rows: readonly Row<typeof optimisationTable>[], { timeline, study }: Results): Block {
  const line = (name: string, column: 'before' | 'after', colour: string) =>
    stepLine(
      name,
      overTime(rows, timeline, (row) => row[column]),
      colour,
      column === 'before',
    );
  const proven = rows.filter(({ optimal }) => optimal).length;
  return {
    kind: 'chart',
    half: true,
    title: `Least ${study.settings.remedialActions.objective} margin`,
    caption: `The objective of the optimisation. It is the proven optimum in ${proven} of ${countOf(rows.length, 'MTU')}.`,
    chart: timeChart(timeline, 'MW', [
      line('Without actions', 'before', COLOURS.orange),
      line('With', 'after', COLOURS.blue),
    ]),
  };
}

function welfareChart(rows: readonly Row<typeof remedialWelfareTable>[], { timeline }: Results): Block {
  const total = (column: 'withActions' | 'withoutActions') => formatNumber(sumOf(rows, (row) => row[column]));
  const gains = overTime(rows, timeline, (row) => row.withActions - row.withoutActions);
  return {
    kind: 'chart',
    half: true,
    title: 'What the actions add to the energy surplus',
    caption:
      `In all ${total('withActions')} EUR with them and ${total('withoutActions')} without. They widen the domain ` +
      "around the grid model's exchanges, so the market can lose where it clears elsewhere.",
    chart: timeChart(timeline, 'EUR', [bars('Gain', gains, COLOURS.blue)]),
  };
}

function appliedActions(rows: readonly Applied[]): Block {
  const tapsOf = (own: readonly Applied[]) => {
    const { min, max } = spreadOf(own.map(({ tap }) => tap));
    return unique([min, max].map((tap) => formatNumber(tap))).join(' to ');
  };
  const columns: TableColumn<Applied[]>[] = [
    { label: 'Action', cell: ([{ id }]) => id },
    { label: 'TSO', cell: ([{ tso }]) => tso ?? NO_FIGURE },
    { label: 'Applied', cell: ([{ contingency }]) => (contingency === null ? 'preventively' : `after ${contingency}`) },
    { label: 'Tap', unit: '', cell: tapsOf },
    { label: 'MTUs', unit: '', cell: ({ length }) => formatNumber(length) },
  ];
  const title = 'Applied actions';
  if (rows.length === 0)
    return { kind: 'note', title, caption: 'No action improves the least margin within the limits.' };
  return tableBlock({ title }, columns, [...groupBy(rows, ({ id, contingency }) => `${id}\n${contingency}`).values()]);
}

function tightestCnecs(rows: readonly Margin[], { timeline }: Results): Block {
  const worstFirst = rows.toSorted((a, b) => a.marginBefore - b.marginBefore);
  const worstOfEach = [...groupBy(worstFirst, ({ id }) => id).values()].map(([worst]) => worst);
  const columns: TableColumn<Margin>[] = [
    { label: 'CNEC', cell: ({ id }) => id },
    { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] },
    { label: 'Before', unit: 'MW', cell: ({ marginBefore }) => formatNumber(marginBefore) },
    { label: 'After', unit: 'MW', cell: ({ marginAfter }) => formatNumber(marginAfter) },
  ];
  const caption = 'Fmax less FRM less the flow in the grid model, in the MTU where each CNEC is tightest.';
  return tableBlock(
    { title: 'The least margins before the actions', caption },
    columns,
    worstOfEach.slice(0, SHOWN_CNECS),
  );
}

/** Core day-ahead methodology, Art. 16(7). */
export function remedialActionsSection(results: Results): Section | undefined {
  const optimisation = results.table(['day-ahead'], optimisationTable);
  const applied = results.table(['day-ahead'], remedialActionsTable);
  const margins = results.table(['day-ahead'], marginsTable);
  if (!optimisation || !applied || !margins) return undefined;
  const welfare = results.table(['remedial-welfare'], remedialWelfareTable);
  const gain = welfare && sumOf(rowsOf(welfare), (row) => row.withActions - row.withoutActions);
  return {
    id: 'remedial-actions',
    title: 'Remedial actions',
    headlines:
      gain === undefined ? [] : [{ label: 'Gain from remedial actions', value: formatNumber(gain), unit: 'EUR' }],
    blocks: present([
      objectiveChart(rowsOf(optimisation), results),
      welfare && welfareChart(rowsOf(welfare), results),
      appliedActions(rowsOf(applied)),
      tightestCnecs(rowsOf(margins), results),
    ]),
  };
}
