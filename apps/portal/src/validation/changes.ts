import { bars, BASE, COLOURS, SMALL_TEXT } from '@tieline/report/charts';
import type { Chart } from '@tieline/report/charts';
import type { PreviewValidationQuery } from '../../generated/ccc';
import { targetOf } from './draft';

export type ValidationEffect = NonNullable<PreviewValidationQuery['previewValidation']['effect']>;

/** Null is no bound. */
export interface Change {
  readonly name: string;
  readonly before: number | null;
  readonly after: number | null;
}

/** Less would be shown as 0 MW. */
export const VISIBLE_MW = 0.5;

export function differenceOf({ before, after }: Change): number | null {
  return before === null || after === null ? null : after - before;
}

/** Those that differ, the largest loss first. */
function changed(all: readonly Change[]): Change[] {
  return all
    .filter((own) => own.before !== own.after && Math.abs(differenceOf(own) ?? Infinity) >= VISIBLE_MW)
    .sort((a, b) => (differenceOf(a) ?? 0) - (differenceOf(b) ?? 0));
}

/** An import is given as a positive figure, so that a loss is negative in both directions. */
export function limitChanges(limits: ValidationEffect['netPositionLimits']): Change[] {
  const negated = (mw: number | null) => (mw === null ? null : -mw);
  return changed(
    limits.flatMap(({ zone, minBefore, minAfter, maxBefore, maxAfter }) => [
      { name: `${zone} export`, before: maxBefore, after: maxAfter },
      { name: `${zone} import`, before: negated(minBefore), after: negated(minAfter) },
    ]),
  );
}

export function borderChanges(borders: ValidationEffect['atcs']): Change[] {
  return changed(borders.map((own) => ({ ...own, name: targetOf(own) })));
}

export function changesChart(changes: readonly Change[]): Chart {
  const series = (name: string, side: 'before' | 'after', color: string) => ({
    ...bars(
      name,
      changes.map((own) => own[side]),
      color,
    ),
    barGap: '0%',
    barMaxWidth: 16,
  });
  return {
    unit: 'MW',
    height: 70 + 32 * changes.length,
    option: {
      ...BASE,
      grid: { left: 90, right: 44, top: 28, bottom: 24 },
      legend: { left: 0, top: 0, itemHeight: 10, itemWidth: 18 },
      tooltip: { trigger: 'axis', confine: true },
      xAxis: {
        type: 'value',
        name: 'MW',
        nameTextStyle: SMALL_TEXT,
        splitNumber: 4,
        axisLabel: { ...SMALL_TEXT, hideOverlap: true },
        splitLine: { lineStyle: { color: COLOURS.rule } },
      },
      yAxis: { type: 'category', inverse: true, data: changes.map(({ name }) => name), axisLabel: SMALL_TEXT },
      series: [series('Before', 'before', COLOURS.paleSky), series('After', 'after', COLOURS.blue)],
    },
  };
}
