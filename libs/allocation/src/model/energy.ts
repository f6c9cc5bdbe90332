import type { Constraint, Programme, Term, Variable } from '@tieline/numerics';
import type { EnergyBid, EnergyMarket } from '../market';
import type { BidDecisions } from './bid-decisions';

export interface EnergyModel {
  /** The accepted MW of each bid. */
  readonly accepted: readonly Variable[];
  /** Minus the energy surplus, per hour. */
  readonly cost: readonly Term[];
  /** For each hub that trades; its dual is the zone's price. */
  readonly balances: ReadonlyMap<number, Constraint>;
}

/** What an accepted MW adds to its zone's net position. */
export function supplyOf({ side }: EnergyBid): 1 | -1 {
  return side === 'sell' ? 1 : -1;
}

/** In each zone, sold less bought equals the net position that the network carries away. */
export function addEnergyBalance(
  programme: Programme,
  { energyBids, capacity }: EnergyMarket,
  netPositions: readonly (readonly Term[])[],
  decisions: BidDecisions,
): EnergyModel {
  const rows = netPositions.map((terms) => terms.map(([variable, share]): Term => [variable, -share]));
  const cost: Term[] = [];
  const ladders = netPositions.map((): Term[] => []);
  const accepted = energyBids.map((bid) => {
    const variable = decisions.add(bid).accepted;
    const term: Term = [variable, supplyOf(bid)];
    rows[bid.zone].push(term);
    if (!bid.id && !bid.minMw && !bid.block) ladders[bid.zone].push(term);
    cost.push([variable, supplyOf(bid) * bid.price]);
    return variable;
  });
  decisions.addLadders(ladders);
  const balances = new Map<number, Constraint>();
  capacity.region.hubs.forEach(({ kind }, hub) => {
    if (kind !== 'internal-hub') balances.set(hub, programme.addEquation(rows[hub]));
  });
  return { accepted, cost, balances };
}
