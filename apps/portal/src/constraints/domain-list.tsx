import { formatNumber } from '@tieline/report/charts';
import { useMemo } from 'react';
import type { WholeTable } from '../api/whole-tables';
import { Badge } from '../ui/layout';
import { ConstraintList } from './constraint-list';
import type { Flag } from './constraint-list';
import type { ListColumn } from './listing';
import { isAdjusted, isBelow, TARGET_PERCENT, tradeMarginOf } from './margins';
import type { Constraint } from './margins';

type Megawatts =
  'fmax' | 'frm' | 'fcore' | 'amr' | 'ltaMargin' | 'cva' | 'iva' | 'fav' | 'fltn' | 'fallocated' | 'reserved' | 'ram';

const megawatts = (name: Megawatts, title: string, width = 64): ListColumn<Constraint> => ({
  name,
  title,
  unit: 'MW',
  width,
  valueOf: (row) => row[name],
});
const percentOf = (row: Constraint) => tradeMarginOf(row)?.percent;
const isBelowTarget = (row: Constraint) => isBelow(percentOf(row), TARGET_PERCENT);

function roleOf({ presolved, cnec }: Constraint): string | null {
  if (presolved === undefined) return null;
  return presolved ? 'Presolved' : cnec === false ? 'Not a CNEC' : presolved === null ? null : 'Redundant';
}

const COLUMNS: readonly ListColumn<Constraint>[] = [
  { name: 'id', title: 'Constraint', width: 250, valueOf: ({ id }) => id },
  // Next to the name, so that a phone shows it without scrolling.
  megawatts('ram', 'RAM', 66),
  { name: 'tso', title: 'TSO', width: 104, valueOf: ({ tso }) => tso },
  {
    name: 'role',
    title: 'Role',
    width: 96,
    valueOf: roleOf,
    cell: (row) => (row.presolved ? <Badge tone="info">Presolved</Badge> : roleOf(row)),
  },
  megawatts('fmax', 'Fmax', 70),
  megawatts('frm', 'FRM'),
  megawatts('fcore', 'F0'),
  megawatts('amr', 'AMR'),
  megawatts('ltaMargin', 'LTA'),
  megawatts('cva', 'CVA'),
  megawatts('iva', 'IVA'),
  megawatts('fav', 'FAV'),
  megawatts('fltn', 'LTN'),
  megawatts('fallocated', 'Allocated', 96),
  megawatts('reserved', 'Reserved', 96),
  {
    name: 'trade',
    title: 'For trade',
    unit: '% of Fmax',
    width: 96,
    valueOf: percentOf,
    cell: (row) => {
      const text = formatNumber(percentOf(row) ?? null, 1);
      return isBelowTarget(row) ? (
        <Badge tone="warning">
          {text}
          <span className="unseen">, below {TARGET_PERCENT} %</span>
        </Badge>
      ) : (
        text
      );
    },
  },
];

/** Each with the column without which it would have nothing to go by. */
const FLAGS: readonly (Flag<Constraint> & { readonly needs: string })[] = [
  { name: 'presolved', label: 'Presolved', needs: 'role', holds: ({ presolved }) => presolved === true },
  { name: 'cnec', label: 'CNEC', needs: 'role', holds: ({ cnec }) => cnec !== false },
  { name: 'adjusted', label: 'Adjusted', needs: 'fmax', holds: isAdjusted },
  { name: 'below', label: `Below ${TARGET_PERCENT} %`, needs: 'trade', holds: isBelowTarget },
];

/** A flow-based domain, with the columns that its timeframe has. */
export function DomainList({ table }: { readonly table: WholeTable<Constraint> }) {
  const { columns, flags } = useMemo(() => {
    const stated = COLUMNS.filter(({ valueOf }) => table.rows.some((row) => (valueOf(row) ?? null) !== null));
    return { columns: stated, flags: FLAGS.filter(({ needs }) => stated.some(({ name }) => name === needs)) };
  }, [table]);
  return <ConstraintList label="Constraints" keys={['id']} {...{ table, columns, flags }} />;
}
