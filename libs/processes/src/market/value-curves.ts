import { allocate, valueCurves } from '@tieline/allocation';
import type { Optimiser, ValueCurves } from '@tieline/allocation';
import { findBorder, InputError } from '@tieline/market';
import type { Mtu, Product } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { allocationsTable, Study, Table } from '@tieline/tables';
import { BID_TABLES, mtusOfAllocation, withBidsOfProcess } from './allocate';
import { allocationMade, marketsOf } from './markets';
import { segmentsOf } from './segments';

/** For the search over indivisible bids at each volume. Someone is waiting for the answer. */
const SECONDS_PER_VOLUME = 2;

export interface CurveRequest {
  readonly mtu: Mtu;
  readonly from: string;
  readonly to: string;
  readonly product: Product;
}

export interface MtuValueCurves extends ValueCurves {
  /** The MTUs that are cleared together, with this one. */
  readonly joinedMtus: readonly Mtu[];
}

/** The value curves around `allocations`, on the study that `allocate` has made them from. */
export async function valueCurvesOf(
  given: Study,
  allocations: Table<typeof allocationsTable>,
  { mtu, from, to, product }: CurveRequest,
): Promise<MtuValueCurves> {
  const study = withBidsOfProcess(given);
  const segment = [...segmentsOf(study, mtusOfAllocation(study), BID_TABLES)].find(({ mtus }) => mtus.includes(mtu));
  if (!segment) throw new InputError(`mtu: ${mtu} has no allocation`);
  const [own, at] = [marketsOf(study, segment), segment.mtus.indexOf(mtu)];
  if (own[at].missing)
    throw new InputError(`mtu: ${mtu} has no value curves, since it lacks energy bids or capacities`);
  const markets = own.map(({ market }) => market);
  const border = findBorder(markets[at].capacity.region, from, to);
  if (border < 0) throw new InputError(`${from}->${to} is no border of the allocation`);
  const allocated = study.with([allocations]);
  const made = own.map((one) => allocationMade(allocated, one.mtu, one.market.capacity.region));
  const solver = await loadSolver();
  const optimise: Optimiser = (held, settings) =>
    allocate(held, settings, solver, { ...segment.search, budget: { seconds: SECONDS_PER_VOLUME } });
  const curves = valueCurves(markets, made, { at, border, product }, study.settings.allocation, optimise);
  return { ...curves, joinedMtus: segment.mtus };
}
