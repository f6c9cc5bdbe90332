import { findBorder, InputError, legsOf, netPositionsOf, reverseOf, sumOf, tradingHubs } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import type { Point } from './polygon';

/** A net position, or the exchange between two zones. All are places in `Region.hubs`. */
export type SliceAxis =
  | {
      readonly zone: number;
      /** Who takes the other side. Default: in equal parts, the bidding zones that are no axis. */
      readonly against?: number;
    }
  | { readonly from: number; readonly to: number };

/** The net positions `origin + x * alongX + y * alongY`. */
export interface SlicePlane {
  readonly origin: NetPositions;
  readonly alongX: NetPositions;
  readonly alongY: NetPositions;
}

export type SliceAxes = readonly [x: SliceAxis, y: SliceAxis];

/** -1 for two zones that are no neighbours. */
export function borderOfAxis(region: Region, { from, to }: { readonly from: number; readonly to: number }): number {
  return findBorder(region, region.hubs[from].code, region.hubs[to].code);
}

/** How 1 MW between two zones moves the net positions: over their HVDC link, if that is their border. */
export function exchangeDirection(region: Region, from: number, to: number): NetPositions {
  if (from === to) throw new InputError(`an exchange needs two different zones, not ${region.hubs[from].code} twice`);
  const direction = new Float64Array(region.hubs.length);
  const border = borderOfAxis(region, { from, to });
  if (border >= 0) for (const [hub, mw] of legsOf(region.borders[border])) direction[hub] += mw;
  else [direction[from], direction[to]] = [1, -1];
  return direction;
}

function directionOf(region: Region, axis: SliceAxis, axes: SliceAxes): NetPositions {
  if ('from' in axis) return exchangeDirection(region, axis.from, axis.to);
  const isAxis = (hub: number) => axes.some((own) => 'zone' in own && own.zone === hub);
  const candidates =
    axis.against === undefined
      ? tradingHubs(region).filter((hub) => region.hubs[hub].kind === 'bidding')
      : [axis.against];
  const others = candidates.filter((hub) => !isAxis(hub));
  if (others.length === 0)
    throw new InputError(`the net position of ${region.hubs[axis.zone].code} needs a zone against it that is no axis`);
  const direction = new Float64Array(region.hubs.length);
  direction[axis.zone] = 1;
  for (const hub of others) direction[hub] = -1 / others.length;
  return direction;
}

/** Where exchanges over the borders stand on the axes. */
export function coordinatesOf(region: Region, axes: SliceAxes, exchanges: BorderValues): Point {
  const positions = netPositionsOf(region, exchanges);
  const [x, y] = axes.map((axis) => {
    if ('zone' in axis) return positions[axis.zone];
    const border = borderOfAxis(region, axis);
    return border < 0 ? 0 : exchanges[border] - exchanges[reverseOf(border)];
  });
  return { x, y };
}

/** The plane of two axes through the point that the `reference` exchanges give. */
export function slicePlane(region: Region, axes: SliceAxes, reference: BorderValues): SlicePlane {
  const raw = axes.map((axis) => directionOf(region, axis, axes));
  // A step along one axis must leave the other's net position as it is.
  const [alongX, alongY] = raw.map((own, at) => {
    const other = axes[1 - at];
    return 'zone' in other ? own.map((mw, hub) => mw - own[other.zone] * raw[1 - at][hub]) : own;
  });
  const product = (a: NetPositions, b: NetPositions) => sumOf(a.keys(), (hub) => a[hub] * b[hub]);
  if (product(alongX, alongX) * product(alongY, alongY) - product(alongX, alongY) ** 2 < 1e-9)
    throw new InputError('the two axes move the net positions in the same way, and span no plane');
  const { x, y } = coordinatesOf(region, axes, reference);
  const origin = netPositionsOf(region, reference).map((mw, hub) => mw - x * alongX[hub] - y * alongY[hub]);
  return { origin, alongX, alongY };
}
