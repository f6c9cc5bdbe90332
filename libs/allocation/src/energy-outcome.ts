import { compareText, sumOf, unique } from '@tieline/market';
import type { NetPositions } from '@tieline/market';
import { extremeDuals, valueOf } from '@tieline/numerics';
import type { Programme, Solution, Term } from '@tieline/numerics';
import { denoised } from './market';
import type { EnergyMarket } from './market';
import type { DayAheadModel } from './model/day-ahead-model';
import { supplyOf } from './model/energy';

export interface EnergyOutcome {
  readonly prices: readonly { zone: string; price: number; netPosition: number }[];
  readonly shadowPrices: readonly { id: string; price: number }[];
  /** The bids that have an id. */
  readonly bidResults: readonly { id: string; acceptedMw: number }[];
  /** For every hub, the ends of HVDC links too. */
  readonly netPositions: NetPositions;
  /** The borders' exchanges, where their NTCs or links give them. */
  readonly exchanges: readonly (number | undefined)[];
  /** In EUR over the MTU. */
  readonly energySurplus: number;
  readonly congestionIncome: number;
}

/**
 * Where the bids leave prices open: midway between the optimal duals with the least and the greatest sum of prices.
 * Where only one of the two exists, that one. The programme must be the cone at `optimum`.
 */
export function midwayDuals(
  programme: Programme,
  objective: readonly Term[],
  optimum: Solution,
  markets: readonly EnergyMarket[],
  models: readonly DayAheadModel[],
): Float64Array {
  const priced = markets.flatMap(({ energyBids }, at) =>
    unique(energyBids.map(({ zone }) => zone)).flatMap((zone) => models[at].energy.balances.get(zone) ?? []),
  );
  const extremes = (['least', 'greatest'] as const).flatMap(
    (extreme) => programme.temporarily(() => extremeDuals(programme, objective, priced, extreme)) ?? [],
  );
  if (extremes.length === 0) return optimum.duals;
  return optimum.duals.map((_, constraint) => sumOf(extremes, ({ duals }) => duals[constraint]) / extremes.length);
}

export function energyOutcome(
  { capacity, energyBids, hours }: EnergyMarket,
  { energy, network }: DayAheadModel,
  values: Float64Array,
  duals: Float64Array,
): EnergyOutcome {
  const { hubs } = capacity.region;
  const netPositions = new Float64Array(hubs.length);
  energyBids.forEach((bid, place) => (netPositions[bid.zone] += supplyOf(bid) * values[energy.accepted[place]]));
  const withBids = new Set(energyBids.map(({ zone }) => zone));
  const prices = [...energy.balances]
    .filter(([hub]) => hubs[hub].kind === 'bidding' || withBids.has(hub))
    .map(([hub, balance]) => ({
      zone: hubs[hub].code,
      price: denoised(duals[balance]),
      netPosition: denoised(netPositions[hub]),
    }));
  const accepted = new Map<string, number>();
  energyBids.forEach(
    ({ id }, place) => id && accepted.set(id, (accepted.get(id) ?? 0) + values[energy.accepted[place]]),
  );
  return {
    prices,
    bidResults: [...accepted].map(([id, mw]) => ({ id, acceptedMw: denoised(mw) })),
    netPositions: Float64Array.from(network.netPositions, (terms) => valueOf(terms, values)),
    exchanges: Array.from(network.exchanges, (terms) => terms && denoised(valueOf(terms, values))),
    shadowPrices: [...network.limits()]
      .map(([id, { constraint, weightIn }]) => ({
        id,
        price: denoised(-duals[constraint] * (weightIn?.(values) ?? 1)),
      }))
      .filter(({ price }) => price > 0)
      .sort((a, b) => b.price - a.price || compareText(a.id, b.id)),
    energySurplus: -hours * valueOf(energy.cost, values) + 0,
    congestionIncome: denoised(-hours * sumOf(energy.balances, ([hub, balance]) => duals[balance] * netPositions[hub])),
  };
}
