import { cached } from '@tieline/market';
import type { Product, ReserveDirection } from '@tieline/market';
import { exchangesTable, reserveDemandTable, shortagesTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import type { Outcome } from './outcome';

export interface Reserve {
  readonly product: Product;
  readonly direction: ReserveDirection;
}

/** What one zone has and needs of one reserve. */
export interface Position extends Reserve {
  readonly zone: string;
  demand?: Row<typeof reserveDemandTable>;
  procured: number;
  /** Of the accepted bids, per hour. */
  cost: number;
  /** Imports less exports. */
  imported: number;
  sharedIn: number;
  shortage: number;
}

/** By `nameOf`. A set of zones has a position for its shortage. */
export type Positions = ReadonlyMap<string, Readonly<Position>>;

export function nameOf(place: string, { product, direction }: Reserve): string {
  return `${place} ${product} ${direction}`;
}

export function borderName({ from, to }: { readonly from: string; readonly to: string }): string {
  return `${from}->${to}`;
}

/** What the zone's own bids lack of its local minimum. */
export function localLackOf({ demand, procured }: Readonly<Position>): number {
  return Math.max(0, (demand?.minLocalMw ?? 0) - procured);
}

export function positionsOf({ study, results, mtu, reserveBids }: Outcome): Positions {
  const positions = new Map<string, Position>();
  const at = (zone: string, { product, direction }: Reserve) =>
    cached(positions, nameOf(zone, { product, direction }), (): Position => ({
      zone,
      product,
      direction,
      demand: undefined,
      procured: 0,
      cost: 0,
      imported: 0,
      sharedIn: 0,
      shortage: 0,
    }));
  for (const row of study.rows(reserveDemandTable, mtu)) at(row.zone, row).demand = row;
  for (const bid of reserveBids) {
    const own = at(bid.zone, bid);
    own.procured += bid.acceptedMw;
    own.cost += bid.acceptedMw * bid.price;
  }
  for (const row of results.rows(exchangesTable, mtu)) {
    at(row.from, row).imported -= row.exchangedMw;
    at(row.to, row).imported += row.exchangedMw;
    at(row.to, row).sharedIn += row.sharedMw;
  }
  for (const row of results.rows(shortagesTable, mtu)) at(row.zone, row).shortage += row.mw;
  return positions;
}
