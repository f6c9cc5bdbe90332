import { CODE_PAGES, parseJson } from '@tieline/formats';
import type { SourceFile } from '@tieline/formats';
import {
  DATE_ORDERS,
  didYouMean,
  FORECAST_METHODS,
  InputError,
  isDay,
  looseName,
  MTU_MINUTES,
  parseMtu,
} from '@tieline/market';
import { z } from 'zod';
import { DECIMAL_MARKS } from './read/numbers';

function oneOf<const Word extends string>(words: readonly Word[]) {
  const spelled = (value: unknown) =>
    words.find((word) => typeof value === 'string' && looseName(word) === looseName(value)) ?? value;
  const error = ({ input }: { input: unknown }) =>
    `expected one of ${words.map((word) => `"${word}"`).join(', ')}${typeof input === 'string' ? didYouMean(input, words) : ''}`;
  return z.preprocess(spelled, z.enum(words, { error }));
}

/** An object that refuses keys which it does not know, and suggests the nearest. */
function section<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown setting "${issue.keys[0]}"${didYouMean(issue.keys[0], Object.keys(shape))}`
        : undefined,
  });
}

const mtu = z.string().transform((text, context) => {
  try {
    return parseMtu(text);
  } catch (error) {
    context.addIssue((error as InputError).reason);
    return z.NEVER;
  }
});

const percent = z.number().min(0).max(100);

const firstDay = (fallback: string) =>
  z
    .string()
    .refine((day) => isDay(`2024-${day}`), 'expected a month and day like 03-01')
    .default(fallback);

const allocation = section({
  process: oneOf(['market-based', 'co-optimised']).default('market-based'),
  limitPercent: percent.optional(),
  maxLimitPercent: percent.optional(),
  commonAllocation: z.boolean().default(true),
  maxPrice: z.number().positive().default(4000),
  markUp: z.number().min(0).default(0),
  timeBudgetSeconds: z.number().positive().default(200),
})
  .transform((given) => {
    const isMarketBased = given.process === 'market-based';
    const limitPercent = given.limitPercent ?? (isMarketBased ? 10 : 100);
    const maxLimitPercent = given.maxLimitPercent ?? Math.max(isMarketBased ? 20 : 0, limitPercent);
    // Only a forecast value of capacity has a mark-up.
    return { ...given, limitPercent, maxLimitPercent, markUp: isMarketBased ? given.markUp : 0 };
  })
  .refine((limits) => limits.maxLimitPercent >= limits.limitPercent, 'maxLimitPercent is below limitPercent');

/** Rises when a study would mean something else to the release before. A study that states none has version 1. */
export const STUDY_FORMAT_VERSION = 1;

const schema = section({
  formatVersion: z.int().min(1).default(1),
  title: z.string().optional(),
  synthetic: z.boolean().default(false),
  day: z.string().refine(isDay, 'expected a date like 2026-06-17').optional(),
  mtus: z.array(mtu).min(1).optional(),
  mtuMinutes: z.literal(MTU_MINUTES).default(60),
  files: section({
    decimalMark: oneOf(DECIMAL_MARKS).optional(),
    dateOrder: oneOf(DATE_ORDERS).optional(),
    encoding: oneOf(CODE_PAGES).optional(),
  }).optional(),
  slack: oneOf(['single', 'generation', 'load']).optional(),
  region: oneOf(['core']).optional(),
  coreVoltages: z.boolean().default(false),
  reactiveLimits: z.boolean().default(true),
  ntc: section({ process: z.literal([1, 2]).optional() }).prefault({}),
  seasons: section({
    spring: firstDay('03-01'),
    summer: firstDay('06-01'),
    autumn: firstDay('09-01'),
    winter: firstDay('12-01'),
  }).prefault({}),
  reliabilityMargins: section({
    level: oneOf(['cnec', 'cne']).default('cnec'),
    percentile: percent.optional(),
  }).prefault({}),
  ltaInclusion: oneOf(['extended', 'margin', 'none']).default('extended'),
  ptdfThreshold: z.number().min(0).max(1).default(0),
  remedialActions: section({
    objective: oneOf(['relative', 'absolute']).default('relative'),
    mnecAllowance: z.number().min(0).default(50),
    loopFlowTolerance: z.number().min(0).default(0),
    maxCurative: z.int().min(0).nullish(),
    minImpact: z.number().min(0).default(0),
    search: oneOf(['best', 'greedy']).default('best'),
    budget: z.number().positive().default(1),
  }).prefault({}),
  allocation: allocation.prefault({}),
  forecast: section({ method: oneOf(FORECAST_METHODS).default('analogues') }).prefault({}),
  backTest: section({
    from: z.string().refine(isDay, 'expected a date like 2026-06-17').optional(),
    to: z.string().refine(isDay, 'expected a date like 2026-06-17').optional(),
  }).prefault({}),
  forecastValidation: section({
    periodDays: z.int().min(1).default(28),
    markUps: z.array(z.number().positive()).default([2]),
    limitsPercent: z.array(percent).default([5, 20]),
  }).prefault({}),
  simulation: section({
    from: z.string().refine(isDay, 'expected a date like 2026-06-17').optional(),
    to: z.string().refine(isDay, 'expected a date like 2026-06-17').optional(),
    limits: z.array(percent).min(1).default([5, 10, 20]),
    markUps: z.array(z.number().min(0)).min(1).optional(),
  }).prefault({}),
});

/** The content of `study.json`, with its defaults filled in. */
export type Settings = z.output<typeof schema>;

/** As much of a JSON Schema as tells a setting's type. */
export interface SettingsShape {
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, SettingsShape>>;
  readonly items?: SettingsShape;
  readonly anyOf?: readonly SettingsShape[];
  readonly enum?: readonly (string | number)[];
  readonly default?: unknown;
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
}

export const settingsShape = () => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as SettingsShape;

/** This comes before any other check, since a later release's keys would be taken for mistakes. */
export function refuseLaterFormat(formatVersion: unknown, file: string): void {
  if (typeof formatVersion !== 'number' || formatVersion <= STUDY_FORMAT_VERSION) return;
  throw new InputError(
    `the study has format version ${formatVersion}, and this Tieline reads up to ${STUDY_FORMAT_VERSION}; upgrade Tieline`,
    { file },
  );
}

export function readSettings(file: SourceFile | undefined): Settings {
  const stated = file ? parseJson(file) : {};
  const name = file?.name ?? 'study.json';
  refuseLaterFormat((stated as { formatVersion?: unknown } | null)?.formatVersion, name);
  const result = schema.safeParse(stated);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${path.length > 0 ? `${path.join('.')}: ` : ''}${message}`, { file: name });
}
