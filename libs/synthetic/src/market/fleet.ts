import type { MarketZone } from '../zones';

/** From the cheapest to the dearest unit of each kind of dispatchable plant, in EUR/MWh. */
export const COSTS = {
  river: [1, 12],
  nuclear: [6, 58],
  lignite: [68, 102],
  coal: [92, 135],
  gas: [82, 165],
  reservoir: [70, 170],
  peaker: [150, 200],
} as const;

export type Plant = keyof typeof COSTS;
type Fleet = Partial<Record<Plant, number>> & { readonly solar: number; readonly wind: number };

/**
 * Available capacity in GW. `river` includes biomass and other plant that runs anyway. Each zone can cover its own
 * peak, so that no price comes from curtailed demand.
 */
export const FLEETS: Readonly<Record<MarketZone, Fleet>> = {
  AT: { solar: 6, wind: 3.5, river: 3.8, gas: 2, reservoir: 3.5, peaker: 1 },
  BE: { solar: 10, wind: 5, river: 0.8, nuclear: 2.5, gas: 5.5, reservoir: 1, peaker: 2.5 },
  BG: { solar: 4, wind: 0.7, river: 0.4, nuclear: 2, lignite: 2.2, reservoir: 1.4, peaker: 1 },
  CZ: { solar: 3.5, wind: 0.3, river: 0.6, nuclear: 3.3, lignite: 3.8, gas: 1.2, peaker: 1 },
  DE: { solar: 78, wind: 62, river: 8, lignite: 11, coal: 6, gas: 16, reservoir: 6, peaker: 26 },
  FR: { solar: 26, wind: 21, river: 5, nuclear: 35, gas: 6.5, reservoir: 8.5, peaker: 8 },
  GR: { solar: 8, wind: 5, river: 0.3, lignite: 0.6, gas: 4.5, reservoir: 1.5, peaker: 1.5 },
  HR: { solar: 0.8, wind: 1.1, river: 0.4, coal: 0.2, gas: 0.6, reservoir: 0.9, peaker: 0.8 },
  HU: { solar: 5.5, wind: 0.3, river: 0.3, nuclear: 1.8, lignite: 0.4, gas: 1.8, peaker: 2.6 },
  NL: { solar: 21, wind: 10, river: 0.9, nuclear: 0.5, coal: 3, gas: 10.5, peaker: 2.5 },
  PL: { solar: 21, wind: 10, river: 1.5, lignite: 7.5, coal: 8, gas: 3, peaker: 4.5 },
  RO: { solar: 3, wind: 3, river: 1.3, nuclear: 1.3, lignite: 0.9, gas: 1.4, reservoir: 1.4, peaker: 1.8 },
  SI: { solar: 1, wind: 0, river: 0.5, nuclear: 0.7, lignite: 0.4, gas: 0.2, peaker: 0.4 },
  SK: { solar: 0.9, wind: 0, river: 0.5, nuclear: 2.3, gas: 0.6, reservoir: 0.6, peaker: 0.4 },
};
