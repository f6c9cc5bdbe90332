import type { Branch, Network } from './network';

/** Sets of nodes that merge. A set is named by its first node. */
export class NodeSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, node) => node);
  }

  find(node: number): number {
    const { parent } = this;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  }

  /** False if the two were in one set already. */
  join(a: number, b: number): boolean {
    const [first, second] = [this.find(a), this.find(b)];
    this.parent[Math.max(first, second)] = Math.min(first, second);
    return first !== second;
  }

  labels(): Int32Array {
    return this.parent.map((_, node) => this.find(node));
  }
}

/** The nodes that hang together over the closed branches that `counts` accepts. */
export function joinedNodes(network: Network, counts: (branch: Branch, index: number) => boolean): NodeSets {
  const sets = new NodeSets(network.nodes.length);
  network.branches.forEach((branch, index) => {
    if (branch.closed && counts(branch, index)) sets.join(branch.from, branch.to);
  });
  return sets;
}

export function sizesOf(labels: Int32Array): Int32Array {
  const sizes = new Int32Array(labels.length);
  for (const label of labels) sizes[label]++;
  return sizes;
}

export interface Island {
  readonly nodes: readonly number[];
  /** The node whose angle is fixed. */
  readonly reference: number;
}

/**
 * The islands that a load flow solves, the largest first: those with a slack node. Without any slack node it is the
 * largest island alone, and its first node that is no border point is the reference.
 */
export function solvedIslands(network: Network): Island[] {
  const { nodes } = network;
  const members = new Map<number, number[]>();
  joinedNodes(network, () => true)
    .labels()
    .forEach((label, node) => (label === node ? members.set(label, [node]) : members.get(label)?.push(node)));
  const bySize = [...members.values()].sort((a, b) => b.length - a.length);
  const withSlack = bySize.flatMap((island) => {
    const reference = island.find((node) => nodes[node].kind === 'slack');
    return reference === undefined ? [] : [{ nodes: island, reference }];
  });
  if (withSlack.length > 0) return withSlack;
  return bySize.slice(0, 1).map((island) => ({
    nodes: island,
    reference: island.find((node) => nodes[node].zone !== null) ?? island[0],
  }));
}

/** The closed branches at each node. */
export class Adjacency {
  readonly branchesAt: readonly (readonly number[])[];

  constructor(private readonly network: Network) {
    const lists = network.nodes.map((): number[] => []);
    network.branches.forEach(({ from, to, closed }, branch) => {
      if (closed) for (const node of [from, to]) lists[node].push(branch);
    });
    this.branchesAt = lists;
  }

  /**
   * The nodes of the smaller part if two nodes are not connected. Searches from both ends in turn, so that the cost is
   * that of the nearest detour, or of that part.
   */
  smallerPart(start: number, end: number, without: ReadonlySet<number>): number[] | undefined {
    if (start === end) return undefined;
    const sideOf = new Map([
      [start, 0],
      [end, 1],
    ]);
    const queues = [[start], [end]];
    for (let turn = 0; ; turn++) {
      const side = turn % 2;
      const node = queues[side].at(turn >> 1);
      if (node === undefined) return queues[side];
      for (const branch of this.branchesAt[node]) {
        if (without.has(branch)) continue;
        const { from, to } = this.network.branches[branch];
        const other = from === node ? to : from;
        if (sideOf.get(other) === 1 - side) return undefined;
        if (!sideOf.has(other)) queues[side].push(other);
        sideOf.set(other, side);
      }
    }
  }
}
