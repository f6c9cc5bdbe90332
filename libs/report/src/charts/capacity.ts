import { rowsOf } from '@tieline/tables/model';
import type { netPositionLimitsTable, Table } from '@tieline/tables/model';
import { NOISE } from '../figures/constraints';
import type { Constraint } from '../figures/constraints';
import { overTime } from '../figures/series';
import type { Values } from '../figures/series';
import type { Timeline } from '../timeline';
import { bars, COLOURS, stepLine, timeChart } from './chart';
import type { Chart } from './chart';

/** One zone's limits as a band around its net position. The band is open where the domain sets no bound. */
export function netPositionLimitsChart(
  limits: Table<typeof netPositionLimitsTable>,
  timeline: Timeline,
  zone: string,
  netPositions?: Values,
): Chart {
  const rows = rowsOf(limits).filter((row) => row.zone === zone);
  const [min, max] = (['min', 'max'] as const).map((bound) => overTime(rows, timeline, (row) => row[bound]));
  // Each edge is filled towards zero, which gives the band only where zero lies between the two.
  const holdsZero = rows.every((row) => (row.min ?? 0) <= NOISE && (row.max ?? 0) >= -NOISE);
  const edge = (name: string, values: Values) => ({
    ...stepLine(name, values, COLOURS.sky),
    areaStyle: holdsZero ? { opacity: 0.18 } : undefined,
  });
  const outcome = netPositions ? [stepLine('Net position', netPositions, COLOURS.ink)] : [];
  return timeChart(timeline, 'MW', [edge('Maximum', max), ...outcome, edge('Minimum', min)], true);
}

export function presolvedChart(presolved: readonly Constraint[], timeline: Timeline): Chart {
  const count = (holds: (row: Constraint) => boolean) => overTime(presolved.filter(holds), timeline, () => 1, 0);
  const isAdjusted = ({ amr }: Constraint) => (amr ?? 0) > NOISE;
  const plain = count((row) => !isAdjusted(row));
  const series = presolved.some(isAdjusted)
    ? [
        bars('With an adjustment for minimum RAM', count(isAdjusted), COLOURS.orange, 'all'),
        bars('Without', plain, COLOURS.blue, 'all'),
      ]
    : [bars('Presolved', plain, COLOURS.blue)];
  return timeChart(timeline, 'rows', series);
}
