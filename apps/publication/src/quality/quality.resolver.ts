import { Inject } from '@nestjs/common';
import { ArgsType, Field, Query, Resolver } from '@nestjs/graphql';
import { ArgsOf, TimeframeEnum } from '@tieline/operations';
import { DayScalar, rowType } from '@tieline/platform';
import type { Timeframe } from '@tieline/platform';
import { submissionQualityTable, withheldCnecsTable } from '@tieline/tables';
import { DayArguments } from '../days/days.resolver';
import { Quality } from './quality';

const Indicators = rowType('DataQuality', submissionQualityTable, false);
const WithheldCnec = rowType('WithheldCnec', withheldCnecsTable, false);

@ArgsType()
class QualityArguments extends DayArguments {
  @Field(() => DayScalar, { nullable: true, description: 'For a period that ends on `day`.' }) firstDay?: string | null;
  @Field(() => TimeframeEnum, { nullable: true, description: 'Default: all.' }) timeframe?: Timeframe | null;
  @Field(() => String, { nullable: true }) provider?: string | null;
  @Field(() => String, { nullable: true }) dataset?: string | null;
}

@Resolver()
export class QualityResolver {
  constructor(@Inject(Quality) private readonly quality: Quality) {}

  @Query(() => [Indicators], { description: 'By provider and data set, with totals. Core day-ahead 26(2).' })
  dataQuality(@ArgsOf(QualityArguments) request: QualityArguments) {
    return this.quality.indicators(request);
  }

  @Query(() => [WithheldCnec], { description: 'The anonymous ids in use on a day. Core day-ahead 25(3).' })
  withheldCnecs(@ArgsOf(DayArguments) choice: DayArguments) {
    return this.quality.withheldCnecs(choice);
  }
}
