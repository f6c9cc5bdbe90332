import { Inject } from '@nestjs/common';
import { ArgsType, Field, Int, Query, Resolver } from '@nestjs/graphql';
import { ArgsOf } from '@tieline/operations';
import { DayScalar } from '@tieline/platform';
import { Shelf } from '../shelf';
import { REGION_MEANING } from '../tables/parameters';
import { PublishedDay, PublishedRegion, PublishedReport, PublishedVersion } from './day-types';
import { Days, MOST_DAYS } from './days';
import type { Period } from './days';
import { Versions } from './versions';

@ArgsType()
export class DayArguments {
  @Field(() => String, { nullable: true, description: REGION_MEANING }) region?: string | null;
  @Field(() => DayScalar, { description: 'The delivery day.' }) day!: string;
}

@ArgsType()
class PeriodArguments implements Period {
  @Field(() => String, { nullable: true, description: 'Default: all regions.' }) region?: string | null;
  @Field(() => DayScalar, { nullable: true }) firstDay?: string | null;
  @Field(() => DayScalar, { nullable: true }) lastDay?: string | null;
  @Field(() => Int, { defaultValue: 31, description: `Only so many of the latest days, up to ${MOST_DAYS}.` })
  last!: number;
}

@Resolver()
export class DaysResolver {
  constructor(
    @Inject(Days) private readonly published: Days,
    @Inject(Shelf) private readonly shelf: Shelf,
    @Inject(Versions) private readonly versions: Versions,
  ) {}

  @Query(() => [PublishedRegion])
  regions(): Promise<PublishedRegion[]> {
    return this.published.regions();
  }

  @Query(() => [PublishedDay], { description: 'The delivery days that are published, from the earliest on.' })
  days(@ArgsOf(PeriodArguments) period: PeriodArguments): Promise<PublishedDay[]> {
    return this.published.days(period);
  }

  @Query(() => [PublishedVersion], { description: "Every version of a day's parts, the earliest first." })
  async publications(@ArgsOf(DayArguments) choice: DayArguments): Promise<PublishedVersion[]> {
    return (await this.shelf.ofRegion(choice)).sort((a, b) => a.id - b.id).map((own) => this.versions.of(own));
  }

  @Query(() => [PublishedReport], {
    description: 'The periodic reports, by the last day of their period. HCZCA 26(7).',
  })
  reports(@ArgsOf(PeriodArguments) period: PeriodArguments): Promise<PublishedReport[]> {
    return this.published.reports(period);
  }
}
