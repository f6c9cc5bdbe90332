/*
 * For each zone, product and direction:
 *
 *   held = own accepted bids + imports - exports
 *   held + shared in + substitutes + shortage >= demand        the dual is the reserve price
 *   shared to each neighbour <= held
 *   minLocalMw <= own accepted bids + shortage,   own accepted bids <= maxLocalMw
 */
import { tradingHubs } from '@tieline/market';
import type { Constraint, Programme, Term, Variable } from '@tieline/numerics';
import { isSameReserve } from '../market';
import type { Market, ReserveDemand } from '../market';
import type { ReserveModel } from './procurement';
import type { Substitution } from './substitution';

export interface ReserveBalance {
  readonly reserve: ReserveModel;
  readonly zone: number;
  readonly constraint: Constraint;
  readonly shortages: readonly Variable[];
}

function heldBy({ capacity }: Market, reserve: ReserveModel, zone: number): Term[] {
  const held = [...reserve.procured[zone]];
  capacity.region.borders.forEach(({ source, sink }, border) => {
    if (source === zone || sink === zone) held.push([reserve.exchanged[border], sink === zone ? 1 : -1]);
  });
  return held;
}

/** Gives the reserves that the zone may count on from its neighbours. */
function addSharing(programme: Programme, market: Market, reserve: ReserveModel, zone: number, held: Term[]): Term[] {
  const { borders } = market.capacity.region;
  const agreed = market.sharing.filter((agreement) => isSameReserve(agreement, reserve)).map(({ border }) => border);
  for (const border of agreed) {
    if (borders[border].source === zone) programme.addConstraint([...held, [reserve.shared[border], -1]], { lower: 0 });
  }
  return agreed.filter((border) => borders[border].sink === zone).map((border) => [reserve.shared[border], 1]);
}

/** Gives the shortage beyond the demand, which must not count in the balance: the zone could export it. */
function addLocalBounds(
  programme: Programme,
  own: readonly Term[],
  demand: ReserveDemand,
  shortage: Variable,
): Variable[] {
  const { mw, minLocalMw, maxLocalMw } = demand;
  if (maxLocalMw !== null) programme.addConstraint(own, { upper: maxLocalMw });
  if (!minLocalMw) return [];
  const beyondDemand = programme.addVariable({ upper: Math.max(0, minLocalMw - mw) });
  programme.addConstraint([...own, [shortage, 1], [beyondDemand, 1]], { lower: minLocalMw });
  return [beyondDemand];
}

export function addReserveBalances(
  programme: Programme,
  market: Market,
  reserves: readonly ReserveModel[],
  substitution: Substitution,
): ReserveBalance[] {
  return reserves.flatMap((reserve) =>
    tradingHubs(market.capacity.region).map((zone) => {
      const demand = market.demand.find((entry) => entry.zone === zone && isSameReserve(entry, reserve));
      const held = heldBy(market, reserve, zone);
      const shortage = programme.addVariable({ upper: demand?.mw ?? 0 });
      const sharedIn = addSharing(programme, market, reserve, zone, held);
      const terms: Term[] = [...held, ...sharedIn, ...substitution.termsIn(reserve, zone), [shortage, 1]];
      const constraint = programme.addConstraint(terms, { lower: demand?.mw ?? 0 });
      const beyond = demand ? addLocalBounds(programme, reserve.procured[zone], demand, shortage) : [];
      return { reserve, zone, constraint, shortages: [shortage, ...beyond] };
    }),
  );
}
