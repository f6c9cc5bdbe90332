// A promise stands behind a getter, and is made only if the query asks for its field.
import { Field, GraphQLISODateTime, Int, ObjectType } from '@nestjs/graphql';
import { REPORT_KINDS } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { ApproachEnum, RegionTsoType, TimeframeEnum } from '@tieline/operations';
import { DayScalar, enumOf, MtuScalar, PROCESSES, rowType } from '@tieline/platform';
import { regionBordersTable, regionHubsTable } from '@tieline/tables';

const PartEnum = enumOf('Part', 'The process whose results are public, or the parameters before nominations.', [
  'pre-final',
  ...PROCESSES.filter((process) => process !== 'forecast'),
]);
const ReportKindEnum = enumOf('ReportKind', 'The periodic reports.', REPORT_KINDS);
const Hub = rowType('Hub', regionHubsTable, false);
const Border = rowType('Border', regionBordersTable, false);

@ObjectType('Publication', { description: 'One version of one part of a timeframe. A correction is the next version.' })
export class PublishedVersion {
  @Field(() => String) region!: string;
  @Field(() => DayScalar) day!: string;
  @Field(() => TimeframeEnum) timeframe!: string;
  @Field(() => PartEnum) part!: string;
  @Field(() => Int, { description: 'From 1, within the region, day, timeframe and part.' }) version!: number;
  @Field(() => String, { nullable: true, description: 'Why it replaces the version before.' })
  correction!: Promise<string | null>;
  @Field(() => GraphQLISODateTime) publishedAt!: Date;
  @Field(() => GraphQLISODateTime, {
    description: 'When the RCC confirmed the allocation, else when the calculation ended. HCZCA 26(2)(a).',
  })
  decidedAt!: Promise<Date>;
}

@ObjectType('Fallback', { description: 'An MTU whose capacities or allocation did not come about as usual.' })
export class Fallback {
  @Field(() => MtuScalar) mtu!: Mtu | null;
  @Field(() => TimeframeEnum) timeframe!: string;
  @Field(() => PartEnum) part!: string;
  @Field(() => String, { description: 'A method of `calculationStatus`, `local-procurement` or `shortage`.' })
  method!: string;
  @Field(() => String, { nullable: true }) detail!: string | null;
}

@ObjectType('PublishedDay', { description: 'A delivery day of one region that has published capacities.' })
export class PublishedDay {
  @Field(() => String) region!: string;
  @Field(() => DayScalar, { description: 'The delivery day, which has 23, 24 or 25 hours.' }) day!: string;
  @Field(() => [TimeframeEnum], { description: 'Those of which something is published.' }) timeframes!: string[];
  @Field(() => [MtuScalar], { description: 'The market time units that have results, in order.' }) mtus!: Mtu[];
  @Field(() => Int, { description: 'The length of a market time unit. Unit: minutes.' }) mtuMinutes!: number;
  @Field(() => [String], { description: 'The bidding zones.' }) zones!: Promise<string[]>;
  @Field(() => [Hub], { description: 'The bidding zones and virtual hubs.' }) hubs!: Promise<object[]>;
  @Field(() => [Border]) borders!: Promise<object[]>;
  @Field(() => String, { nullable: true, description: 'The title of the study.' }) title!: string | null;
  @Field(() => Boolean, { description: 'True if the inputs are made up, and say nothing about a real grid or market.' })
  synthetic!: boolean;
  @Field(() => String, { description: 'The release of Tieline that calculated the results.' }) productVersion!: string;
  @Field(() => GraphQLISODateTime, { description: 'When something of it last became public.' }) publishedAt!: Date;
  @Field(() => [PublishedVersion], { description: 'Every version, the earliest first.' })
  publications!: PublishedVersion[];
  @Field(() => [Fallback], { description: 'In the latest versions.' }) fallbacks!: Promise<Fallback[]>;
  @Field(() => [MtuScalar], { description: 'The MTUs that have rows in `raisedLimits`.' })
  raisedLimitMtus!: Promise<Mtu[]>;
}

@ObjectType('PublishedRegion', { description: 'A capacity calculation region.' })
export class PublishedRegion {
  @Field(() => String) code!: string;
  @Field(() => String) name!: string;
  @Field(() => ApproachEnum) approach!: string;
  @Field(() => [RegionTsoType]) tsos!: readonly RegionTsoType[];
  @Field(() => DayScalar, { nullable: true, description: 'The first day with published capacities.' })
  firstDay!: string | null;
  @Field(() => DayScalar, { nullable: true, description: 'The last one.' }) lastDay!: string | null;
}

@ObjectType('PublishedReport', { description: 'A periodic report.' })
export class PublishedReport {
  @Field(() => ReportKindEnum) kind!: string;
  @Field(() => DayScalar) firstDay!: string;
  @Field(() => DayScalar) lastDay!: string;
  @Field(() => PublishedVersion) publication!: PublishedVersion;
  @Field(() => String, { description: 'The path of the report in HTML.' }) download!: string;
}
