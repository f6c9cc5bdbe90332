export function rounded(value: number, decimals = 0): number {
  return Number(value.toFixed(decimals));
}

/** Lowest first. `rankOf` is asked once for each item. */
export function sortedBy<Item>(items: readonly Item[], rankOf: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, rank: rankOf(item) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
