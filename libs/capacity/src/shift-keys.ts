import { dcLoadOf, injectionOf } from '@tieline/grid';
import type { GridNode, Gsk, Network } from '@tieline/grid';

function weightedBy(network: Network, zone: string, weightOf: (node: GridNode) => number): Gsk {
  const gsk = new Map<number, number>();
  network.nodes.forEach((node, place) => {
    if (node.zone === zone && weightOf(node) > 0) gsk.set(place, weightOf(node));
  });
  return gsk;
}

/**
 * The key of a zone that gives none: its positive injections, in proportion (Core day-ahead methodology, Art. 17(3)).
 * A zone without any shifts its load, and one without load its nodes alike.
 */
export function defaultGsk(network: Network, zone: string): Gsk {
  for (const weightOf of [injectionOf, dcLoadOf]) {
    const gsk = weightedBy(network, zone, weightOf);
    if (gsk.size > 0) return gsk;
  }
  return weightedBy(network, zone, () => 1);
}
