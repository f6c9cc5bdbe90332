import { DcModel } from './dc-model';
import { injectionOf, RADIANS_PER_DEGREE } from './network';
import type { GridNode, Network } from './network';
import { slackShares } from './slack';
import type { SlackRule } from './slack';
import { solvedIslands } from './topology';
import type { Island } from './topology';

export interface DcLoadFlow {
  /** Null for a node outside the solved islands. */
  readonly anglesDeg: readonly (number | null)[];
  readonly flowsMw: Float64Array;
  /** After the slack rule has spread the imbalance. */
  readonly injectionsMw: Float64Array;
}

/** The islands' injections, each island balanced by the slack rule. Other nodes get none. */
export function balancedInjections(
  nodes: readonly GridNode[],
  islands: readonly Island[],
  rule: SlackRule,
): Float64Array {
  const injections = new Float64Array(nodes.length);
  for (const { nodes: members, reference } of islands) {
    let imbalance = 0;
    for (const node of members) imbalance += injections[node] = injectionOf(nodes[node]);
    const shares = slackShares(nodes, members, reference, rule);
    for (const node of members) injections[node] -= imbalance * shares[node];
  }
  return injections;
}

export function dcLoadFlow(network: Network, rule: SlackRule): DcLoadFlow {
  const islands = solvedIslands(network);
  const injectionsMw = balancedInjections(network.nodes, islands, rule);
  const { angles, flows } = new DcModel(network, islands).solve(injectionsMw);
  const anglesDeg = network.nodes.map((): number | null => null);
  for (const { nodes, reference } of islands) {
    for (const node of nodes) anglesDeg[node] = network.nodes[reference].angleDeg + angles[node] / RADIANS_PER_DEGREE;
  }
  return { anglesDeg, flowsMw: flows, injectionsMw };
}
