import { Field, Float, ObjectType } from '@nestjs/graphql';
import { FaultType, JsonScalar, SubmissionType } from '@tieline/operations';

const Megawatts = (description?: string) => Field(() => Float, { nullable: true, description });

@ObjectType({ description: "The caller's validation of a delivery, and the terms for another." })
export class OwnValidation {
  @Field(() => String, { description: "The caller's name in the region." }) provider!: string;
  @Field(() => String, { description: '`validation`, or `border-validation` in balancing and on NTCs.' })
  dataset!: string;
  @Field(() => String, { nullable: true, description: '`cva`, `iva` or `fav`. Null for borders.' })
  kind!: string | null;
  @Field(() => [String], { description: 'The lawful ones.' }) reasons!: string[];
  @Field(() => String, { name: 'article', description: 'The one that lists the reasons.' }) law!: string;
  @Field(() => SubmissionType, { nullable: true }) latest!: SubmissionType | null;
  @Field(() => [JsonScalar], { description: 'Those of `latest`, as `submitRows` takes them.' }) rows!: unknown[];
}

@ObjectType()
class Adjustment {
  @Field(() => String, { description: 'The constraint, or the border as `AT-CZ`.' }) id!: string;
  @Megawatts('Null for a border, whose row gives a limit.') requestedMw!: number | null;
  @Megawatts('What is taken off. It is less than requested where the LTAs need the margin (Eq. 21).')
  mw!: number | null;
}

@ObjectType()
class ConstraintChange {
  @Field(() => String) id!: string;
  @Field(() => String, { nullable: true }) tso!: string | null;
  @Megawatts() ramBefore!: number | null;
  @Megawatts() ramAfter!: number | null;
  @Field(() => Boolean) presolvedBefore!: boolean;
  @Field(() => Boolean) presolvedAfter!: boolean;
}

@ObjectType()
class NetPositionLimitChange {
  @Field(() => String) zone!: string;
  @Megawatts() minBefore!: number | null;
  @Megawatts() minAfter!: number | null;
  @Megawatts() maxBefore!: number | null;
  @Megawatts() maxAfter!: number | null;
}

@ObjectType()
class BorderChange {
  @Field(() => String) from!: string;
  @Field(() => String) to!: string;
  @Megawatts() before!: number | null;
  @Megawatts() after!: number | null;
}

@ObjectType({ description: 'One MTU in MW: before, with no validation of the caller, and after, with the rows.' })
class ValidationEffect {
  @Field(() => String, {
    nullable: true,
    description: 'Why the MTU falls back. A run may then span it from its neighbours, which a preview does not.',
  })
  fallback!: string | null;
  @Field(() => [Adjustment]) adjustments!: Adjustment[];
  @Field(() => [ConstraintChange], {
    description: 'Those whose RAM changes, or that enter or leave the presolved domain.',
  })
  constraints!: ConstraintChange[];
  @Field(() => [NetPositionLimitChange], { description: 'Of every zone, in a flow-based day-ahead.' })
  netPositionLimits!: NetPositionLimitChange[];
  @Field(() => [BorderChange], { description: 'Of every border.' }) atcs!: BorderChange[];
  @Field(() => [BorderChange], { description: 'Of every border, where the process has NTCs.' }) ntcs!: BorderChange[];
}

@ObjectType()
export class ValidationPreview {
  @Field(() => [FaultType], { description: 'Those that a submission would have, in any MTU.' }) faults!: FaultType[];
  @Field(() => [String]) warnings!: string[];
  @Field(() => ValidationEffect, { nullable: true, description: 'Null if there are faults.' })
  effect!: ValidationEffect | null;
}
