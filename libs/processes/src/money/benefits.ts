import { Valuation } from '@tieline/allocation';
import type { Allocation } from '@tieline/allocation';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { coverageOf, onActualBids } from '../market/actual-bids';
import { BID_TABLES } from '../market/allocate';
import { beforeAllocation, MARKET_CAPACITY_TABLES } from '../market/market-capacity';
import { allocationMade, marketsOf } from '../market/markets';
import { optimiserOf, segmentsOf } from '../market/segments';
import { costsOf, paymentsOf } from './payments';
import type { ZoneReserve } from './payments';

export interface Benefits {
  readonly costs: (ZoneReserve & { costWithout: number; costWith: number })[];
  readonly welfare: { reserveBenefit: number; energyLoss: number }[];
}

export function canRunAgain(study: Study): boolean {
  const energy = [tables.energyBidsTable, tables.actualEnergyBidsTable];
  return [[tables.reserveBidsTable], [tables.reserveDemandTable], energy, MARKET_CAPACITY_TABLES].every((choices) =>
    choices.some((table) => study.has(table)),
  );
}

/** At clearing prices. Demand that is not met costs `maxPrice`, or meeting it would look like a loss. */
function zoneCosts(study: Study, { reservePrices, shortages }: Allocation, mtu?: Mtu) {
  const { allocation, mtuMinutes } = study.settings;
  const isCleared = mtu !== undefined && study.has(tables.reservePricesTable);
  const paid = isCleared
    ? costsOf(paymentsOf(study, mtu))
    : reservePrices.map((row) => ({ ...row, eur: row.tsoPayment }));
  const unmet = shortages
    .filter(({ zone }) => reservePrices.some((row) => row.zone === zone))
    .map((row) => ({ ...row, eur: (row.mw * allocation.maxPrice * mtuMinutes) / 60 }));
  return [...paid, ...unmet].map(({ zone, product, direction, eur }) => ({ zone, product, direction, eur }));
}

/** The allocation against a run without it (HCZCA methodology, Art. 26(4)). */
export async function benefitsOf(
  given: Study,
  mtus: readonly Mtu[],
  onMtus: (count: number) => void,
): Promise<Benefits> {
  const solver = await loadSolver();
  const before = beforeAllocation(given);
  const study = mtus.every(coverageOf(given, tables.actualEnergyBidsTable)) ? onActualBids(before) : before;
  const benefits: Benefits = { costs: [], welfare: [] };
  for (const segment of segmentsOf(study, mtus, BID_TABLES)) {
    const markets = marketsOf(study, segment);
    const allocations = markets.map(({ mtu, market, missing }) => {
      if (missing && study.rows(tables.allocationsTable, mtu).some(({ mw }) => mw > 0)) throw missing;
      return allocationMade(study, mtu, market.capacity.region);
    });
    const valuation = new Valuation(
      markets.map(({ market }) => market),
      study.settings.allocation,
      optimiserOf(solver, segment),
    );
    const [made, none] = [valuation.of(allocations), valuation.ofNoAllocation()];
    segment.mtus.forEach((mtu, at) => {
      benefits.costs.push(
        ...zoneCosts(study, none[at].result).map(({ eur, ...own }) => ({ ...own, costWithout: eur, costWith: 0 })),
        ...zoneCosts(study, made[at].result, mtu).map(({ eur, ...own }) => ({ ...own, costWithout: 0, costWith: eur })),
      );
      const energyLoss = none[at].result.energy.energySurplus - made[at].result.energy.energySurplus;
      benefits.welfare.push({ energyLoss, reserveBenefit: made[at].welfare - none[at].welfare + energyLoss });
    });
    onMtus(segment.mtus.length);
  }
  return benefits;
}
