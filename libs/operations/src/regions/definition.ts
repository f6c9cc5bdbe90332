import { addDays, InputError, parseMtu } from '@tieline/market';
import { STAGES, TIMEFRAMES } from '@tieline/platform';
import type { ProcessName, Stage, Timeframe } from '@tieline/platform';
import { z } from 'zod';

const TIME = /^D([+-]\d\d?)? ((?:[01]\d|2[0-3]):[0-5]\d)$/;

/** Market time, on a day that counts from the delivery day: `D-1 10:30`. */
const time = z.string().regex(TIME, 'expected a time like "D-1 10:30"');

const timetable = z.strictObject({
  /** When each stage ends. For a stage that calculates, it is the deadline. A stage without a time ends at once. */
  ends: z.partialRecord(z.enum(STAGES), time),
  /** When the parameters before nominations, and the outcome of the day-ahead market, become public. */
  publishes: z.partialRecord(z.enum(['pre-final', 'couple']), time).default({}),
});

/** It is part of the names of the TSO's files, and stands where `operator` and `rcc` do. */
const tsoName = z
  .string()
  .regex(
    /^(?!(operator|rcc)$)[\p{L}\d][\p{L}\d -]{0,39}$/iu,
    'expected letters, digits, blanks and hyphens, and neither "operator" nor "rcc"',
  );

const schema = z.strictObject({
  code: z.string().regex(/^[a-z][a-z0-9-]{0,31}$/, 'expected a short name in lower case'),
  name: z.string().min(1),
  approach: z.enum(['flow-based', 'ntc']),
  tsos: z.array(z.strictObject({ name: tsoName, zone: z.string().min(1), controlArea: z.string().optional() })),
  /** Each day is opened by itself, so that one without any input falls back too. */
  daily: z.boolean().default(false),
  timetables: z.partialRecord(z.enum(TIMEFRAMES), timetable),
});

export type RegionDefinition = z.output<typeof schema>;

interface Course {
  readonly approach: readonly RegionDefinition['approach'][];
  /** What the stage `calculation` runs. */
  readonly process: (approach: RegionDefinition['approach']) => ProcessName;
  readonly stages: readonly Stage[];
}

const SHORT_COURSE = ['inputs', 'calculation', 'individual-validation', 'final', 'published'] as const;
const ON_NTCS: Course = { approach: ['ntc'], process: () => 'ntc', stages: SHORT_COURSE };

export const COURSES: Readonly<Record<Timeframe, Course>> = {
  'day-ahead': {
    approach: ['flow-based', 'ntc'],
    process: (approach) => (approach === 'ntc' ? 'ntc' : 'day-ahead'),
    stages: STAGES,
  },
  intraday: { approach: ['flow-based'], process: () => 'intraday', stages: SHORT_COURSE },
  balancing: { approach: ['flow-based'], process: () => 'balancing', stages: SHORT_COURSE },
  'process-1': ON_NTCS,
  'process-2': ON_NTCS,
  update: ON_NTCS,
};

export function instantOf(day: string, text: string): Date {
  const [, days = '0', clock] = TIME.exec(text) ?? [];
  const date = addDays(day, Number(days));
  // The hour that the clocks skip or repeat has no one instant, so its times count as 03:00.
  const candidates = [clock, '03:00'];
  for (const candidate of candidates) {
    try {
      return new Date(parseMtu(`${date}T${candidate}`));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  throw new InputError(`"${text}" is no time on ${day}`);
}

export function readRegionDefinition(given: unknown): RegionDefinition {
  const result = schema.safeParse(given);
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new InputError(`${path.join('.') || 'the region'}: ${message}`);
  }
  const { approach, timetables } = result.data;
  for (const timeframe of TIMEFRAMES.filter((own) => timetables[own])) {
    if (!COURSES[timeframe].approach.includes(approach))
      throw new InputError(`a ${approach} region has no timeframe ${timeframe}`);
    const ends = STAGES.flatMap((stage) => timetables[timeframe]?.ends[stage] ?? []).map((text) =>
      instantOf('2026-06-17', text),
    );
    if (ends.some((end, at) => at > 0 && end < ends[at - 1]))
      throw new InputError(`timetables.${timeframe}: a stage ends before the one ahead of it`);
  }
  return result.data;
}
