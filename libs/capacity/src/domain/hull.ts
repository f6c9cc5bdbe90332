/*
 * Extended LTA inclusion: the convex hull of the flow-based and the LTA domain (Core day-ahead methodology, Art. 18(1a)).
 *
 *   NP = x + (net positions of e),   PTDF x <= a RAM,   0 <= e <= (1 - a) LTA,   0 <= a <= 1
 */
import { legsOf, linksOf } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import type { Constraint, Programme, Term, Variable } from '@tieline/numerics';
import { ptdfRow } from './domain';
import type { CrossZonalCapacity, FlowBasedDomain } from './domain';

/** A net position for each hub: they sum to zero, and so do the two hubs of each link (Art. 12(4)). */
export function addBalancedPositions(programme: Programme, region: Region): Variable[] {
  const positions = region.hubs.map(() => programme.addFreeVariable());
  const sumToZero = (hubs: readonly Variable[]) => programme.addEquation(hubs.map((variable) => [variable, 1]));
  sumToZero(positions);
  for (const { sending, receiving } of linksOf(region)) sumToZero([positions[sending], positions[receiving]]);
  return positions;
}

export function flowTerms(domain: FlowBasedDomain, row: number, positions: readonly Variable[]): Term[] {
  const ptdf = ptdfRow(domain, row);
  return positions.map((variable, hub) => [variable, ptdf[hub]]);
}

/** Adds the exchanges `e` to each hub's net position. Gives the constraint of each border. */
export function addLtaExchanges(
  programme: Programme,
  { region, lta }: { region: Region; lta: BorderValues },
  flowBasedShare: Variable,
  netPositions: Term[][],
): Constraint[] {
  return region.borders.map((border, place) => {
    const exchange = programme.addVariable();
    for (const [hub, mw] of legsOf(border)) netPositions[hub].push([exchange, mw]);
    const terms: Term[] = [
      [exchange, 1],
      [flowBasedShare, lta[place]],
    ];
    return programme.addConstraint(terms, { upper: lta[place] });
  });
}

/** A variable for each hub's net position in the hull, or in the LTA domain if there is no other. */
export function addHull(programme: Programme, capacity: CrossZonalCapacity & { lta: BorderValues }): Variable[] {
  const { region, flowBased } = capacity;
  const share = programme.addVariable({ upper: flowBased ? 1 : 0 });
  const netPositions = region.hubs.map((): Term[] => []);
  if (flowBased) {
    const positions = addBalancedPositions(programme, region);
    positions.forEach((variable, hub) => netPositions[hub].push([variable, 1]));
    flowBased.ram.forEach((ram, row) => {
      programme.addConstraint([...flowTerms(flowBased, row, positions), [share, -ram]], { upper: 0 });
    });
  }
  addLtaExchanges(programme, capacity, share, netPositions);
  return netPositions.map((terms) => {
    const position = programme.addFreeVariable();
    programme.addEquation([...terms, [position, -1]]);
    return position;
  });
}
