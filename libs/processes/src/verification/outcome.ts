import type { Mtu } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { borderValues } from '../inputs/border-rows';
import { MissingInputError } from '../inputs/grid';
import { givenCapacityOf } from '../market/market-capacity';
import type { GivenCapacity } from '../market/market-capacity';
import type { EnergyStep } from './energy-bids';
import { Findings } from './findings';

export type Capacity = GivenCapacity['capacity'];
export type Accepted<Bid> = Bid & { readonly acceptedMw: number };

/** A study, and what a command made of it. */
export interface Run {
  readonly study: Study;
  readonly results: Study;
  readonly isAllocation: boolean;
}

/** The inputs and results of one MTU, side by side. */
export interface Outcome extends Run {
  readonly mtu: Mtu;
  readonly hours: number;
  readonly found: Findings;
  readonly summary?: Row<typeof tables.summaryTable>;
  /** Absent where the MTU lacks capacities or energy bids, and so has no day-ahead market. */
  readonly capacity?: Capacity;
  readonly prices: ReadonlyMap<string, Row<typeof tables.pricesTable>>;
  /** Only those that are accepted. */
  readonly reserveBids: readonly Accepted<Row<typeof tables.reserveBidsTable>>[];
  /** Of the bids that are not accepted, those in a block. */
  readonly rejectedBlocks: readonly Accepted<Row<typeof tables.reserveBidsTable>>[];
  /** The parts of multipart bids, accepted or not. */
  readonly parts: readonly Accepted<Row<typeof tables.reserveBidsTable>>[];
  /** The energy bids with a minimum, a block or a link: the results name them one by one. */
  readonly namedSteps: readonly Accepted<EnergyStep>[];
  readonly linked: ReadonlySet<string>;
}

function capacityOf({ study, isAllocation }: Run, mtu: Mtu): Capacity | undefined {
  try {
    const given = givenCapacityOf(study, mtu);
    if (!isAllocation)
      return study.has(tables.allocationsTable)
        ? given.after(borderValues(given.capacity.region, study.rows(tables.allocationsTable, mtu)), 'replaced')
            .capacity
        : given.capacity;
    // An allocation keeps to the domain's own rows.
    return { ...given.capacity, lta: undefined };
  } catch (error) {
    if (isAllocation && error instanceof MissingInputError) return undefined;
    throw error;
  }
}

function withResults<Bid extends { readonly id: string }>(
  found: Findings,
  bids: readonly Bid[],
  rows: readonly Row<typeof tables.bidResultsTable>[],
  isNeeded: (bid: Bid) => boolean,
): Accepted<Bid>[] {
  const accepted = new Map(rows.map(({ id, acceptedMw }) => [id, acceptedMw]));
  const own = bids
    .filter((bid) => accepted.has(bid.id) || isNeeded(bid))
    .map((bid) => ({ ...bid, acceptedMw: accepted.get(bid.id) ?? 0 }));
  for (const { id } of own) accepted.delete(id);
  for (const [id, mw] of accepted) found.add('bid', id, `${mw} MW are accepted of a bid that the study lacks`, mw);
  return own;
}

/** Also gives the other energy bids, which are too many to keep for a whole day. */
export function outcomeOf(run: Run, mtu: Mtu, allSteps: readonly EnergyStep[]): [Outcome, EnergyStep[]] {
  const { study, results, isAllocation } = run;
  const found = new Findings(mtu);
  const capacity = isAllocation && allSteps.length === 0 ? undefined : capacityOf(run, mtu);
  const offered = isAllocation ? study.rows(tables.reserveBidsTable, mtu) : [];
  const reserveBids = withResults(
    found,
    offered,
    results.rows(tables.bidResultsTable, mtu),
    ({ block, multipartGroup }) => !!(block || multipartGroup),
  );
  const hasLinks = capacity && study.settings.allocation.process === 'co-optimised';
  const linked = new Set(hasLinks ? offered.flatMap(({ energyBid }) => energyBid ?? []) : []);
  const isNamed = ({ id, minMw, block }: EnergyStep) => !!minMw || !!block || (linked.size > 0 && linked.has(id));
  const steps = capacity ? allSteps : [];
  const outcome = {
    ...{ ...run, mtu, found, capacity, linked },
    hours: study.settings.mtuMinutes / 60,
    summary: results.rows(tables.summaryTable, mtu).at(0),
    prices: new Map(results.rows(tables.pricesTable, mtu).map((row) => [row.zone, row])),
    reserveBids: reserveBids.filter(({ acceptedMw }) => acceptedMw !== 0),
    rejectedBlocks: reserveBids.filter(({ acceptedMw, block }) => acceptedMw === 0 && block),
    parts: reserveBids.filter(({ multipartGroup }) => multipartGroup),
    namedSteps: withResults(found, steps.filter(isNamed), results.rows(tables.energyBidResultsTable, mtu), () => true),
  };
  return [outcome, steps.filter((step) => !isNamed(step))];
}
