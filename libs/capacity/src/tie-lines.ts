import type { Network } from '@tieline/grid';
import { groupBy, range } from '@tieline/market';
import type { Region } from '@tieline/market';
import type { Cnec } from './cnec';

export interface TieLine {
  /** One branch, or the halves that meet at an X-node. */
  readonly branches: readonly number[];
  /** A line that ends at its X-node has one. */
  readonly zones: readonly string[];
}

export function tieLinesOf({ nodes, branches }: Network): TieLine[] {
  const endsOf = (branch: number) => [branches[branch].from, branches[branch].to];
  const crossing = range(branches.length).filter(
    (branch) => nodes[branches[branch].from].zone !== nodes[branches[branch].to].zone,
  );
  const meetingAt = groupBy(crossing, (branch) => endsOf(branch).find((node) => nodes[node].zone === null) ?? ~branch);
  return [...meetingAt.values()].map((halves) => ({
    branches: halves,
    zones: [...new Set(halves.flatMap(endsOf).flatMap((node) => nodes[node].zone ?? []))],
  }));
}

/** Of each tie-line in service between the region's zones that is no CNE, a branch (Core day-ahead methodology, Art. 5(1)). */
export function tieLinesWithoutCnec(network: Network, region: Region, cnecs: readonly Cnec[]): number[] {
  const isCne = new Uint8Array(network.branches.length);
  for (const { branch, mayConstrain } of cnecs) if (mayConstrain) isCne[branch] = 1;
  const isInside = (zone: string) => region.hubs.some(({ code, kind }) => code === zone && kind === 'bidding');
  return tieLinesOf(network)
    .filter(({ zones }) => zones.filter(isInside).length > 1)
    .filter(({ branches }) => branches.every((branch) => network.branches[branch].closed && !isCne[branch]))
    .map(({ branches }) => branches[0]);
}
