/** A generation shift key: the weight of each node that takes part. Weights are scaled to sum to 1 where they are used. */
export type Gsk = ReadonlyMap<number, number>;

/** The injections of a shift of 1 MW over the nodes that take part. All are zero if none does. */
export function shiftInjections(gsk: Gsk, nodeCount: number, takesPart: (node: number) => boolean): Float64Array {
  const injections = new Float64Array(nodeCount);
  let total = 0;
  for (const [node, weight] of gsk) if (takesPart(node)) total += injections[node] = weight;
  if (total > 0) for (const node of gsk.keys()) injections[node] /= total;
  return injections;
}
