import { legsOf } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Solver, Term } from '@tieline/numerics';
import { denoised } from './market';

/**
 * Exchanges over the borders that give these net positions, with the least total. Undefined if the borders cannot
 * carry them, as in a domain whose borders are not known.
 */
export function scheduledExchanges(region: Region, positions: NetPositions, solver: Solver): BorderValues | undefined {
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
