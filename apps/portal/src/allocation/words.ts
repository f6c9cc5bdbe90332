import { borderName, formatNumber } from '@tieline/report/charts';
import type { ValueCurvesQuery } from '../../generated/publication';
import type { AllocatedDay } from './allocated-day';

export type Curves = NonNullable<ValueCurvesQuery['valueCurves']>;

const mw = (value: number) => `${formatNumber(value, 1)} MW`;
const percent = (value: number) => `${formatNumber(value, Number.isInteger(value) ? 0 : 2)} %`;
const price = (value: number) => `${formatNumber(value, 2)} EUR/MW/h`;

/** Why the allocation is what it is. */
export function describeCurves(curves: Curves): string {
  const { steps, allocatedMw, limitMw, limitPercent, crossingMw, markUp, stoppedBy } = curves;
  const made = allocatedMw > 0 ? `${mw(allocatedMw)} are allocated.` : 'Nothing is allocated.';
  if (steps.length === 0) return `${made} No capacity is left on this border, so there are no curves.`;
  const limit = `limit of ${percent(limitPercent)} leaves ${mw(limitMw)} to this border and product`;
  const crossing =
    crossingMw === null
      ? `the curves do not cross up to ${mw(steps[steps.length - 1].toMw)}`
      : `the curves cross at about ${mw(crossingMw)}`;
  const next = steps.find(({ fromMw }) => fromMw === crossingMw);
  if (stoppedBy === 'fallback') return `${made} The zones procured locally, as a fallback. Without it, ${crossing}.`;
  if (stoppedBy === 'limit') return `${made} The limit stops it: ${crossing}, but the ${limit}.`;
  if (stoppedBy === 'demand')
    return `${made} More on this border alone would save nothing: the demand that it can reach is met at no higher cost. The ${limit}.`;
  if (stoppedBy === 'other' || !next) return `${made} With all else held, ${crossing} instead. The ${limit}.`;
  const withMarkUp = markUp > 0 ? `, with a mark-up of ${price(markUp)}` : '';
  const where =
    allocatedMw > 0 ? 'The curves cross there' : 'Energy values the capacity at least as much from the start';
  return `${made} ${where}: the next ${mw(next.toMw - next.fromMw)} are worth ${price(next.reserveValue)} to reserves and ${price(next.energyValue + markUp)} to energy${withMarkUp}. The ${limit}.`;
}

export interface Flag {
  readonly mtu: string;
  readonly kind: 'Fallback' | 'Raised limit' | 'Shortage';
  readonly text: string;
}

/** Whatever was not ordinary, in the order of the day. */
export function flagsOf({
  summary,
  raisedLimits,
  shortages,
}: Pick<AllocatedDay, 'summary' | 'raisedLimits' | 'shortages'>): Flag[] {
  return [
    ...summary.flatMap(({ mtu, fallbackCause }): Flag[] =>
      fallbackCause
        ? [
            {
              mtu,
              kind: 'Fallback',
              text: `No capacity is allocated, and each zone procures at home. Cause: ${fallbackCause}.`,
            },
          ]
        : [],
    ),
    ...raisedLimits.map((row): Flag => ({
      mtu: row.mtu,
      kind: 'Raised limit',
      text: `${borderName(row)}: from ${percent(row.defaultPercent)} to ${percent(row.limitPercent)}, since ${row.reason}.`,
    })),
    ...shortages.map((row): Flag => ({
      mtu: row.mtu,
      kind: 'Shortage',
      text: `${row.zone} lacks ${mw(row.mw)} of ${row.product} ${row.direction}, which no bid within reach could cover.`,
    })),
  ].sort((a, b) => a.mtu.localeCompare(b.mtu));
}
