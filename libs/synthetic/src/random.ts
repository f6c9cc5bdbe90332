import { sortedBy } from './numbers';

/** A draw from `low` up to `high`. */
export type Random = (low: number, high: number) => number;

/** Mulberry32. Each topic has its own stream, so that another day or MTU length leaves the grid as it is. */
export function randomStream(seed: number, topic: string): Random {
  let state = seed;
  for (const letter of topic) state = Math.imul(state ^ letter.charCodeAt(0), 0x01000193);
  return (low, high) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return low + ((high - low) * ((bits ^ (bits >>> 14)) >>> 0)) / 2 ** 32;
  };
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  return sortedBy(items, () => random(0, 1));
}
