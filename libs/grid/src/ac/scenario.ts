import { nodesWithout, outageOf, stoppedNodes, trippedBranches } from '../contingency';
import type { LostUnit } from '../contingency';
import { shiftInjections } from '../gsk';
import type { GridNode, Network } from '../network';
import { slackRuleAfter, slackShares } from '../slack';
import type { SlackRule } from '../slack';
import { Adjacency, solvedIslands } from '../topology';
import type { Island } from '../topology';
import type { AcRequest } from './types';

/** A grid after a contingency and some shifts, node by node. */
export interface Scenario {
  readonly nodes: readonly GridNode[];
  readonly opened: ReadonlySet<number>;
  /** What remains of the solved islands. */
  readonly islands: readonly Island[];
  /** The place in `islands`, or -1 for a dead node. */
  readonly islandOf: Int32Array;
  readonly shiftMw: Float64Array;
  /** Each node's share of its island's imbalance. */
  readonly shares: Float64Array;
}

/** Reactive power and its limits go in proportion to the megawatts. A generator that stops holds no voltage. */
function withoutUnits(before: readonly GridNode[], units: readonly LostUnit[]): readonly GridNode[] {
  if (units.length === 0) return before;
  const nodes = [...nodesWithout(before, units)];
  for (const { node, kind } of units) {
    const [old, now] = [before[node], nodes[node]];
    const field = kind === 'load' ? 'loadMw' : 'generationMw';
    const left = now[field] === 0 ? 0 : Math.min(1, Math.max(0, now[field] / old[field]));
    const scaled = (mvar: number) => (left === 0 ? 0 : mvar * left);
    nodes[node] =
      kind === 'load'
        ? { ...now, loadMvar: scaled(old.loadMvar) }
        : {
            ...now,
            kind: left === 0 && now.kind === 'pv' ? 'pq' : now.kind,
            generationMvar: scaled(old.generationMvar),
            minMvar: scaled(old.minMvar),
            maxMvar: scaled(old.maxMvar),
          };
  }
  return nodes;
}

function islandLabels(islands: readonly Island[], nodeCount: number): Int32Array {
  const islandOf = new Int32Array(nodeCount).fill(-1);
  islands.forEach(({ nodes }, island) => {
    for (const node of nodes) islandOf[node] = island;
  });
  return islandOf;
}

/** Applies requests to a grid, by the same rules as the DC sensitivities. */
export class Scenarios {
  readonly islands: readonly Island[];
  private readonly islandOf: Int32Array;
  private adjacency: Adjacency | undefined;

  constructor(
    private readonly network: Network,
    private readonly slackRule: SlackRule,
  ) {
    this.islands = solvedIslands(network);
    this.islandOf = islandLabels(this.islands, network.nodes.length);
  }

  of({ contingency, shifts = [] }: AcRequest): Scenario {
    const units = contingency?.units ?? [];
    const tripped = trippedBranches(contingency, (node) => this.graph().branchesAt[node]);
    const opened = new Set(tripped.filter((branch) => this.network.branches[branch].closed));
    const nodes = withoutUnits(this.network.nodes, units);
    const islands = this.islands.map((_, island) => this.remainderOf(island, opened));
    const islandOf = islandLabels(islands, nodes.length);

    const shares = new Float64Array(nodes.length);
    islands.forEach(({ nodes: members, reference }, island) => {
      const rule = slackRuleAfter(this.slackRule, reference !== this.islands[island].reference);
      const own = slackShares(nodes, members, reference, rule);
      for (const node of members) shares[node] = own[node];
    });

    const stopped = new Set(stoppedNodes(nodes, units));
    const shiftMw = new Float64Array(nodes.length);
    for (const { gsk, mw } of shifts) {
      const perMw = shiftInjections(gsk, nodes.length, (node) => islandOf[node] === 0 && !stopped.has(node));
      for (const node of gsk.keys()) shiftMw[node] += mw * perMw[node];
    }
    return { nodes, opened, islands, islandOf, shiftMw, shares };
  }

  private remainderOf(place: number, opened: ReadonlySet<number>): Island {
    const { network } = this;
    const island = this.islands[place];
    const own = new Set([...opened].filter((branch) => this.islandOf[network.branches[branch].from] === place));
    if (own.size === 0) return island;
    const { lost } = outageOf(network, this.graph(), island, own);
    if (lost.size === 0) return island;
    const nodes = island.nodes.filter((node) => !lost.has(node));
    if (!lost.has(island.reference)) return { nodes, reference: island.reference };
    return { nodes, reference: nodes.find((node) => network.nodes[node].zone !== null) ?? nodes[0] };
  }

  private graph(): Adjacency {
    return (this.adjacency ??= new Adjacency(this.network));
  }
}
