import type { Network } from '@tieline/grid';
import { findBorder, findHub, legsOf } from '@tieline/market';
import type { NetPositions, Region } from '@tieline/market';

export interface Exchange {
  readonly from: string;
  readonly to: string;
  readonly mw: number;
}

/** The net positions that a grid model assumes (Core day-ahead methodology, Art. 17(2) and (3)). */
export interface ReferencePositions {
  /** From the exchanges inside the region. */
  readonly regional: NetPositions;
  /** From all exchanges, for every zone and hub. */
  readonly total: ReadonlyMap<string, number>;
}

/** The base case's flow on each branch between two areas. */
export function tieLineExchanges({ branches }: Network, areaOf: readonly string[], flowsMw: Float64Array): Exchange[] {
  return branches.flatMap((branch, place) => {
    const [from, to] = [areaOf[branch.from], areaOf[branch.to]];
    return branch.closed && from !== to ? [{ from, to, mw: flowsMw[place] }] : [];
  });
}

/** With advanced hybrid coupling, an exchange with a zone outside is one with its external hub (Art. 13(3)(b)). */
function overExternalHubs({ hubs, borders }: Region, { from, to, mw }: Exchange): Exchange {
  const hubFor = (outside: string, inside: string) =>
    borders.find((border) => border.from === inside && hubs[border.sink].represents === outside)?.to ?? outside;
  return { from: hubFor(from, to), to: hubFor(to, from), mw };
}

/** Whether an exchange between two areas counts in the region's net positions. */
export function isRegionalExchange(region: Region, from: string, to: string): boolean {
  const exchange = overExternalHubs(region, { from, to, mw: 0 });
  return findHub(region, exchange.from) >= 0 && findHub(region, exchange.to) >= 0;
}

/** Commercial exchanges over an HVDC border run through its hubs; flows on tie-lines never do. */
export function referencePositions(
  region: Region,
  exchanges: readonly Exchange[],
  kind: 'commercial' | 'tie-line',
): ReferencePositions {
  const regional = new Float64Array(region.hubs.length);
  const total = new Map<string, number>();
  const add = (zone: string, mw: number, isRegional: boolean) => {
    total.set(zone, (total.get(zone) ?? 0) + mw);
    if (isRegional) regional[findHub(region, zone)] += mw;
  };
  for (const { from, to, mw } of exchanges.map((exchange) => overExternalHubs(region, exchange))) {
    const border = kind === 'commercial' ? findBorder(region, from, to) : -1;
    if (border >= 0) {
      for (const [hub, share] of legsOf(region.borders[border])) add(region.hubs[hub].code, share * mw, true);
    } else {
      const isRegional = isRegionalExchange(region, from, to);
      add(from, mw, isRegional);
      add(to, -mw, isRegional);
    }
  }
  return { regional, total };
}
