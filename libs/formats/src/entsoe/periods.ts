import { InputError, MARKET_TIME_ZONE, mtuAt, parseMtu } from '@tieline/market';
import type { Place } from '@tieline/market';
import { Temporal } from 'temporal-polyfill';
import type { XmlElement } from '../xml';

export const MS_PER_MINUTE = 60_000;
const QUARTER_HOUR = 15 * MS_PER_MINUTE;
const DURATION = /^P(?:(\d{1,4})([YMWD])|T(?=\d)(?:(\d{1,4})H)?(?:(\d{1,6})M)?(?:(\d{1,8})S)?)$/;
const CALENDAR_UNITS: Readonly<Record<string, string>> = { Y: 'years', M: 'months', W: 'weeks', D: 'days' };

/** A value and the time for which it holds, in milliseconds since 1970. The end is left out. */
export interface Span<Value> {
  readonly start: number;
  readonly end: number;
  /** The period's resolution in milliseconds. Undefined for days, months and years, whose length varies. */
  readonly step: number | undefined;
  readonly value: Value;
  readonly at: Place;
}

/** A fault that names the series as well as the line. */
export function seriesFault(series: XmlElement, reason: string, { at }: { readonly at: Place } = series): InputError {
  return new InputError(`series "${series.optional('mRID')?.value ?? ''}": ${reason}`, at);
}

function instantOf(element: XmlElement): number {
  const { value } = element;
  let instant = Date.parse(value);
  // The standard's own spelling needs no calendar library, which is slow.
  if (Number.isNaN(instant) || !/^\d{4}-/.test(value) || `${mtuAt(instant).slice(0, 16)}Z` !== value) {
    try {
      instant = Date.parse(parseMtu(value, 'UTC'));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw element.fault(`holds "${value}", which is not a time like 2026-06-16T22:00Z`);
    }
  }
  if (instant % QUARTER_HOUR !== 0) throw element.fault(`holds ${value}, which is not on a quarter hour`);
  return instant;
}

/** Where a period's points start, by how many come before. Days and months are those of market time. */
function clockOf(resolution: XmlElement, start: number): { step?: number; after: (points: number) => number } {
  const [, count, unit, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(resolution.value) ?? [];
  if (unit && Number(count) > 0) {
    const first = Temporal.Instant.fromEpochMilliseconds(start).toZonedDateTimeISO(MARKET_TIME_ZONE);
    const after = (points: number) => {
      try {
        return first.add({ [CALENDAR_UNITS[unit]]: points * Number(count) }).epochMilliseconds;
      } catch (error) {
        if (error instanceof RangeError) return Infinity;
        throw error;
      }
    };
    return { after };
  }
  const step = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  if (step > 0 && step % QUARTER_HOUR === 0) return { step, after: (points) => start + points * step };
  throw resolution.fault(`holds "${resolution.value}", which is no multiple of a quarter hour like PT15M, PT1H or P1D`);
}

function positionOf(point: XmlElement): number {
  const element = point.child('position');
  const position = element.number();
  if (Number.isInteger(position) && position >= 1) return position;
  throw element.fault(`holds ${element.value}, which is not a whole number from 1`);
}

function spansOfPeriod(series: XmlElement, period: XmlElement, repeats: boolean, mayHaveGaps: boolean) {
  const interval = period.child('timeInterval');
  const [start, end] = [instantOf(interval.child('start')), instantOf(interval.child('end'))];
  if (end <= start) throw seriesFault(series, 'the period does not end after its start', interval);
  const { step, after } = clockOf(period.child('resolution'), start);
  if (step !== undefined && (end - start) % step !== 0)
    throw seriesFault(series, 'the period is not a whole number of its resolution', interval);

  const points = period
    .all('Point')
    .map((point) => ({ point, position: positionOf(point) }))
    .sort((a, b) => a.position - b.position);
  const spans = points.map(({ point, position }, place): Span<XmlElement> => {
    const next = points.at(place + 1);
    if (next?.position === position) throw seriesFault(series, `position ${position} is given twice`, next.point);
    const ownEnd = after(position);
    if (ownEnd > end) throw seriesFault(series, `position ${position} reaches beyond the period's end`, point);
    const until = !repeats ? ownEnd : next ? after(next.position - 1) : end;
    return { start: after(position - 1), end: until, step, value: point, at: point.at };
  });

  const reached = spans.reduce((time, span) => (span.start === time ? span.end : time), start);
  if (reached < end && !mayHaveGaps) {
    const hint = repeats ? '' : '; only curve type A03 may leave points out';
    throw seriesFault(series, `there is no point for ${mtuAt(reached)}${hint}`, period);
  }
  return { start, end, spans, at: period.at };
}

/**
 * The points of a series' periods. With curve type A03 a point holds until the next one or its period's end, never
 * into another period. A point that is missing otherwise would read as zero, so only bids may have gaps.
 */
export function pointsOf(series: XmlElement, { mayHaveGaps = false } = {}): Span<XmlElement>[] {
  const repeats = series.optional('curveType')?.word(['A01', 'A03']) === 'A03';
  const periods = series
    .all('Period')
    .map((period) => spansOfPeriod(series, period, repeats, mayHaveGaps))
    .sort((a, b) => a.start - b.start);
  const overlapping = periods.find(({ start }, place) => place > 0 && start < periods[place - 1].end);
  if (overlapping) throw seriesFault(series, `two periods cover ${mtuAt(overlapping.start)}`, overlapping);
  return periods.flatMap(({ spans }) => spans);
}
