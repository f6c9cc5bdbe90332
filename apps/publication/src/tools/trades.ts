// A user's zones, trades and axes, as places in a region.
import { exchangeDirection } from '@tieline/capacity';
import type { SliceAxis } from '@tieline/capacity';
import { findBorder, findHub, InputError, tradingHubs } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import { knownZone } from '../tables/filters';
import type { AxisInput, ExchangeInput, NetPosition } from './tool-types';

const MOST_MW = 100_000;

function hubOf(region: Region, argument: string, name: string, places = tradingHubs(region)): number {
  const codes = places.map((hub) => region.hubs[hub].code);
  return findHub(region, knownZone(argument, name, codes));
}

function checked(argument: string, mw: number): number {
  if (Math.abs(mw) <= MOST_MW) return mw;
  throw new InputError(`${argument}: ${mw} MW is beyond ${MOST_MW} MW`);
}

/** NaN for the end of a link that is left out. */
export function positionsOf(region: Region, given: readonly NetPosition[]): NetPositions {
  const positions = Float64Array.from(region.hubs, ({ kind }) => (kind === 'internal-hub' ? NaN : 0));
  const named = new Set<number>();
  for (const { zone, mw } of given) {
    const hub = hubOf(region, 'netPositions', zone, [...region.hubs.keys()]);
    if (named.has(hub)) throw new InputError(`netPositions: ${region.hubs[hub].code} is given twice`);
    named.add(hub);
    positions[hub] = checked('netPositions', mw);
  }
  return positions;
}

function endsOf(region: Region, { from, to }: ExchangeInput): [number, number] {
  return [hubOf(region, 'exchanges', from), hubOf(region, 'exchanges', to)];
}

export function positionsOfExchanges(region: Region, given: readonly ExchangeInput[]): NetPositions {
  return given.reduce((sum, exchange) => {
    const [direction, mw] = [exchangeDirection(region, ...endsOf(region, exchange)), checked('exchanges', exchange.mw)];
    return sum.map((own, hub) => own + mw * direction[hub]);
  }, new Float64Array(region.hubs.length));
}

export function borderExchangesOf(region: Region, given: readonly ExchangeInput[]): BorderValues {
  const exchanges = new Float64Array(region.borders.length);
  for (const exchange of given) {
    const [from, to] = endsOf(region, exchange).map((hub) => region.hubs[hub].code);
    const border = findBorder(region, from, to);
    if (border < 0) throw new InputError(`exchanges: ${from}-${to} is no border, and has no capacity of its own`);
    exchanges[border] += checked('exchanges', exchange.mw);
  }
  return exchanges;
}

export function axisOf(region: Region, argument: string, { zone, against, from, to }: AxisInput): SliceAxis {
  const place = (name: string) => hubOf(region, argument, name);
  if (zone && !from && !to) return { zone: place(zone), against: against ? place(against) : undefined };
  if (from && to && !zone && !against) return { from: place(from), to: place(to) };
  throw new InputError(`${argument}: give either zone, or from and to`);
}
