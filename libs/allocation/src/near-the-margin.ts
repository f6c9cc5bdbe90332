/*
 * A large market is cleared with the energy bids near each zone's margin, and the others merged.
 *
 * A zone's bids in order of price form a ladder: each rung, sold or no longer bought, raises its net position. Merged
 * rungs take the price of the one nearest to the margin, so the merged market is a relaxation of the real one, and
 * equal to it while the net position stays strictly among the rungs that are kept. Where it does not, all bids count.
 */
import { groupBy, joined, sumOf } from '@tieline/market';
import { Programme, valueOf } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import type { EnergyOutcome } from './energy-outcome';
import { isSloped } from './market';
import type { EnergyBid, Market } from './market';
import { BidDecisions } from './model/bid-decisions';
import { addDayAheadMarket } from './model/day-ahead-model';

/** With fewer, the estimate costs more than it saves. */
const FEWEST_BIDS = 600;
const RUNGS_PER_ESTIMATE = 8;
const RUNGS_EACH_WAY = 12;
const LIKELY_LIMITS = 24;
const INSIDE_MW = 1e-3;

/** Rungs from a first to before a last. */
type Span = readonly [from: number, to: number];

class Ladder {
  private readonly rungs: EnergyBid[];
  /** The zone's net position below each rung, and above the last. */
  private readonly positions: Float64Array;

  constructor(
    readonly zone: number,
    bids: readonly EnergyBid[],
  ) {
    this.rungs = bids.toSorted((a, b) => a.price - b.price);
    this.positions = new Float64Array(bids.length + 1);
    this.positions[0] = -sumOf(bids, ({ side, mw }) => (side === 'buy' ? mw : 0));
    this.rungs.forEach(({ mw }, rung) => (this.positions[rung + 1] = this.positions[rung] + mw));
  }

  /** Good only for an estimate: the same range of net positions in fewer steps. */
  coarse(): EnergyBid[] {
    const { zone, rungs, positions } = this;
    const steps: EnergyBid[] = [];
    for (let from = 0; from < rungs.length; from += RUNGS_PER_ESTIMATE) {
      const to = Math.min(from + RUNGS_PER_ESTIMATE, rungs.length);
      const { price } = rungs[(from + to) >> 1];
      const [low, high] = [positions[from], positions[to]];
      if (low < 0) steps.push({ zone, side: 'buy', price, mw: Math.min(high, 0) - low });
      if (high > 0) steps.push({ zone, side: 'sell', price, mw: high - Math.max(low, 0) });
    }
    return steps;
  }

  /** Rungs of one price stay together. */
  around(netPosition: number): Span {
    const { rungs, positions } = this;
    const margin = positions.findLastIndex((own) => own <= netPosition);
    let [from, to] = [Math.max(0, margin - RUNGS_EACH_WAY), Math.min(rungs.length, margin + 1 + RUNGS_EACH_WAY)];
    while (from > 0 && rungs[from - 1].price === rungs[from].price) from--;
    while (to < rungs.length && rungs[to - 1].price === rungs[to].price) to++;
    return [from, to];
  }

  holds([from, to]: Span, netPosition: number): boolean {
    const { positions } = this;
    return (
      (from === 0 || netPosition > positions[from] + INSIDE_MW) &&
      (to === this.rungs.length || netPosition < positions[to] - INSIDE_MW)
    );
  }

  /** The bids to clear, and the surplus per hour that merging hides: of the cheap sellers and the dear buyers. */
  mergedBeyond([from, to]: Span): { bids: EnergyBid[]; surplus: number } {
    const { zone, rungs } = this;
    const [below, above] = [rungs.slice(0, from), rungs.slice(to)];
    const [low, high] = [below.at(-1)?.price ?? 0, above.at(0)?.price ?? 0];
    const merged = (own: readonly EnergyBid[], price: number) =>
      (['buy', 'sell'] as const)
        .map((side) => ({ zone, side, price, mw: sumOf(own, (bid) => (bid.side === side ? bid.mw : 0)) }))
        .filter(({ mw }) => mw > 0);
    return {
      bids: [...merged(below, low), ...rungs.slice(from, to), ...merged(above, high)],
      surplus:
        sumOf(below, ({ side, price, mw }) => (side === 'sell' ? (low - price) * mw : 0)) +
        sumOf(above, ({ side, price, mw }) => (side === 'buy' ? (price - high) * mw : 0)),
    };
  }
}

const isPlain = (bid: EnergyBid) => !bid.id && !bid.minMw && !bid.block && !isSloped(bid);

/** A search over integers has its own way with ladders, and is too costly to repeat. */
function isWorthIt({ energyBids, reserveBids }: Market): boolean {
  const needsSearch = reserveBids.some((bid) => bid.minMw || bid.exclusiveGroup || bid.multipartGroup);
  return energyBids.length >= FEWEST_BIDS && energyBids.every(isPlain) && !needsSearch;
}

/** The net positions of a coarse market for energy alone, and the limits that it has met. */
function estimate(market: Market, ladders: readonly Ladder[], solver: Solver) {
  return Programme.with(solver, (programme) => {
    const capacity = market.capacity.flowBased ? { ...market.capacity, lta: undefined } : market.capacity;
    const coarse = { ...market, capacity, energyBids: ladders.flatMap((ladder) => ladder.coarse()) };
    const { network, energy } = addDayAheadMarket(programme, coarse, new BidDecisions(programme));
    const outcome = programme.minimise(energy.cost);
    if (typeof outcome === 'string') return undefined;
    const limits = [...network.limits()].sort(
      ([, a], [, b]) => outcome.activities[b.constraint] - outcome.activities[a.constraint],
    );
    return {
      netPositions: network.netPositions.map((terms) => valueOf(terms, outcome.values)),
      likelyLimits: new Set(limits.slice(0, LIKELY_LIMITS).map(([id]) => id)),
    };
  });
}

/** Gives the same optima as `clear` on the markets as they are. Of several that no aim tells apart, it may give another. */
export function nearTheMargin<Result extends { readonly energy: EnergyOutcome }>(
  markets: readonly Market[],
  solver: Solver,
  clear: (markets: readonly Market[]) => Result[],
): Result[] {
  const [market] = markets;
  if (markets.length !== 1 || !isWorthIt(market)) return clear(markets);
  const ladders = [...groupBy(market.energyBids, ({ zone }) => zone)].map(([zone, bids]) => new Ladder(zone, bids));
  const estimated = estimate(market, ladders, solver);
  if (!estimated) return clear(markets);
  const { netPositions, likelyLimits } = estimated;
  const spans = ladders.map((ladder) => ladder.around(netPositions[ladder.zone]));
  const merged = ladders.map((ladder, at) => ladder.mergedBeyond(spans[at]));
  const [result] = clear([{ ...market, likelyLimits, energyBids: joined(merged.map(({ bids }) => bids)) }]);
  const { energy } = result;
  if (!ladders.every((ladder, at) => ladder.holds(spans[at], energy.netPositions[ladder.zone])))
    return clear([{ ...market, likelyLimits }]);
  const energySurplus = energy.energySurplus + market.hours * sumOf(merged, ({ surplus }) => surplus);
  return [{ ...result, energy: { ...energy, energySurplus } }];
}
