import { PRODUCTS, RESERVE_DIRECTIONS } from '@tieline/market';
import type { Programme, Term, Variable } from '@tieline/numerics';
import { isSameReserve } from '../market';
import type { Market, Reserve } from '../market';
import type { BidDecisions, Decision } from './bid-decisions';

/** The market for one product in one direction. */
export interface ReserveModel extends Reserve {
  /** For each hub, its own accepted bids. */
  readonly procured: readonly Term[][];
  /** For each border, the MW that its `from` provides to its `to`. */
  readonly exchanged: readonly Variable[];
  readonly shared: readonly Variable[];
}

export interface Procurement {
  /** The accepted MW of each bid. */
  readonly accepted: readonly Variable[];
  readonly decisions: readonly Decision[];
  /** At bid prices, per hour. */
  readonly cost: readonly Term[];
  readonly reserves: readonly ReserveModel[];
}

/** The products and directions that are bid or asked for, the better product first. */
function reservesOf({ reserveBids, demand }: Market): Reserve[] {
  const substitutes = demand.flatMap(({ substitute, direction }) =>
    substitute ? [{ product: substitute, direction }] : [],
  );
  const named = [...reserveBids, ...demand, ...substitutes];
  return PRODUCTS.flatMap((product) => RESERVE_DIRECTIONS.map((direction) => ({ product, direction }))).filter(
    (reserve) => named.some((other) => isSameReserve(reserve, other)),
  );
}

/** Bids, and the reserves that cross each border. Sharing needs an agreement. */
export function addProcurement(programme: Programme, market: Market, bids: BidDecisions): Procurement {
  const { hubs, borders } = market.capacity.region;
  const reserves = reservesOf(market).map((reserve): ReserveModel => {
    const agreements = market.sharing.filter((agreement) => isSameReserve(agreement, reserve));
    return {
      ...reserve,
      procured: hubs.map(() => []),
      exchanged: borders.map(() => programme.addVariable()),
      shared: borders.map((_, border) =>
        programme.addVariable({ upper: agreements.find((agreement) => agreement.border === border)?.mw ?? 0 }),
      ),
    };
  });
  const cost: Term[] = [];
  const decisions = market.reserveBids.map((bid) => bids.add(bid, !!(bid.exclusiveGroup || bid.multipartGroup)));
  const ladders = reserves.map(() => hubs.map((): Term[] => []));
  const accepted = market.reserveBids.map((bid, place) => {
    const { accepted: variable, taken } = decisions[place];
    const reserve = reserves.findIndex((own) => isSameReserve(own, bid));
    const term: Term = [variable, 1];
    reserves[reserve].procured[bid.zone].push(term);
    if (!bid.block && !bid.energyBid && taken === undefined) ladders[reserve][bid.zone].push(term);
    cost.push([variable, bid.price]);
    return variable;
  });
  bids.addLadders(ladders.flat());
  return { accepted, decisions, cost, reserves };
}
