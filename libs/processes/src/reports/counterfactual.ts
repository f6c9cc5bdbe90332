import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { actualEnergyBidsTable, energyBidsTable, selectPtdf, tableOf } from '@tieline/tables';
import type { NewRow, Study, Table, TableDefinition } from '@tieline/tables';
import { MissingInputError } from '../inputs/grid';
import { coverageOf, onActualBids } from '../market/actual-bids';
import { coupleSegment } from '../market/couple';
import { segmentsOf } from '../market/segments';

type Outcome = ReturnType<typeof coupleSegment>[number];

/** Joined MTUs of the day-ahead market, as they cleared and as they would have on other capacities. */
export interface Comparison {
  readonly bids: 'actual-bids' | 'energy-bids';
  readonly mtus: readonly Mtu[];
  readonly actual: readonly Outcome[];
  readonly otherwise: readonly Outcome[];
}

/**
 * Clears twice wherever an MTU is of interest and has bids: the actual ones, or else `energyBids`. Balancing holds the
 * same capacity either way.
 */
export function* clearedTwice(
  market: Study,
  mtus: readonly Mtu[],
  isOfInterest: (mtu: Mtu) => boolean,
  otherCapacities: (mtus: readonly Mtu[]) => Table,
  solver: Solver,
): Generator<Comparison> {
  const isActual = mtus.some(coverageOf(market, actualEnergyBidsTable));
  const study = isActual ? onActualBids(market) : market;
  for (const segment of segmentsOf(study, mtus.filter(coverageOf(study, energyBidsTable)), [energyBidsTable])) {
    if (!segment.mtus.some(isOfInterest)) continue;
    try {
      const [actual, otherwise] = [study, study.with([otherCapacities(segment.mtus)])].map((own) =>
        coupleSegment(own, segment, solver),
      );
      yield { bids: isActual ? 'actual-bids' : 'energy-bids', mtus: segment.mtus, actual, otherwise };
    } catch (error) {
      if (!(error instanceof MissingInputError)) throw error;
      market.warn(`the market of ${segment.mtus[0]} cannot be cleared again: ${error.message}`);
    }
  }
}

/** Rows that come from `source`, with their PTDFs there. */
export function withPtdfs<D extends TableDefinition>(
  definition: D,
  rows: readonly (NewRow<D> & { readonly index: number })[],
  source: Table | undefined,
): Table<D> {
  const indexes = rows.map(({ index }) => index);
  return tableOf(definition, rows, source?.ptdf && selectPtdf(source.ptdf, indexes));
}
