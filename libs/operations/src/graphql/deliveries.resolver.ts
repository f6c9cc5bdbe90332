import { Inject } from '@nestjs/common';
import { Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Allow, Caller, DayScalar, mayEnter, ROLES, ServiceContext, TIMEFRAMES } from '@tieline/platform';
import type { Session } from '@tieline/platform';
import type { DeliveryState } from '../deliveries/overview';
import { Operations } from '../operations';
import { COURSES } from '../regions/definition';
import type { RegionDefinition } from '../regions/definition';
import { findRegionTso, listRegions } from '../regions/regions';
import { Arg } from './arguments';
import {
  CallerType,
  DeliveryType,
  DueInputType,
  NoticeType,
  ProviderType,
  RegionType,
  ScheduledStageType,
} from './delivery-types';
import { RunType } from './run-types';
import { DeliveryKeyInput } from './vocabulary';

export function regionTypeOf(definition: RegionDefinition): RegionType {
  return {
    ...definition,
    timeframes: TIMEFRAMES.filter((own) => COURSES[own].approach.includes(definition.approach)),
    definition,
  };
}

/** Where the days stand, in the CCC's service and in the RCC's. */
@Resolver(() => DeliveryType)
export class DeliveriesResolver {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Operations) private readonly operations: Operations,
  ) {}

  @Allow(...ROLES)
  @Query(() => CallerType)
  me(@Caller() caller: Session): CallerType {
    return { ...caller, now: this.context.clock.now() };
  }

  @Allow(...ROLES)
  @Query(() => [RegionType], { description: 'For a TSO, those that it belongs to.' })
  async regions(@Caller() caller: Session) {
    return (await listRegions(this.context.database.manager))
      .filter(
        (region) => mayEnter(caller, region.code) && (caller.role !== 'tso' || findRegionTso(region, caller.tso ?? '')),
      )
      .map(regionTypeOf);
  }

  @Allow(...ROLES)
  @Query(() => DeliveryType)
  delivery(@Caller() caller: Session, @Arg('key', DeliveryKeyInput) key: DeliveryKeyInput) {
    return this.operations.overview.find(caller, key);
  }

  @Allow(...ROLES)
  @Query(() => [DeliveryType], { description: 'Those that have been opened, the latest day first.' })
  deliveries(
    @Caller() caller: Session,
    @Arg('region', String) region: string,
    @Arg('firstDay', DayScalar, { nullable: true }) firstDay?: string | null,
    @Arg('lastDay', DayScalar, { nullable: true }) lastDay?: string | null,
  ) {
    return this.operations.overview.list(caller, region, firstDay, lastDay);
  }

  @ResolveField(() => [ScheduledStageType])
  stages(@Parent() delivery: DeliveryState) {
    return this.operations.overview.stagesOf(delivery);
  }

  @ResolveField(() => [RunType], { description: 'For each process, the run that the stages wait for or have taken.' })
  currentRuns(@Parent() delivery: DeliveryState) {
    return this.operations.overview.runsOf(delivery);
  }

  @ResolveField(() => Boolean, { description: 'The allocation is confirmed, or has given way to local procurement.' })
  isFirm(@Parent() { results }: DeliveryState) {
    return results.allocate !== undefined;
  }

  @ResolveField(() => [NoticeType])
  notices(@Parent() delivery: DeliveryState) {
    return this.operations.overview.noticesOf(delivery);
  }

  @ResolveField(() => [ProviderType])
  providers(@Parent() delivery: DeliveryState) {
    return this.operations.overview.providersOf(delivery);
  }

  @ResolveField(() => [DueInputType])
  async due(@Caller() caller: Session, @Parent() delivery: DeliveryState): Promise<DueInputType[]> {
    return (await this.operations.overview.dueOf(caller, delivery)).map((due) => ({
      ...due.dataset,
      ...due,
      dataset: due.dataset.name,
    }));
  }
}
