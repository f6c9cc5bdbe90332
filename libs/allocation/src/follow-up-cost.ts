import { sumOf } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { allocate } from './allocate';
import type { Allocation } from './allocate';
import { denoised, NEGLIGIBLE, totalOf } from './market';
import type { AllocationSettings, Market, ProductAllocations, ReserveBid, SearchOptions, SearchReport } from './market';

/** What a curtailment costs in one MTU. Money is over the MTU, at bid prices. */
export interface FollowUp {
  readonly contractedCost: number;
  readonly replacementCost: number;
  readonly shortageMw: number;
  readonly shortageCost: number;
  readonly followUpCost: number;
  readonly replacements: readonly { id: string; acceptedMw: number }[];
  readonly search: SearchReport;
}

/** No id that is read from a table is empty. */
const CONTRACTED = '';

/** The reserve markets alone, on borders that carry just the allocation. */
function reservesWithin(market: Market, held: ProductAllocations): Market {
  const capacity = { region: market.capacity.region, ntc: totalOf(market, held) };
  return { ...market, capacity, energyBids: [], ramps: undefined, held };
}

/** Contracted MW are paid anyway, so they cost nothing more. The rest of each bid is still on offer. */
function bidsAfter(bids: readonly ReserveBid[], { bidResults }: Allocation): ReserveBid[] {
  const contracted = new Map(bidResults.map(({ id, acceptedMw }) => [id, acceptedMw]));
  const decided = new Set(bids.flatMap(({ id, exclusiveGroup }) => (contracted.has(id) && exclusiveGroup) || []));
  return bids.flatMap((bid): ReserveBid[] => {
    const { zone, product, direction } = bid;
    const mw = contracted.get(bid.id);
    // A unit's energy is sold by now, so a linked bid has no more to give.
    if (mw === undefined) return bid.energyBid || decided.has(bid.exclusiveGroup ?? '') ? [] : [bid];
    const paid = { id: CONTRACTED, zone, product, direction, price: 0, mw };
    const rest = { ...bid, mw: bid.mw - mw, minMw: null, exclusiveGroup: null };
    return bid.energyBid || rest.mw <= NEGLIGIBLE ? [paid] : [paid, rest];
  });
}

/**
 * The cost of replacing the reserves that a curtailment cuts off (HCZCA methodology, Art. 22(3)), over MTUs that blocks
 * may join. What was procured within the original allocation stays contracted and paid.
 */
export function followUpCosts(
  mtus: readonly { market: Market; original: ProductAllocations; curtailed: ProductAllocations }[],
  settings: AllocationSettings,
  solver: Solver,
  { gapEur, budget }: SearchOptions,
): FollowUp[] {
  const procure = (markets: readonly Market[], share: number) => {
    const seconds = Math.max(0, budget.seconds) * share;
    const own = { seconds };
    const results = allocate(markets, settings, solver, { gapEur: gapEur / 2, budget: own });
    budget.seconds -= seconds - own.seconds;
    return results;
  };
  const needsEnergy = mtus.some(({ market }) => market.reserveBids.some(({ energyBid }) => energyBid));
  const before = procure(
    mtus.map(({ market, original }) =>
      needsEnergy ? { ...market, held: original } : reservesWithin(market, original),
    ),
    1 / 2,
  );
  const after = procure(
    mtus.map(({ market, curtailed }, at) => ({
      ...reservesWithin(market, curtailed),
      reserveBids: bidsAfter(market.reserveBids, before[at]),
    })),
    1,
  );
  const shortageOf = ({ shortages }: Allocation) => sumOf(shortages, ({ mw }) => mw);
  return mtus.map(({ market }, at) => {
    const [first, second] = [before[at], after[at]];
    const shortageMw = denoised(Math.max(0, shortageOf(second) - shortageOf(first)));
    const shortageCost = denoised(shortageMw * settings.maxPrice * market.hours);
    return {
      contractedCost: first.procurementCost,
      replacementCost: second.procurementCost,
      shortageMw,
      shortageCost,
      followUpCost: Math.round(100 * (second.procurementCost + shortageCost)) / 100,
      replacements: second.bidResults.filter(({ id }) => id !== CONTRACTED),
      search: {
        gapEur: first.search.gapEur + second.search.gapEur,
        isFinished: first.search.isFinished && second.search.isFinished,
      },
    };
  });
}
