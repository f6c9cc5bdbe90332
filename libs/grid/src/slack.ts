import { dcLoadOf } from './network';
import type { GridNode, Network } from './network';

/** Who takes the imbalance: the slack node, or every node by its gross positive generation or load. */
export type SlackRule = 'single' | 'generation' | 'load';

export function defaultSlackRule(network: Network): SlackRule {
  return network.nodes.some(({ kind }) => kind === 'slack') ? 'single' : 'load';
}

/** The load takes over from a single slack node that is cut off. */
export function slackRuleAfter(rule: SlackRule, slackIsLost: boolean): SlackRule {
  return slackIsLost && rule === 'single' ? 'load' : rule;
}

/** Each node's share of its island's imbalance. Where the rule finds no node, the reference takes it all. */
export function slackShares(
  nodes: readonly GridNode[],
  members: readonly number[],
  reference: number,
  rule: SlackRule,
): Float64Array {
  const shares = new Float64Array(nodes.length);
  let total = 0;
  for (const node of rule === 'single' ? [] : members) {
    total += shares[node] = Math.max(0, rule === 'load' ? dcLoadOf(nodes[node]) : nodes[node].generationMw);
  }
  if (total > 0) for (const node of members) shares[node] /= total;
  else shares[reference] = 1;
  return shares;
}
