import { ArgsType, Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { Mtu } from '@tieline/market';
import { TimeframeEnum } from '@tieline/operations';
import { enumOf, MtuScalar } from '@tieline/platform';
import type { Timeframe } from '@tieline/platform';
import { PublishedVersion } from '../days/day-types';
import { DayArguments } from '../days/days.resolver';
import { VERSION_MEANING } from '../tables/parameters';

const BASES = ['before-nominations', 'final', 'after-allocation'] as const;
const REFERENCES = ['market', 'zero'] as const;
export type Basis = (typeof BASES)[number];
export type Reference = (typeof REFERENCES)[number];

const BasisEnum = enumOf('Basis', 'The day-ahead capacity at each step. Later timeframes have `final` only.', BASES);
const ReferenceEnum = enumOf('Reference', "The day-ahead market's outcome, or no trade at all.", REFERENCES);
const orNull = (description: string) => ({ nullable: true, description });

@ArgsType()
export class CapacityArguments extends DayArguments {
  @Field(() => MtuScalar) mtu!: Mtu;
  @Field(() => TimeframeEnum, orNull('Default: the first that is published.')) timeframe?: Timeframe | null;
  @Field(() => BasisEnum, orNull('Default: the last that is published.')) basis?: Basis | null;
  @Field(() => Int, orNull(`Of the capacities. ${VERSION_MEANING}`)) version?: number | null;
}

@InputType('NetPositionInput')
@ObjectType('NetPosition')
export class NetPosition {
  @Field(() => String) zone!: string;
  @Field(() => Float, { description: 'An export is positive. Unit: MW.' }) mw!: number;
}

@InputType('ExchangeInput')
export class ExchangeInput {
  @Field(() => String) from!: string;
  @Field(() => String) to!: string;
  @Field(() => Float, { description: 'Unit: MW.' }) mw!: number;
}

@ArgsType()
export class FeasibilityArguments extends CapacityArguments {
  @Field(() => [NetPosition], orNull('A zone that is left out is at zero, and an HVDC link is free.'))
  netPositions?: NetPosition[] | null;
  @Field(() => [ExchangeInput], orNull('In place of `netPositions`. On NTCs, only over borders.'))
  exchanges?: ExchangeInput[] | null;
}

@ObjectType('Loading', { description: 'A presolved row, or a border as `A->B`, under the trade. Unit: MW.' })
class Loading {
  @Field(() => String) id!: string;
  @Field(() => Float, { description: 'The RAM or the NTC.' }) capacity!: number;
  @Field(() => Float) flow!: number;
  @Field(() => Float, { description: 'Below zero where it is overloaded, which the hull may allow.' }) margin!: number;
}

@ObjectType({ isAbstract: true })
abstract class OnCapacity {
  @Field(() => PublishedVersion, { description: 'Where the capacities come from.' }) publication!: PublishedVersion;
  @Field(() => BasisEnum) basis!: Basis;
}

@ObjectType('Feasibility')
export class FeasibilityAnswer extends OnCapacity {
  @Field(() => Boolean, { description: 'The market could have this outcome, to within 0.5 MW.' }) feasible!: boolean;
  @Field(() => Boolean, orNull('It meets every row. Null without a flow-based domain.'))
  insideFlowBased!: boolean | null;
  @Field(() => Boolean, orNull('It lies in the LTA domain, or within the NTCs. Null without either.'))
  insideBilateral!: boolean | null;
  @Field(() => Float, orNull('The least that some net position, or exchange on NTCs, must move to fit. Unit: MW.'))
  distance!: number | null;
  @Field(() => Float, orNull('The largest feasible factor on the whole trade. Null if there is none.'))
  maxFactor!: number | null;
  @Field(() => [String], { description: 'The rows, and the borders as `A->B`, that stop that factor from rising.' })
  limitedBy!: readonly string[];
  @Field(() => [Loading], { description: 'The tightest first.' }) loadings!: readonly Loading[];
  @Field(() => [NetPosition], { description: 'Of all hubs, with free links where they leave the most margin.' })
  netPositions!: NetPosition[];
}

@InputType('Axis', { description: 'Either `zone` for a net position, or `from` and `to` for an exchange.' })
export class AxisInput {
  @Field(() => String, { nullable: true }) zone?: string | null;
  @Field(() => String, orNull('Who balances `zone`. Default: in equal parts, the bidding zones that are no axis.'))
  against?: string | null;
  @Field(() => String, { nullable: true }) from?: string | null;
  @Field(() => String, { nullable: true }) to?: string | null;
}

@ArgsType()
export class SliceArguments extends CapacityArguments {
  @Field(() => AxisInput) x!: AxisInput;
  @Field(() => AxisInput) y!: AxisInput;
  @Field(() => ReferenceEnum, orNull('Where the other positions stand. Default: `market` once it is published.'))
  reference?: Reference | null;
}

@ObjectType('Point', { description: 'Unit: MW.' })
class Point {
  @Field(() => Float) x!: number;
  @Field(() => Float) y!: number;
}

@ObjectType('Edge')
class Edge {
  @Field(() => Point) from!: Point;
  @Field(() => Point) to!: Point;
  @Field(() => [String], {
    description:
      'Its constraint, or the border as `A->B`. An edge of a hull may have several, and one that only closes a polygon at 100,000 MW has none.',
  })
  ids!: readonly string[];
}

@ObjectType('Polygon', { description: 'Convex and counter-clockwise. Without vertices where the plane misses it.' })
class Polygon {
  @Field(() => [Point]) vertices!: readonly Point[];
  @Field(() => [Edge]) edges!: readonly Edge[];
}

@ObjectType('PlaneHub', { description: 'At a point of the slice, its net position is `origin + x * perX + y * perY`.' })
class PlaneHub {
  @Field(() => String) zone!: string;
  @Field(() => Float, { description: 'Unit: MW.' }) origin!: number;
  @Field(() => Float) perX!: number;
  @Field(() => Float) perY!: number;
}

@ObjectType('DomainSlice')
export class DomainSlice extends OnCapacity {
  @Field(() => ReferenceEnum) reference!: Reference;
  @Field(() => [PlaneHub], { description: 'Turns a point into net positions for `feasibility`.' }) plane!: PlaneHub[];
  @Field(() => Polygon, { nullable: true }) flowBased?: Polygon;
  @Field(() => Polygon, orNull('The LTA domain. Without a flow-based one, the NTCs or the default parameters.'))
  bilateral?: Polygon;
  @Field(() => Polygon, orNull('What the market gets: the hull of the two, or the one that there is.')) hull?: Polygon;
  @Field(() => Polygon, orNull("Each axis's own ATCs. Null for two zones without a border.")) atcBox?: Polygon;
  @Field(() => Point, orNull('With the reference `zero`, it is projected and may seem to lie outside.'))
  marketPoint?: Point;
}
