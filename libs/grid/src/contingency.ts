import type { GridNode, Network } from './network';
import { joinedNodes, sizesOf } from './topology';
import type { Adjacency, Island } from './topology';

/** Elements that trip together (Core day-ahead methodology, Art. 5(2)). */
export interface Contingency {
  readonly id: string;
  readonly branches: readonly number[];
  /** Nodes that lose all their branches. */
  readonly busbars?: readonly number[];
  readonly units?: readonly LostUnit[];
}

/** Generation or load that a node loses: `mw` of it, or all. */
export interface LostUnit {
  readonly node: number;
  readonly kind: 'generator' | 'load';
  readonly mw?: number | null;
}

export function nodesWithout(nodes: readonly GridNode[], units: readonly LostUnit[]): readonly GridNode[] {
  if (units.length === 0) return nodes;
  const after = [...nodes];
  for (const { node, kind, mw } of units) {
    const field = kind === 'generator' ? 'generationMw' : 'loadMw';
    after[node] = { ...after[node], [field]: after[node][field] - (mw ?? after[node][field]) };
  }
  return after;
}

/** The nodes that lose all their generation, and so leave the GSKs. `after` are the nodes without the units. */
export function stoppedNodes(after: readonly GridNode[], units: readonly LostUnit[]): number[] {
  return units
    .filter(({ node, kind }) => kind === 'generator' && after[node].generationMw === 0)
    .map(({ node }) => node);
}

/** The contingency's own branches, and those at its busbars. Some may be open already. */
export function trippedBranches(
  contingency: Contingency | undefined,
  branchesAt: (node: number) => readonly number[],
): number[] {
  return [...(contingency?.branches ?? []), ...(contingency?.busbars ?? []).flatMap((node) => branchesAt(node))];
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
  const cutOff = [...opened].map((branch) => adjacency.smallerPart(branches[branch].from, branches[branch].to, opened));
  const [first] = cutOff;
  if (cutOff.every((part) => !part)) return { opened, removed: [...opened], lost: new Set() };
  if (first && opened.size === 1 && 2 * first.length < island.nodes.length)
    return { opened, removed: [], lost: new Set(first.sort((a, b) => a - b)) };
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
