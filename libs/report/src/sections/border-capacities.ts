import { compareText, groupBy } from '@tieline/market';
import { spreadOf } from '../figures/series';
import { formatNumber, NO_FIGURE } from '../format';
import { tableBlock } from './section';
import type { Block, TableColumn } from './section';

interface Capacity {
  readonly from: string;
  readonly to: string;
  readonly mw: number | null;
}

const UNLIMITED = 'no limit';

function directionColumns(label: string, rowsOf: (border: Capacity[]) => Capacity[]): TableColumn<Capacity[]>[] {
  return (['min', 'mean', 'max'] as const).map((figure) => ({
    label: `${label} ${figure}`,
    unit: 'MW',
    cell(border) {
      const values = rowsOf(border).map(({ mw }) => mw);
      if (values.length === 0) return NO_FIGURE;
      const value = spreadOf(values)[figure];
      return value === null || (figure !== 'min' && values.includes(null)) ? UNLIMITED : formatNumber(value);
    },
  }));
}

/** A row for each border, with the range of each direction's capacity over the MTUs. */
export function borderCapacities(title: string, caption: string, capacities: readonly Capacity[]): Block {
  const sides = ({ from, to }: Capacity) => [from, to].sort(compareText);
  const borders = [...groupBy(capacities, (capacity) => JSON.stringify(sides(capacity)))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, rows]) => rows);
  const leaving = (side: 0 | 1) => (border: Capacity[]) => border.filter(({ from }) => from === sides(border[0])[side]);
  const columns: TableColumn<Capacity[]>[] = [
    { label: 'Border A – B', cell: ([first]) => sides(first).join(' – ') },
    ...directionColumns('A → B', leaving(0)),
    ...directionColumns('B → A', leaving(1)),
  ];
  return tableBlock({ title, caption }, columns, borders, Infinity);
}
