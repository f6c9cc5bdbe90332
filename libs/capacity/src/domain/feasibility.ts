// The market participant's tool (Core day-ahead methodology, Art. 25(5)).
import { InputError, linksOf, netPositionsOf, reverseOf, sumOf, tradingHubs } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Solver, Term } from '@tieline/numerics';
import { flowOn } from './domain';
import type { CrossZonalCapacity, FlowBasedDomain } from './domain';
import { addBalancedPositions, flowTerms } from './hull';
import { borderId, distanceTo, TOLERANCE_MW, UNBOUNDED_MW, withOffer } from './offer';

/** A row of a domain, or a border as `A->B`, under a trade. */
export interface Loading {
  readonly id: string;
  readonly capacity: number;
  readonly flow: number;
  readonly margin: number;
}

export interface Feasibility {
  readonly feasible: boolean;
  /** Null where there is no such domain. */
  readonly insideFlowBased: boolean | null;
  readonly insideBilateral: boolean | null;
  /** The least that some net position, or on NTCs some exchange, must move. Null if the domain is empty. */
  readonly distance: number | null;
  /** The largest factor on the whole trade that is feasible. Null if none is, or if there is no largest. */
  readonly maxFactor: number | null;
  /** What stops that factor from rising; without one, what keeps the trade outside. */
  readonly limitedBy: readonly string[];
  /** The tightest first. */
  readonly loadings: readonly Loading[];
  /** With the HVDC links that were left free. */
  readonly positions: NetPositions;
}

const byMargin = (a: Loading, b: Loading) => a.margin - b.margin;

/** Takes the rounding off the sums. One end of a link gives the other. */
function balanced(region: Region, given: NetPositions): NetPositions {
  const positions = given.slice();
  const links = linksOf(region).map(({ sending, receiving }) => [sending, receiving]);
  for (const [one, other] of [...links, ...links.map((ends) => ends.toReversed())]) {
    if (Number.isNaN(positions[one])) positions[one] = 0 - positions[other];
  }
  for (const hubs of [tradingHubs(region), ...links]) {
    const [sum, volume] = [sumOf(hubs, (hub) => positions[hub]), sumOf(hubs, (hub) => Math.abs(positions[hub]))];
    if (Math.abs(sum) > TOLERANCE_MW * hubs.length) {
      const names = hubs.map((hub) => region.hubs[hub].code).join(', ');
      throw new InputError(`the net positions of ${names} sum to ${sum.toFixed(1)} MW, and must sum to zero`);
    }
    if (volume > 0) for (const hub of hubs) positions[hub] -= (sum * Math.abs(positions[hub])) / volume;
  }
  return positions;
}

function largestFactor(capacity: CrossZonalCapacity, given: NetPositions, solver: Solver) {
  const largest = Math.max(...given.map((mw) => Math.abs(mw) || 0));
  if (largest === 0) return undefined;
  return withOffer(capacity, solver, (offer) => {
    const { programme, positions } = offer;
    // In MW of the largest position, so that the duals have one scale whatever the trade's size.
    const reach = programme.addVariable();
    given.forEach((mw, hub) => {
      const terms: Term[] = [[positions[hub], 1]];
      if (!Number.isNaN(mw)) programme.addEquation([...terms, [reach, -mw / largest]]);
    });
    const outcome = programme.minimise([[reach, -1]]);
    if (typeof outcome === 'string' || outcome.values[reach] >= UNBOUNDED_MW) return undefined;
    return { factor: outcome.values[reach] / largest, limits: offer.limitsOf(outcome) };
  });
}

/** Sets the free links so that the tightest row has the most margin. */
function withBestLinks(domain: FlowBasedDomain, given: NetPositions, solver: Solver): NetPositions {
  if (!given.some(Number.isNaN)) return given;
  return Programme.with(solver, (programme) => {
    const positions = addBalancedPositions(programme, domain.region);
    given.forEach((mw, hub) => Number.isNaN(mw) || programme.fix(positions[hub], mw));
    const margin = programme.addVariable({ lower: -Infinity, upper: UNBOUNDED_MW });
    domain.ram.forEach((upper, row) =>
      programme.addConstraint([...flowTerms(domain, row, positions), [margin, 1]], { upper }),
    );
    const { values } = programme.optimum([[margin, -1]]);
    return Float64Array.from(positions, (variable) => values[variable]);
  });
}

function rowLoadings(domain: FlowBasedDomain, positions: NetPositions): Loading[] {
  return domain.ids
    .map((id, row) => {
      const [capacity, flow] = [domain.ram[row], flowOn(domain, row, positions)];
      return { id, capacity, flow, margin: capacity - flow };
    })
    .sort(byMargin);
}

/** Holds net positions against a capacity. An internal hub whose position is NaN is free. */
export function assessPositions(capacity: CrossZonalCapacity, given: NetPositions, solver: Solver): Feasibility {
  const { region, flowBased, lta } = capacity;
  const wanted = balanced(region, given);
  const distance = distanceTo(capacity, wanted, solver);
  const largest = largestFactor(capacity, wanted, solver);
  const positions = flowBased
    ? withBestLinks(flowBased, wanted, solver)
    : wanted.map((mw, hub) => (Number.isNaN(mw) ? (distance?.nearest[hub] ?? 0) : mw));
  const loadings = flowBased ? rowLoadings(flowBased, positions) : [];
  const isNear = (found: typeof distance) => found !== undefined && found.mw <= TOLERANCE_MW;
  const insideFlowBased = flowBased ? loadings.every(({ margin }) => margin >= -TOLERANCE_MW) : null;
  const feasible = insideFlowBased === true || isNear(distance);
  return {
    ...{ feasible, insideFlowBased, loadings, positions },
    insideBilateral: lta ? isNear(flowBased ? distanceTo({ region, lta }, wanted, solver) : distance) : null,
    distance: distance?.mw ?? null,
    maxFactor: largest?.factor ?? null,
    limitedBy: largest?.limits ?? (feasible ? [] : (distance?.limits ?? [])),
  };
}

/** Holds exchanges against NTCs, border by border. Opposite exchanges are netted, and none takes another route. */
export function assessExchanges(region: Region, ntc: BorderValues, exchanges: BorderValues): Feasibility {
  const loadings = region.borders
    .map((border, place) => {
      const flow = exchanges[place] - exchanges[reverseOf(place)];
      return { id: borderId(border), capacity: ntc[place], flow, margin: ntc[place] - flow };
    })
    .filter(({ capacity }) => Number.isFinite(capacity))
    .sort(byMargin);
  const used = loadings.filter(({ flow }) => flow > 0);
  const factor = Math.min(...used.map(({ capacity, flow }) => capacity / flow));
  const distance = Math.max(0, ...loadings.map(({ margin }) => -margin));
  const feasible = distance <= TOLERANCE_MW;
  return {
    ...{ feasible, insideFlowBased: null, insideBilateral: feasible, distance, loadings },
    maxFactor: Number.isFinite(factor) ? factor : null,
    limitedBy: used.filter(({ capacity, flow }) => capacity / flow === factor).map(({ id }) => id),
    positions: netPositionsOf(region, exchanges),
  };
}
