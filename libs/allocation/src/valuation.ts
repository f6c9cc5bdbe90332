import { groupBy, findBorder, sumOf } from '@tieline/market';
import type { Allocation } from './allocate';
import { totalOf } from './market';
import type { AllocationSettings, Market, ProductAllocations } from './market';

/** Allocates consecutive MTUs. */
export type Optimiser = (markets: readonly Market[], settings: AllocationSettings) => Allocation[];

export interface Valued {
  /** A shortage costs `maxPrice` (HCZCA methodology, Art. 4(9)). */
  readonly welfare: number;
  readonly result: Allocation;
}

export function byProduct({ capacity: { region } }: Market, { allocations }: Allocation): ProductAllocations {
  return new Map(
    [...groupBy(allocations, ({ product }) => product)].map(([product, rows]) => {
      const values = new Float64Array(region.borders.length);
      for (const { from, to, mw } of rows) values[findBorder(region, from, to)] = mw;
      return [product, values];
    }),
  );
}

/** Allocations valued on one set of energy bids, by the optimiser that makes them (Art. 19(4) and (5), and 26(4)(b)). */
export class Valuation {
  constructor(
    readonly markets: readonly Market[],
    private readonly settings: AllocationSettings,
    private readonly optimise: Optimiser,
  ) {}

  /** Each MTU's allocation is withheld from energy, used or not, and reserves are procured afresh within it. */
  of(allocations: readonly ProductAllocations[]): Valued[] {
    return this.value(this.markets.map((market, at) => ({ ...market, held: allocations[at] })));
  }

  ofNoAllocation(): Valued[] {
    return this.of(this.markets.map(() => new Map()));
  }

  /** Of several best allocations, the one that `made` exceeds the least. */
  best(made?: readonly ProductAllocations[]): Valued[] {
    return this.value(
      this.markets.map((market, at) => ({
        ...market,
        held: undefined,
        comparedWith: made && totalOf(market, made[at]),
      })),
    );
  }

  private value(markets: readonly Market[]): Valued[] {
    const { settings } = this;
    return this.optimise(markets, { ...settings, markUp: 0 }).map((result, at) => {
      const shortage = markets[at].hours * settings.maxPrice * sumOf(result.shortages, ({ mw }) => mw);
      return { welfare: result.energy.energySurplus - result.procurementCost - shortage, result };
    });
  }
}
