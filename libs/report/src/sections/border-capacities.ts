import { compareText, groupBy, unique } from '@tieline/market';
import { spreadOf } from '../figures/series';
import { formatNumber, NO_FIGURE } from '../format';
import { tableBlock } from './section';
import type { Block, TableColumn } from './section';

interface Capacity {
  readonly from: string;
  readonly to: string;
  readonly mw: number | null;
}

/** One figure if it holds in every MTU, else the lowest and the highest. */
function rangeOf(capacities: readonly Capacity[]): string {
  const values = capacities.map(({ mw }) => mw);
  const { min, max } = spreadOf(values);
  if (min === null) return values.length > 0 ? 'no limit' : NO_FIGURE;
  if (values.includes(null)) return `${formatNumber(min)} or more`;
  return unique([min, max].map((mw) => formatNumber(mw))).join(' to ');
}

/** A row for each border, with the range of each direction's capacity over the MTUs. */
export function borderCapacities(title: string, caption: string, capacities: readonly Capacity[]): Block {
  const sides = ({ from, to }: Capacity) => [from, to].sort(compareText);
  const borders = [...groupBy(capacities, (capacity) => JSON.stringify(sides(capacity)))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, rows]) => rows);
  const leaving = (border: Capacity[], side: 0 | 1) => border.filter(({ from }) => from === sides(border[0])[side]);
  const columns: TableColumn<Capacity[]>[] = [
    { label: 'Border A – B', cell: ([first]) => sides(first).join(' – ') },
    { label: 'A → B', unit: 'MW', cell: (border) => rangeOf(leaving(border, 0)) },
    { label: 'B → A', unit: 'MW', cell: (border) => rangeOf(leaving(border, 1)) },
  ];
  return { ...tableBlock({ title, caption }, columns, borders, Infinity), narrow: true };
}
