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

/** The base case's flow on each branch between two zones. */
export function tieLineExchanges({ nodes, branches }: Network, flowsMw: Float64Array): Exchange[] {
  return branches.flatMap((branch, place) => {
    const [from, to] = [nodes[branch.from].zone, nodes[branch.to].zone];
    return branch.closed && from !== null && to !== null && from !== to ? [{ from, to, mw: flowsMw[place] }] : [];
  });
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
  for (const { from, to, mw } of exchanges) {
    const border = kind === 'commercial' ? findBorder(region, from, to) : -1;
    if (border >= 0) {
      for (const [hub, share] of legsOf(region.borders[border])) add(region.hubs[hub].code, share * mw, true);
    } else {
      const isRegional = findHub(region, from) >= 0 && findHub(region, to) >= 0;
      add(from, mw, isRegional);
      add(to, -mw, isRegional);
    }
  }
  return { regional, total };
}
