import { Inject } from '@nestjs/common';
import { Query, Resolver } from '@nestjs/graphql';
import { Arg, DeliveryKeyInput, JsonScalar, Operations } from '@tieline/operations';
import { Allow, Caller, MtuScalar } from '@tieline/platform';
import type { Session } from '@tieline/platform';
import { OwnValidation, ValidationPreview } from './validation-types';

@Resolver()
export class ValidationResolver {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow('tso', 'operator')
  @Query(() => OwnValidation)
  ownValidation(@Caller() caller: Session, @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput) {
    return this.operations.validations.own(caller, key);
  }

  @Allow('tso', 'operator')
  @Query(() => ValidationPreview, {
    description: 'Checks rows as `submitRows` would, and calculates one MTU without and with them. It stores nothing.',
  })
  previewValidation(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('rows', [JsonScalar], { description: "The caller's whole `ownValidation.dataset`." }) rows: unknown[],
    @Arg('mtu', MtuScalar) mtu: string,
  ) {
    return this.operations.validations.preview(caller, key, rows, mtu);
  }
}
