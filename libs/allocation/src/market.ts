import type { CrossZonalCapacity } from '@tieline/capacity';
import type { BorderValues, Product, ReserveDirection } from '@tieline/market';

/** What the market may use in one MTU: a flow-based domain, with or without an LTA domain, or NTCs. */
export interface MarketCapacity extends CrossZonalCapacity {
  readonly ntc?: BorderValues;
}

export interface EnergyBid {
  /** Here and below a zone is its place in `Region.hubs`, and a border its place in `Region.borders`. */
  readonly zone: number;
  readonly side: 'buy' | 'sell';
  readonly price: number;
  readonly mw: number;
}

/** The day-ahead market of one MTU. */
export interface EnergyMarket {
  readonly hours: number;
  readonly capacity: MarketCapacity;
  readonly energyBids: readonly EnergyBid[];
}

/** A standard balancing capacity product in one direction. */
export interface Reserve {
  readonly product: Product;
  readonly direction: ReserveDirection;
}

export interface ReserveBid extends Reserve {
  readonly id: string;
  readonly zone: number;
  readonly price: number;
  readonly mw: number;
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

/** The day-ahead market and the markets for balancing capacity of one MTU. */
export interface Market extends EnergyMarket {
  readonly reserveBids: readonly ReserveBid[];
  readonly demand: readonly ReserveDemand[];
  readonly sharing: readonly SharingAgreement[];
}

export interface AllocationSettings {
  readonly limitPercent: number;
  readonly maxLimitPercent: number;
  readonly commonAllocation: boolean;
  readonly maxPrice: number;
  readonly markUp: number;
}

export function isSameReserve(a: Reserve, b: Reserve): boolean {
  return a.product === b.product && a.direction === b.direction;
}

/** Takes off what a solver leaves below its own tolerance, such as the tail of 39.99999999999. */
export function denoised(value: number): number {
  return Math.round(value * 1e8) / 1e8 + 0;
}
