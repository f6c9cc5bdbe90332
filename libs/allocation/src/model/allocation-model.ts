import type { Programme, Term, Variable } from '@tieline/numerics';
import type { AllocationSettings, Market } from '../market';
import type { BidDecisions } from './bid-decisions';
import { addEnergyLinks, addExclusiveGroups, addMultipartGroups } from './bid-links';
import { addDayAheadMarket } from './day-ahead-model';
import type { DayAheadModel } from './day-ahead-model';
import { addProcurement } from './procurement';
import type { Procurement } from './procurement';
import { addProcurementLimits } from './procurement-limits';
import type { SetShortage } from './procurement-limits';
import { addReserveBalances } from './reserve-balance';
import type { ReserveBalance } from './reserve-balance';
import { addSubstitution } from './substitution';
import type { Substitution } from './substitution';
import { addUseOfCapacity } from './use-of-capacity';
import type { UseOfCapacity } from './use-of-capacity';

export interface AllocationModel extends DayAheadModel {
  readonly procurement: Procurement;
  readonly substitution: Substitution;
  readonly balances: readonly ReserveBalance[];
  readonly setShortages: readonly SetShortage[];
  readonly use: UseOfCapacity;
  /** By how much the allocation in `comparedWith` exceeds this one, border by border. */
  readonly excesses: readonly Variable[];
  /** Minus the welfare per hour, with the mark-up on each MW allocated (HCZCA methodology, Art. 18(7)). */
  readonly cost: readonly Term[];
}

/** Energy and reserves of one MTU, competing for the same capacity. */
export function addAllocationModel(
  programme: Programme,
  market: Market,
  settings: AllocationSettings,
  bids: { readonly energy: BidDecisions; readonly reserves: BidDecisions },
): AllocationModel {
  const { capacity, held, limits, comparedWith } = market;
  const procurement = addProcurement(programme, market, bids.reserves);
  const substitution = addSubstitution(programme, market);
  const balances = addReserveBalances(programme, market, procurement.reserves, substitution);
  const setShortages = addProcurementLimits(programme, market, procurement);
  const use = addUseOfCapacity(programme, capacity.region, procurement.reserves, { ...settings, held });
  const limitOn = held ? undefined : (border: number | null) => limits?.get(border) ?? settings;
  const dayAhead = addDayAheadMarket(programme, market, bids.energy, { allocated: use.allocated, limitOn });
  addExclusiveGroups(programme, market, procurement);
  addMultipartGroups(programme, market, procurement);
  addEnergyLinks(programme, market, procurement, dayAhead.energy);
  const excesses = Array.from(comparedWith ?? [], (mw, border) => {
    const excess = programme.addVariable();
    programme.addConstraint(
      [
        [excess, 1],
        [use.allocated[border], 1],
      ],
      { lower: mw },
    );
    return excess;
  });
  const markUp = use.allocated.map((variable): Term => [variable, settings.markUp]);
  const cost = [...dayAhead.energy.cost, ...procurement.cost, ...markUp];
  return { ...dayAhead, procurement, substitution, balances, setShortages, use, excesses, cost };
}
