import type { BranchReference } from '@tieline/formats';
import type { Network } from '@tieline/grid';
import { groupBy, range } from '@tieline/market';
import type { Place } from '@tieline/market';
import { cellError } from '@tieline/tables';

type RowNaming<Column extends string> = Record<Column, string> & { readonly at: Place };

/** A branch, and whether a reference runs with it (1) or against it (-1). */
export interface OrientedBranch {
  readonly branch: number;
  readonly sign: 1 | -1;
}

/** UCTE ids hold runs of blanks, which people do not count. */
const squeezed = (id: string) => (id.includes(' ') ? id.trim().replace(/\s+/g, ' ') : id);

/** A UCTE node's code without its busbar. */
const substationOf = (code: string) => code.padEnd(8).slice(0, 7);

function isNode(pattern: string, code: string): boolean {
  return substationOf(pattern) === substationOf(code) && ['*', code.padEnd(8)[7]].includes(pattern.padEnd(8)[7]);
}

/** Finds a grid's elements under the names that a study gives them. */
export class GridNames {
  private readonly nodes: Map<string, number[]>;
  private readonly branches: Map<string, number[]>;
  private bySubstations: Map<string, number[]> | undefined;

  constructor(readonly network: Network) {
    [this.nodes, this.branches] = [network.nodes, network.branches].map((elements) =>
      groupBy(range(elements.length), (place) => squeezed(elements[place].id)),
    );
  }

  findNode(id: string): number | undefined {
    const places = this.nodes.get(squeezed(id));
    return places?.find((node) => this.network.nodes[node].id === id.trimEnd()) ?? places?.[0];
  }

  node<Column extends string>(row: RowNaming<Column>, column: Column): number {
    const node = this.findNode(row[column]);
    if (node === undefined) throw cellError(row, column, `${this.network.source} has no node "${row[column]}"`);
    return node;
  }

  branch<Column extends string>(row: RowNaming<Column>, column: Column): number {
    const places = this.branches.get(squeezed(row[column])) ?? [];
    if (places.length === 1) return places[0];
    const count = places.length === 0 ? 'no branch' : 'several branches';
    throw cellError(row, column, `${this.network.source} has ${count} "${row[column]}"`);
  }

  /** The branch that a CRAC means, or both halves of a tie-line. Undefined unless there is exactly one match. */
  resolve(reference: BranchReference): OrientedBranch[] | undefined {
    if (!('id' in reference)) return this.byEnds(reference);
    const { nodes, branches } = this.network;
    const halves = reference.id.split(' + ').map((id) => this.branches.get(squeezed(id)) ?? []);
    if (halves.some(({ length }) => length !== 1)) return undefined;
    // Side 1 of a tie-line is the inland end of its first half, and that of a UCTE transformer is its node 2.
    return halves.map(([branch]) => {
      const { from, kind, id } = branches[branch];
      const isReversed = halves.length > 1 ? nodes[from].zone === null : kind === 'transformer' && id.includes(' ');
      return { branch, sign: isReversed ? -1 : 1 };
    });
  }

  private byEnds({ from, to, order, elementName }: Exclude<BranchReference, { id: string }>) {
    const { nodes, branches } = this.network;
    const pairOf = (a: string, b: string) => [substationOf(a), substationOf(b)].sort().join();
    this.bySubstations ??= groupBy(range(branches.length), (place) =>
      pairOf(nodes[branches[place].from].id, nodes[branches[place].to].id),
    );
    const named = (this.bySubstations.get(pairOf(from, to)) ?? []).filter((place) =>
      order === undefined ? branches[place].name === elementName?.trim() : branches[place].id.endsWith(` ${order}`),
    );
    for (const [first, second, sign] of [
      [from, to, 1],
      [to, from, -1],
    ] as const) {
      const found = named.filter(
        (place) => isNode(first, nodes[branches[place].from].id) && isNode(second, nodes[branches[place].to].id),
      );
      if (found.length > 0) return found.length === 1 ? [{ branch: found[0], sign }] : undefined;
    }
    return undefined;
  }
}
