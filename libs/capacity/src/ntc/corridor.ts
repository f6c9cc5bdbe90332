import type { AcRequest, AcSolution, Gsk, Network } from '@tieline/grid';
import { groupBy, sumOf } from '@tieline/market';

/** How a zone's generation moves one way, and how far it can. */
export interface ShiftKey {
  readonly gsk: Gsk;
  readonly mostMw: number;
}

export interface ShiftedZone {
  readonly zone: string;
  readonly up: ShiftKey;
  readonly down: ShiftKey;
}

/** The composite border of one zone, such as the north Greek borders. */
export interface Corridor extends ShiftedZone {
  readonly name: string;
  /** The shares sum to 1. */
  readonly neighbours: readonly (ShiftedZone & { readonly share: number })[];
}

/** An import lowers the zone and raises each neighbour by its share. Undefined if some zone's units cannot follow. */
export function shiftsOf(corridor: Corridor, importMw: number): AcRequest['shifts'] {
  const moves = [{ ...corridor, share: -1 }, ...corridor.neighbours].map(({ up, down, share }) => ({
    ...(share * importMw > 0 ? up : down),
    mw: share * importMw,
  }));
  return moves.every(({ mw, mostMw }) => Math.abs(mw) <= mostMw) ? moves : undefined;
}

/** What a zone sends to each other one, measured at its own ends. Null is an X-node at the end of a line. */
export function exportsOf(
  { nodes, branches }: Network,
  solution: AcSolution,
  zone: string,
): Map<string | null, number> {
  const ends = branches.flatMap(({ from, to, closed }, branch) =>
    closed && nodes[from].zone !== nodes[to].zone
      ? [from, to].map((node, end) => ({ branch, end, node, far: end === 0 ? to : from }))
      : [],
  );
  const zoneAt = (far: number) =>
    nodes[far].zone ??
    ends
      .map((other) => (other.node === far ? nodes[other.far].zone : null))
      .find((beyond) => beyond && beyond !== zone) ??
    null;
  const byNeighbour = groupBy(
    ends.filter(({ node }) => nodes[node].zone === zone),
    ({ far }) => zoneAt(far),
  );
  return new Map(
    [...byNeighbour].map(([neighbour, own]) => [
      neighbour,
      sumOf(own, ({ branch, end }) => solution.flows(branch)[end].pMw),
    ]),
  );
}
