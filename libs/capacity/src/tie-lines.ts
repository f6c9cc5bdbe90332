import type { Network } from '@tieline/grid';
import { groupBy, range } from '@tieline/market';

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
