import type { Market, ProductAllocations } from '@tieline/allocation';
import { createRegion, groupBy, unique } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import { allocationFallbacksTable, allocationsTable, reserveBidsTable, reserveDemandTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { borderValues } from '../inputs/border-rows';
import { MissingInputError } from '../inputs/grid';
import { inMtu } from '../process';
import { reserveBidsOf } from './bids';
import { energyMarketOf } from './couple';
import { demandSideOf } from './demand';
import { allocationLimitsOf } from './limits';
import { givenCapacityOf } from './market-capacity';
import type { GivenCapacity } from './market-capacity';
import type { Segment } from './segments';

/** One MTU as the optimiser takes it. */
export interface StudyMarket {
  readonly mtu: Mtu;
  readonly market: Market;
  /** Absent where the MTU has no capacities. */
  readonly given?: GivenCapacity;
  /** Why each zone procures by itself (HCZCA methodology, Art. 25). */
  readonly fallbackCause?: string;
  /** The input that the MTU lacks. */
  readonly missing?: MissingInputError;
}

/** The study's `allocations`, as an allocation that is made already. */
export function allocationMade(study: Study, mtu: Mtu, region: Region): ProductAllocations {
  const byProduct = groupBy(study.rows(allocationsTable, mtu), ({ product }) => product);
  return new Map([...byProduct].map(([product, rows]) => [product, borderValues(region, rows)]));
}

function orMissing<Result>(read: () => Result): Result | MissingInputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof MissingInputError) return error;
    throw error;
  }
}

/** Without energy bids or capacities there is no day-ahead market, and the zones stand alone. */
export function localMarket(study: Study, mtu: Mtu, known: Region | undefined): Market {
  const named = [...study.rows(reserveBidsTable, mtu), ...study.rows(reserveDemandTable, mtu)].map(({ zone }) => zone);
  const hubs =
    known?.hubs ??
    unique(named)
      .sort()
      .map((code) => ({ code, kind: 'bidding' as const }));
  const region = createRegion(hubs, []);
  return {
    ...{ hours: study.settings.mtuMinutes / 60, capacity: { region }, energyBids: [], held: new Map() },
    reserveBids: reserveBidsOf(study, mtu, region).map((bid) => ({ ...bid, energyBid: null })),
    ...demandSideOf(study, mtu, region),
  };
}

function marketOf(study: Study, segment: Segment, at: number): StudyMarket {
  const mtu = segment.mtus[at];
  const given = orMissing(() => givenCapacityOf(study, mtu));
  if (given instanceof MissingInputError) {
    return { mtu, market: localMarket(study, mtu, undefined), fallbackCause: given.message, missing: given };
  }
  const { capacity } = given;
  const reserveBids = reserveBidsOf(study, mtu, capacity.region);
  const demandSide = demandSideOf(study, mtu, capacity.region);
  const linked = new Set(reserveBids.flatMap(({ energyBid }) => energyBid ?? []));
  const energy = orMissing(() => energyMarketOf(study, segment, at, capacity, linked));
  if (energy instanceof MissingInputError) {
    return {
      mtu,
      given,
      market: localMarket(study, mtu, capacity.region),
      fallbackCause: energy.message,
      missing: energy,
    };
  }
  const market = { ...energy, reserveBids, ...demandSide, limits: allocationLimitsOf(study, mtu, capacity) };
  const request = study.rows(allocationFallbacksTable, mtu).at(0);
  if (!request) return { mtu, given, market };
  const fallbackCause = [request.situation, request.detail].filter(Boolean).join(': ');
  return { mtu, given, market: { ...market, held: new Map() }, fallbackCause };
}

export function marketsOf(study: Study, segment: Segment): StudyMarket[] {
  return segment.mtus.map((mtu, at) => inMtu(mtu, () => marketOf(study, segment, at)));
}
