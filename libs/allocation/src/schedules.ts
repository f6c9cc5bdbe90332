import { legsOf, netPositionsOf } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Solver, Term } from '@tieline/numerics';
import type { EnergyOutcome } from './energy-outcome';
import { denoised, firstNtcBorder } from './market';
import type { MarketCapacity } from './market';

function exchangesOnNtcs(capacity: MarketCapacity, { exchanges }: EnergyOutcome): BorderValues {
  const first = firstNtcBorder(capacity);
  return Float64Array.from(capacity.region.borders, (_, border) =>
    border < first ? 0 : Math.max(0, exchanges[border] ?? 0),
  );
}

/** For each hub of the domain, what the NTC borders leave of its net position. */
export function positionsInDomain(capacity: MarketCapacity, outcome: EnergyOutcome): NetPositions {
  const carried = netPositionsOf(capacity.region, exchangesOnNtcs(capacity, outcome));
  return Float64Array.from(capacity.flowBased?.region.hubs ?? [], (_, hub) => outcome.netPositions[hub] - carried[hub]);
}

/**
 * Exchanges over the borders that give these net positions, in a domain with the least total. Undefined if the borders
 * cannot carry them, as in a domain whose borders are not known.
 */
export function scheduledExchanges(
  capacity: MarketCapacity,
  outcome: EnergyOutcome,
  solver: Solver,
): BorderValues | undefined {
  const exchanges = exchangesOnNtcs(capacity, outcome);
  if (!capacity.flowBased) return exchanges;
  const inDomain = leastExchanges(capacity.flowBased.region, positionsInDomain(capacity, outcome), solver);
  exchanges.set(inDomain ?? []);
  return inDomain && exchanges;
}

function leastExchanges(region: Region, positions: NetPositions, solver: Solver): BorderValues | undefined {
  if (region.borders.length === 0) return undefined;
  return Programme.with(solver, (programme) => {
    const rows = region.hubs.map((): Term[] => []);
    const exchanges = region.borders.map((border) => {
      const exchange = programme.addVariable();
      for (const [hub, mw] of legsOf(border)) rows[hub].push([exchange, mw]);
      return exchange;
    });
    rows.forEach((terms, hub) => programme.addEquation(terms, positions[hub]));
    const outcome = programme.minimise(exchanges.map((exchange) => [exchange, 1]));
    return typeof outcome === 'string'
      ? undefined
      : Float64Array.from(exchanges, (exchange) => denoised(outcome.values[exchange]));
  });
}
