import type { SparseMatrix } from './sparse-matrix';

function neighboursOf({ size, starts, rows }: SparseMatrix): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (let column = 0; column < size; column++) {
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      if (rows[entry] !== column) neighbours[column].push(rows[entry]);
    }
  }
  return neighbours;
}

/**
 * A fill-reducing order for a matrix with a symmetric pattern: always eliminate the node with the fewest neighbours
 * (Tinney's second scheme). Grids are so nearly planar that the fill can be kept explicitly.
 */
export function minimumDegreeOrder(matrix: SparseMatrix): Int32Array {
  const { size } = matrix;
  const neighbours = neighboursOf(matrix);
  // A node is filed again when its degree changes; stale entries are passed over.
  const byDegree: number[][] = [];
  const file = (node: number) => (byDegree[neighbours[node].length] ??= []).push(node);
  for (let node = size - 1; node >= 0; node--) file(node);

  const order = new Int32Array(size);
  const eliminated = new Uint8Array(size);
  const seenAt = new Int32Array(size);
  let stamp = 0;
  let degree = 0;
  for (let step = 0; step < size;) {
    const node = byDegree.at(degree)?.pop();
    if (node === undefined) degree++;
    if (node === undefined || eliminated[node] || neighbours[node].length !== degree) continue;
    eliminated[(order[step++] = node)] = 1;
    for (const neighbour of neighbours[node]) {
      const own = neighbours[neighbour];
      own[own.indexOf(node)] = own[own.length - 1];
      own.pop();
      seenAt[neighbour] = ++stamp;
      for (const other of own) seenAt[other] = stamp;
      for (const other of neighbours[node]) if (seenAt[other] !== stamp) own.push(other);
      file(neighbour);
      degree = Math.min(degree, own.length);
    }
  }
  return order;
}
