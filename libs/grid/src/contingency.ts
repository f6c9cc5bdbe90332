import type { Network } from './network';
import { joinedNodes, sizesOf } from './topology';
import type { Adjacency, Island } from './topology';

/** Elements that trip together (Core day-ahead methodology, Art. 5(2)). */
export interface Contingency {
  readonly id: string;
  readonly branches: readonly number[];
}

/** What a contingency does to an island. */
export interface Outage {
  /** Every closed branch that opens. */
  readonly opened: ReadonlySet<number>;
  /**
   * The opened branches without one for each part that is cut off. That one stays in the matrix, which so stays
   * regular, and carries nothing once the part's injections are gone.
   */
  readonly removed: readonly number[];
  /** The nodes that are cut off from the largest part. */
  readonly lost: ReadonlySet<number>;
}

/** Finds on the graph whether a contingency splits the island; a small pivot could not tell that from a weak link. */
export function outageOf(network: Network, adjacency: Adjacency, island: Island, opened: ReadonlySet<number>): Outage {
  const { branches } = network;
  if ([...opened].every((branch) => adjacency.connects(branches[branch].from, branches[branch].to, opened))) {
    return { opened, removed: [...opened], lost: new Set() };
  }
  const parts = joinedNodes(network, (_, branch) => !opened.has(branch));
  const partOf = parts.labels();
  const sizes = sizesOf(partOf);
  let remaining = partOf[island.reference];
  for (const node of island.nodes) if (sizes[partOf[node]] > sizes[remaining]) remaining = partOf[node];
  return {
    opened,
    removed: [...opened].filter((branch) => !parts.join(branches[branch].from, branches[branch].to)),
    lost: new Set(island.nodes.filter((node) => partOf[node] !== remaining)),
  };
}
