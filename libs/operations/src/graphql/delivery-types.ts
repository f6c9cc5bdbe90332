import { Field, Int, ObjectType } from '@nestjs/graphql';
import { DayScalar, enumOf } from '@tieline/platform';
import type { Role, Stage, Timeframe } from '@tieline/platform';
import { SubmissionType } from './submission-types';
import { ApproachEnum, JsonScalar, RoleEnum, StageEnum, TimeframeEnum } from './vocabulary';

const NoticeKindEnum = enumOf('NoticeKind', 'What a notice is about.', [
  'missing-input',
  'fallback',
  'failure',
  'correction',
]);

@ObjectType('Caller', { description: 'Whoever the token names.' })
export class CallerType {
  @Field(() => String) subject!: string;
  @Field(() => RoleEnum) role!: Role;
  @Field(() => String, { nullable: true }) tso?: string;
  @Field(() => Date) expiresAt!: Date;
  @Field(() => Date, { description: "The service's time, which the deadlines go by." }) now!: Date;
}

@ObjectType('RegionTso')
export class RegionTsoType {
  @Field(() => String) name!: string;
  @Field(() => String) zone!: string;
}

@ObjectType('Region', { description: 'A capacity calculation region.' })
export class RegionType {
  @Field(() => String) code!: string;
  @Field(() => String) name!: string;
  @Field(() => ApproachEnum) approach!: string;
  @Field(() => [RegionTsoType]) tsos!: RegionTsoType[];
  @Field(() => [TimeframeEnum]) timeframes!: Timeframe[];
  @Field(() => JsonScalar, { description: 'All of it, with its timetables, as `defineRegion` takes it.' })
  definition!: object;
}

@ObjectType('Delivery', { description: 'One timeframe of one delivery day in one region.' })
export class DeliveryType {
  @Field(() => String) region!: string;
  @Field(() => DayScalar) day!: string;
  @Field(() => TimeframeEnum) timeframe!: Timeframe;
  @Field(() => StageEnum) stage!: Stage;
  @Field(() => Boolean, { description: 'An operator drives it, and no deadline holds.' }) byHand!: boolean;
  @Field(() => String, { nullable: true, description: 'Why it was opened again.' }) correction!: string | null;
}

@ObjectType('ScheduledStage')
export class ScheduledStageType {
  @Field(() => StageEnum) stage!: Stage;
  @Field(() => Date, { nullable: true, description: 'By the timetable.' }) endsAt!: Date | null;
  @Field(() => Boolean) isOver!: boolean;
}

@ObjectType('Notice')
export class NoticeType {
  @Field(() => Int) id!: number;
  @Field(() => NoticeKindEnum) kind!: string;
  @Field(() => String) message!: string;
  @Field(() => Date) raisedAt!: Date;
}

@ObjectType('Provider', { description: 'The operator, or a TSO.' })
export class ProviderType {
  @Field(() => String) name!: string;
  @Field(() => [String], { description: 'Its data sets that hold for this delivery.' }) submitted!: string[];
  @Field(() => [String], { description: 'Those that the calculation needs of it, and lacks.' }) missing!: string[];
}

@ObjectType('DueInput', { description: 'A data set that the caller may send.' })
export class DueInputType {
  @Field(() => String) dataset!: string;
  @Field(() => String) meaning!: string;
  @Field(() => [String], { description: 'How the name of its file may end.' }) extensions!: readonly string[];
  @Field(() => StageEnum, { nullable: true, description: 'The last stage that takes it. Null if it is never late.' })
  dueBy!: Stage | null;
  @Field(() => Date, { nullable: true }) deadline!: Date | null;
  @Field(() => Boolean) isOpen!: boolean;
  @Field(() => Boolean, { description: 'The calculation needs it, and lacks it.' }) isMissing!: boolean;
  @Field(() => SubmissionType, { nullable: true }) latest!: SubmissionType | null;
}
