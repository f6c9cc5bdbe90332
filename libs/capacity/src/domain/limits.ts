import { legsOf, tradingHubs } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { BalancedSpace } from './balanced-space';
import type { CrossZonalCapacity, FlowBasedDomain } from './domain';
import { addHull } from './hull';

export interface NetPositionLimit {
  readonly zone: string;
  readonly min: number | null;
  readonly max: number | null;
}

export interface MaxExchange {
  readonly from: string;
  readonly to: string;
  readonly mw: number | null;
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

function ltaLimits(region: Region, lta: BorderValues): { min: number; max: number }[] {
  const limits = region.hubs.map(() => ({ min: 0, max: 0 }));
  region.borders.forEach((border, place) => {
    for (const [hub, mw] of legsOf(border)) limits[hub][mw > 0 ? 'max' : 'min'] += mw * lta[place];
  });
  return limits;
}

/** Core day-ahead methodology, Art. 25(2)(d)(i). A hull reaches exactly as far as the farther of its two domains. */
export function netPositionLimits({ region, flowBased, lta }: CrossZonalCapacity): NetPositionLimit[] {
  const parts = [flowBased && new BalancedSpace(flowBased).limits(), lta && ltaLimits(region, lta)].filter(
    (part) => !!part,
  );
  return region.hubs.map(({ code }, hub) => ({
    zone: code,
    min: finiteOrNull(Math.min(...parts.map((limits) => limits[hub].min))),
    max: finiteOrNull(Math.max(...parts.map((limits) => limits[hub].max))),
  }));
}

function eachPair(region: Region, highest: (from: number, to: number) => number | null): MaxExchange[] {
  const hubs = tradingHubs(region);
  return hubs.flatMap((from) =>
    hubs
      .filter((to) => to !== from)
      .map((to) => ({ from: region.hubs[from].code, to: region.hubs[to].code, mw: highest(from, to) })),
  );
}

function highestInDomain(domain: FlowBasedDomain, from: number, to: number): number | null {
  const space = new BalancedSpace(domain, [to, from]);
  const maximum = space.polyhedron.maximise(space.along(from, 1));
  return maximum.empty ? null : finiteOrNull(maximum.value);
}

/** Art. 25(2)(d)(ii): all other bidding zones and external hubs stay at zero, and HVDC links are free. */
export function maxExchanges({ region, flowBased, lta }: CrossZonalCapacity, solver: Solver): MaxExchange[] {
  if (!lta) return eachPair(region, (from, to) => (flowBased ? highestInDomain(flowBased, from, to) : null));
  return Programme.with(solver, (programme) => {
    const { positions } = addHull(programme, { region, flowBased, lta });
    return eachPair(region, (from, to) =>
      programme.temporarily(() => {
        for (const hub of tradingHubs(region)) if (hub !== from && hub !== to) programme.fix(positions[hub], 0);
        const outcome = programme.minimise([[positions[from], -1]]);
        return typeof outcome === 'string' ? null : outcome.values[positions[from]];
      }),
    );
  });
}
