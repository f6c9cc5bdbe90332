import type { CrossZonalCapacity } from '@tieline/capacity';
import { sumOf } from '@tieline/market';
import type { BorderValues, Product, ReserveDirection } from '@tieline/market';
import type { TimeBudget } from '@tieline/numerics';

/**
 * What the market may use in one MTU: a flow-based domain, with or without an LTA domain, or NTCs, or both. In a mixed
 * region the domain's hubs and borders come first, and the other borders have NTCs.
 */
export interface MarketCapacity extends CrossZonalCapacity {
  readonly ntc?: BorderValues;
}

export function firstNtcBorder({ flowBased }: MarketCapacity): number {
  return flowBased?.region.borders.length ?? 0;
}

export interface BidVolume {
  readonly mw: number;
  /** A bid is accepted at 0, or from this up to `mw`. */
  readonly minMw?: number | null;
  /** The rows of one block are accepted in the same ratio, over all MTUs. */
  readonly block?: string | null;
}

export interface EnergyBid extends BidVolume {
  /** Only a bid with a condition or a link needs one. */
  readonly id?: string | null;
  /** Here and below a zone is its place in `Region.hubs`, and a border its place in `Region.borders`. */
  readonly zone: number;
  readonly side: 'buy' | 'sell';
  readonly price: number;
  /** For a sloped bid, the price of its last MW. */
  readonly endPrice?: number | null;
}

export function isSloped({ price, endPrice }: EnergyBid): boolean {
  return (endPrice ?? price) !== price;
}

/** The day-ahead market of one MTU. */
export interface EnergyMarket {
  readonly hours: number;
  readonly capacity: MarketCapacity;
  readonly energyBids: readonly EnergyBid[];
  /** By border, the most that its net exchange may rise from the previous MTU. */
  readonly ramps?: ReadonlyMap<number, number>;
  /** Rows of the domain to start with. They only spare the solver a round. */
  readonly likelyLimits?: ReadonlySet<string>;
}

/** A standard balancing capacity product in one direction. */
export interface Reserve {
  readonly product: Product;
  readonly direction: ReserveDirection;
}

export interface ReserveBid extends Reserve, BidVolume {
  readonly id: string;
  readonly zone: number;
  readonly price: number;
  /** Of one group, at most one bid is accepted in an MTU. */
  readonly exclusiveGroup?: string | null;
  /** It is accepted only if the cheaper bids of its group are, in full. */
  readonly multipartGroup?: string | null;
  /** The id of the same unit's sell bid. */
  readonly energyBid?: string | null;
}

export interface ReserveDemand extends Reserve {
  readonly zone: number;
  readonly mw: number;
  readonly minLocalMw: number | null;
  readonly maxLocalMw: number | null;
  /** The better product that may cover this demand. */
  readonly substitute: Product | null;
}

/** The border runs from the zone that holds the reserve to the one that may count on it too. */
export interface SharingAgreement extends Reserve {
  readonly border: number;
  readonly mw: number;
}

/** Bounds on the accepted bids of a set of zones (HCZCA methodology, Art. 10(2) and 17(3)). */
export interface ProcurementLimit extends Reserve {
  readonly id: string;
  readonly zones: readonly number[];
  readonly minMw: number | null;
  readonly maxMw: number | null;
}

/** The share of capacity that balancing may take, and how far that may rise to meet demand (Art. 17(1)). */
export interface Limit {
  readonly limitPercent: number;
  readonly maxLimitPercent: number;
}

/** For each product, the MW on each border. */
export type ProductAllocations = ReadonlyMap<Product, BorderValues>;

/** For each border, the MW of all products together. */
export function totalOf({ capacity }: EnergyMarket, allocation: ProductAllocations): BorderValues {
  return Float64Array.from(capacity.region.borders, (_, border) => sumOf(allocation.values(), (mw) => mw[border]));
}

/** The day-ahead market and the markets for balancing capacity of one MTU. */
export interface Market extends EnergyMarket {
  readonly reserveBids: readonly ReserveBid[];
  readonly demand: readonly ReserveDemand[];
  readonly sharing: readonly SharingAgreement[];
  readonly procurementLimits?: readonly ProcurementLimit[];
  /** Where they differ from the settings: by NTC border, and under null for the flow-based domain. */
  readonly limits?: ReadonlyMap<number | null, Limit>;
  /** An allocation that is made already. It is withheld from energy, used or not, and reserves keep within it. */
  readonly held?: ProductAllocations;
  /** Among the best allocations, take the one that this exceeds the least. */
  readonly comparedWith?: BorderValues;
}

export interface AllocationSettings extends Limit {
  readonly commonAllocation: boolean;
  readonly maxPrice: number;
  readonly markUp: number;
}

/** For bids that need a search over integers. */
export interface SearchOptions {
  /** In EUR over all the MTUs that are cleared together. */
  readonly gapEur: number;
  readonly budget: TimeBudget;
}

/** How far a result may be from the optimum. */
export interface SearchReport {
  readonly gapEur: number;
  readonly isFinished: boolean;
}

export function isSameReserve(a: Reserve, b: Reserve): boolean {
  return a.product === b.product && a.direction === b.direction;
}

/** A solved figure below this is zero. */
export const NEGLIGIBLE = 1e-6;

/** Takes off what a solver leaves below its own tolerance, such as the tail of 39.99999999999. */
export function denoised(value: number): number {
  return Math.round(value * 1e8) / 1e8 + 0;
}
