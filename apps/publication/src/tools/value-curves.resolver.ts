import { Inject } from '@nestjs/common';
import { ArgsType, Field, Float, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ALLOCATION_STOPS } from '@tieline/allocation';
import { InputError } from '@tieline/market';
import type { Mtu, Product } from '@tieline/market';
import { ArgsOf, Operations } from '@tieline/operations';
import { columnType, enumOf, MtuScalar } from '@tieline/platform';
import { allocationsTable, columnsOf, regionBordersTable } from '@tieline/tables';
import { PublishedVersion } from '../days/day-types';
import { DayArguments } from '../days/days.resolver';
import { Versions } from '../days/versions';
import { Shelf } from '../shelf';
import type { Source } from '../shelf';
import { VERSION_MEANING } from '../tables/parameters';

const ALLOCATION: Source = { field: 'valueCurves', timeframes: ['day-ahead'], parts: ['allocate'] };
const CAPACITY: Source = { ...ALLOCATION, parts: ['day-ahead', 'ntc'] };

/** It clears the markets a dozen times. */
const complexity = ({ childComplexity }: { childComplexity: number }) => 400_000 + childComplexity;

const ProductEnum = columnType('Allocation', 'product', columnsOf(allocationsTable).product);
const StopEnum = enumOf(
  'AllocationStop',
  'Why no more is allocated. `crossing`: energy values it as much. `limit`: more would gain, but does not fit. ' +
    '`demand`: more would save nothing. `fallback`: the zones procured locally. ' +
    '`other`: welfare is highest at another volume within the limit, as after a search that was cut short.',
  ALLOCATION_STOPS,
);
const figure = (description: string, nullable = false) => Field(() => Float, { description, nullable });

@ArgsType()
class CurveArguments extends DayArguments {
  @Field(() => MtuScalar) mtu!: Mtu;
  @Field(() => String, { description: 'The exporting zone.' }) from!: string;
  @Field(() => String, { description: 'The importing zone.' }) to!: string;
  @Field(() => ProductEnum) product!: Product;
  @Field(() => Int, { nullable: true, description: VERSION_MEANING }) version?: number | null;
}

@ObjectType('ValueStep', { description: 'The mean value of the MW between two sampled volumes.' })
class ValueStep {
  @figure('Unit: MW.') fromMw!: number;
  @figure('Unit: MW.') toMw!: number;
  @figure('The energy surplus that is lost, without the mark-up. Unit: EUR/MW/h.') energyValue!: number;
  @figure('The procurement cost that is saved, with a shortage at `maxPrice`. Unit: EUR/MW/h.') reserveValue!: number;
}

@ObjectType('ValueCurves')
class ValueCurves {
  @Field(() => PublishedVersion) publication!: PublishedVersion;
  @Field(() => [ValueStep], { description: 'From zero to beyond the limit, as far as there is capacity.' })
  steps!: readonly ValueStep[];
  @figure('The published allocation. Unit: MW.') allocatedMw!: number;
  @figure('The limit that is applied. Unit: %.') limitPercent!: number;
  @figure('How far it may rise where demand needs it. Unit: %.') maxLimitPercent!: number;
  @figure('What the limit leaves to this border and product, beside the other allocations. Unit: MW.') limitMw!: number;
  @figure('What the allocation adds to the value for energy. Unit: EUR/MW/h.') markUp!: number;
  @figure('The sampled volume with the most welfare, less the mark-up. Null if that still rises. Unit: MW.', true)
  crossingMw!: number | null;
  @Field(() => StopEnum) stoppedBy!: string;
  @Field(() => [MtuScalar], { description: 'Those that blocks or ramps join, with this one. All count in the values.' })
  joinedMtus!: readonly Mtu[];
  @Field(() => Boolean, { description: 'False if a search over indivisible bids was cut short.' })
  searchFinished!: boolean;
}

@Resolver()
export class ValueCurvesResolver {
  constructor(
    @Inject(Shelf) private readonly shelf: Shelf,
    @Inject(Versions) private readonly versions: Versions,
    @Inject(Operations) private readonly operations: Operations,
  ) {}

  @Query(() => ValueCurves, {
    nullable: true,
    complexity,
    description: "The value of a border's capacity for energy and for reserves, with all other allocations as made.",
  })
  async valueCurves(@ArgsOf(CurveArguments) request: CurveArguments): Promise<ValueCurves> {
    const { mtu, from, to } = request;
    const edition = await this.shelf.find(ALLOCATION, request);
    edition.checkMtu(mtu);
    const { region, day, runId } = edition.publication;
    // A misspelt border takes no place in the queue.
    const borders = await (await this.shelf.find(CAPACITY, { region, day })).rows(regionBordersTable, mtu);
    if (!borders.some((own) => (own.from === from && own.to === to) || (own.from === to && own.to === from)))
      throw new InputError(`${from}->${to} is no border of ${region}`);
    const curves = await this.operations.curves
      .of(await this.shelf.calculationOf(runId), request)
      .catch((error: unknown) => {
        // The optimiser's words can name a withheld CNEC.
        throw error instanceof InputError ? new InputError(edition.mask.text(error.message)) : error;
      });
    return { ...curves, publication: this.versions.of(edition.publication) };
  }
}
