import { Inject } from '@nestjs/common';
import { Mutation, Resolver } from '@nestjs/graphql';
import {
  Arg,
  defineRegion,
  DeliveryKeyInput,
  DeliveryType,
  JsonScalar,
  Operations,
  reasonOf,
  RegionType,
  regionTypeOf,
  StageEnum,
} from '@tieline/operations';
import { Allow, Caller, ServiceContext } from '@tieline/platform';
import type { Session, Stage } from '@tieline/platform';

/** What an operator does to a day. */
@Resolver()
export class StagesResolver {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Operations) private readonly operations: Operations,
  ) {}

  @Allow('operator')
  @Mutation(() => DeliveryType, { description: "Takes a delivery out of the timetable's hands, or gives it back." })
  driveByHand(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('byHand', Boolean, { defaultValue: true }) byHand: boolean,
  ) {
    return this.operations.deliveries.setByHand(caller, key, byHand);
  }

  @Allow('operator')
  @Mutation(() => DeliveryType, {
    description: 'Ends a stage now. It is named, so that two operators at once do not end two.',
  })
  advance(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('from', StageEnum) from: Stage,
  ) {
    return this.operations.deliveries.advance(caller, key, from);
  }

  @Allow('operator')
  @Mutation(() => DeliveryType, {
    description: 'Starts the lawful fallback of what the stage waits for. The reason is published.',
  })
  fallBack(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('reason', String) reason: string,
  ) {
    return this.operations.deliveries.fallBack(caller, key, reasonOf(reason));
  }

  @Allow('operator')
  @Mutation(() => DeliveryType, {
    description: 'Opens the gate again, by hand, for a correction. The reason is published. A firm allocation stays.',
  })
  reopen(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('reason', String) reason: string,
  ) {
    return this.operations.deliveries.reopen(caller, key, reasonOf(reason));
  }

  @Allow('operator')
  @Mutation(() => RegionType, { description: 'Adds a region, or replaces the one with its code.' })
  async defineRegion(@Caller() caller: Session, @Arg('definition', JsonScalar) definition: unknown) {
    return regionTypeOf(await defineRegion(this.context, caller, definition));
  }
}
