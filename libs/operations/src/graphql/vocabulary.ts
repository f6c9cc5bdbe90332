import { Field, InputType } from '@nestjs/graphql';
import { InputError } from '@tieline/market';
import { CALCULATION_STATUSES, DayScalar, enumOf, PROCESSES, ROLES, STAGES, TIMEFRAMES } from '@tieline/platform';
import type { DeliveryKey, Timeframe } from '@tieline/platform';
import { GraphQLScalarType } from 'graphql';

export const TimeframeEnum = enumOf(
  'Timeframe',
  "Core's three, and South-East Europe's two processes and their update.",
  TIMEFRAMES,
);
export const StageEnum = enumOf('Stage', 'In order. The later timeframes skip some.', STAGES);
export const ProcessEnum = enumOf('Process', 'Each is the command of that name.', PROCESSES);
export const RunStatusEnum = enumOf('RunStatus', 'A run ends as one of the last three.', CALCULATION_STATUSES);
export const RoleEnum = enumOf('Role', 'What a token may do.', ROLES);
export const ApproachEnum = enumOf('Approach', 'How a region calculates its capacities.', ['flow-based', 'ntc']);

export const JsonScalar = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });

@InputType('DeliveryKey', { description: 'One timeframe of one delivery day in one region.' })
export class DeliveryKeyInput implements DeliveryKey {
  @Field(() => String, { description: 'Its code, such as `core`.' }) region!: string;
  @Field(() => DayScalar) day!: string;
  @Field(() => TimeframeEnum, { defaultValue: 'day-ahead' }) timeframe!: Timeframe;
}

export function pageSize(first: number, most: number): number {
  if (first >= 1 && first <= most) return first;
  throw new InputError(`first: ${first} is not from 1 to ${most}`);
}

/** A reason is kept, and often published. */
export function reasonOf(text: string): string {
  if (text.trim() === '' || text.length > 1000)
    throw new InputError('reason: expected a text of 1 to 1,000 characters');
  return text.trim();
}
