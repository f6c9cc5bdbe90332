import type { Programme, Term } from '@tieline/numerics';
import type { AllocationSettings, Market } from '../market';
import { addDayAheadMarket } from './day-ahead-model';
import type { DayAheadModel } from './day-ahead-model';
import { addProcurement } from './procurement';
import type { Procurement } from './procurement';
import { addReserveBalances } from './reserve-balance';
import type { ReserveBalance } from './reserve-balance';
import { addUseOfCapacity } from './use-of-capacity';
import type { UseOfCapacity } from './use-of-capacity';

export interface AllocationModel extends DayAheadModel {
  readonly procurement: Procurement;
  readonly balances: readonly ReserveBalance[];
  readonly use: UseOfCapacity;
  /** Minus the welfare per hour, with the mark-up on each MW allocated (HCZCA methodology, Art. 18(7)). */
  readonly cost: readonly Term[];
}

/** Energy and reserves of one MTU, competing for the same capacity. */
export function addAllocationModel(
  programme: Programme,
  market: Market,
  settings: AllocationSettings,
): AllocationModel {
  const procurement = addProcurement(programme, market);
  const balances = addReserveBalances(programme, market, procurement.reserves);
  const use = addUseOfCapacity(programme, market.capacity.region, procurement.reserves, settings.commonAllocation);
  const dayAhead = addDayAheadMarket(programme, market, { ...settings, allocated: use.allocated });
  const markUp = use.allocated.map((variable): Term => [variable, settings.markUp]);
  return { ...dayAhead, procurement, balances, use, cost: [...dayAhead.energy.cost, ...procurement.cost, ...markUp] };
}
