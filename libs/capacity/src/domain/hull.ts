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

export interface Hull {
  /** By hub. */
  readonly positions: readonly Variable[];
  /** The flow-based domain's share, `a`. */
  readonly share: Variable;
  readonly rows: readonly Constraint[];
  readonly borders: readonly Constraint[];
}

/** The net positions in the hull, or in the one domain that there is. */
export function addHull(programme: Programme, { region, flowBased, lta }: CrossZonalCapacity): Hull {
  const share = programme.addVariable({ lower: flowBased && !lta ? 1 : 0, upper: flowBased ? 1 : 0 });
  const own = flowBased ? addBalancedPositions(programme, region) : [];
  const parts = region.hubs.map((_, hub): Term[] => (flowBased ? [[own[hub], 1]] : []));
  const rows = flowBased
    ? Array.from(flowBased.ram, (ram, row) =>
        programme.addConstraint([...flowTerms(flowBased, row, own), [share, -ram]], { upper: 0 }),
      )
    : [];
  const borders = lta ? addLtaExchanges(programme, { region, lta }, share, parts) : [];
  const positions = parts.map((terms) => {
    const position = programme.addFreeVariable();
    programme.addEquation([...terms, [position, -1]]);
    return position;
  });
  return { positions, share, rows, borders };
}
