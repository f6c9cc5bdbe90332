import { dcLoadOf, injectionOf } from '@tieline/grid';
import type { GridNode, Gsk, Network } from '@tieline/grid';
import { sumOf } from '@tieline/market';

export function weightedBy(network: Network, zone: string, weightOf: (node: GridNode) => number): Gsk {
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

export type ShiftDirection = 'up' | 'down';

/** Keys that follow the grid model (Core intraday methodology, Art. 10(2)(a) and (b)). */
export const GSK_STRATEGIES = {
  generation: ({ generationMw }: GridNode) => generationMw,
  // Running units reach their limits together, at the zone's highest and lowest net position.
  range: ({ generationMw, minMw, maxMw }: GridNode) => (generationMw > 0 ? maxMw - minMw : 0),
  // SEE balancing methodology, Art. 7(5) and (6). A unit at its limit keeps a trace, so that a key is never empty.
  'remaining-capacity': ({ generationMw, minMw, maxMw }: GridNode, direction: ShiftDirection) =>
    generationMw > 0
      ? Math.max(1e-9, direction === 'up' ? maxMw - generationMw : generationMw - Math.max(0, minMw))
      : 0,
};

/** One key from several, each scaled to its weight (Core day-ahead methodology, Art. 9(5)). */
export function mergeGsks(parts: readonly { readonly gsk: Gsk; readonly weight: number }[]): Gsk {
  const merged = new Map<number, number>();
  for (const { gsk, weight } of parts) {
    const total = sumOf(gsk.values(), (share) => share);
    for (const [node, share] of gsk) {
      if (share * weight > 0) merged.set(node, (merged.get(node) ?? 0) + (weight * share) / total);
    }
  }
  return merged;
}
