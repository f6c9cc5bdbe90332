import { Inject } from '@nestjs/common';
import { Field, Float, Int, ObjectType, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { dayOf, range } from '@tieline/market';
import { Arg, Operations, RunType } from '@tieline/operations';
import { Allow, Caller, columnType, DayScalar, MtuScalar, Refusal, ROLES, rowType, rowValues } from '@tieline/platform';
import type { CalculationEntity, Session } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { TableDefinition } from '@tieline/tables';

const Summary = rowType('ForecastSummary', tables.forecastSummaryTable, false);
const DailyError = rowType('DailyForecastError', tables.dailyForecastErrorsTable, false);
const BorderError = rowType('BorderForecastError', tables.borderForecastErrorsTable, false);
const Measure = rowType('ForecastMeasure', tables.forecastMeasuresTable, false);
const Recommendation = rowType('Recommendation', tables.recommendationsTable, false);
const MtuError = rowType('ForecastError', tables.forecastErrorsTable);
const CapacityValue = rowType('CapacityValue', tables.capacityValuesTable);
const Side = columnType('Bid', 'side', tables.energyBidsTable.columns.side);

@ObjectType('ForecastValidation', {
  description: 'The outcome of a validation, which the TSOs concerned may read (HCZCA methodology, Art. 19(2)).',
})
class Validation {
  @Field(() => RunType) run!: CalculationEntity;
}

@ObjectType('CurveStep')
class CurveStep {
  @Field(() => Float, { description: 'EUR/MWh.' }) price!: number;
  @Field(() => Float, { description: 'The volume up to and with this step.' }) mw!: number;
}

@ObjectType('BidCurve', { description: "One side of a zone's energy bids, in merit order." })
class BidCurve {
  @Field(() => String) zone!: string;
  @Field(() => Side) side!: string;
  @Field(() => Boolean, { description: 'Otherwise it is the forecast.' }) isActual!: boolean;
  @Field(() => [CurveStep]) steps!: CurveStep[];
}

@Resolver(() => Validation)
export class ForecastValidationResolver {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow(...ROLES)
  @Query(() => Validation, {
    nullable: true,
    description: 'That of a run, or else the latest one that ends on a day or, without a day, of the region.',
  })
  async forecastValidation(
    @Caller() caller: Session,
    @Arg('region', String) region: string,
    @Arg('day', DayScalar, { nullable: true }) day?: string | null,
    @Arg('runId', Int, { nullable: true }) runId?: number | null,
  ): Promise<Validation | null> {
    const { calculations } = this.operations;
    const [run] = runId
      ? [await calculations.find(caller, runId)]
      : await calculations.list(caller, { region, day, process: 'validate-forecast', status: 'succeeded', first: 1 });
    if (run && (run.process !== 'validate-forecast' || run.region !== region))
      throw new Refusal('NOT_FOUND', `run ${runId} is no forecast validation of ${region}`);
    return run ? { run } : null;
  }

  @Allow('rcc', 'regulator')
  @Query(() => [BidCurve], { description: 'The forecast and the actual energy bids of an MTU.' })
  bidCurves(@Caller() caller: Session, @Arg('region', String) region: string, @Arg('mtu', MtuScalar) mtu: string) {
    return this.operations.archive.bidCurves(caller, region, dayOf(mtu), mtu);
  }

  @ResolveField(() => Summary)
  async summary(@Caller() caller: Session, @Parent() { run }: Validation) {
    return (await this.rows(caller, run, tables.forecastSummaryTable))[0];
  }

  @ResolveField(() => [DailyError])
  days(@Caller() caller: Session, @Parent() { run }: Validation) {
    return this.rows(caller, run, tables.dailyForecastErrorsTable);
  }

  @ResolveField(() => [BorderError])
  borders(@Caller() caller: Session, @Parent() { run }: Validation) {
    return this.rows(caller, run, tables.borderForecastErrorsTable);
  }

  @ResolveField(() => [Measure])
  measures(@Caller() caller: Session, @Parent() { run }: Validation) {
    return this.rows(caller, run, tables.forecastMeasuresTable);
  }

  @ResolveField(() => [Recommendation])
  recommendations(@Caller() caller: Session, @Parent() { run }: Validation) {
    return this.rows(caller, run, tables.recommendationsTable);
  }

  @ResolveField(() => [MtuError])
  mtus(@Caller() caller: Session, @Parent() { run }: Validation) {
    return this.rows(caller, run, tables.forecastErrorsTable);
  }

  @ResolveField(() => [CapacityValue], { description: 'For one oriented border.' })
  capacityValues(
    @Caller() caller: Session,
    @Parent() { run }: Validation,
    @Arg('from', String) from: string,
    @Arg('to', String) to: string,
  ) {
    return this.rows(caller, run, tables.capacityValuesTable, { from, to });
  }

  private async rows(
    caller: Session,
    run: CalculationEntity,
    { name }: TableDefinition,
    where?: Record<string, string>,
  ) {
    const table = await this.operations.results.whole(caller, run, name, { where });
    return rowValues(table, range(table.length));
  }
}
