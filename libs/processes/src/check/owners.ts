import type { BranchReference } from '@tieline/formats';
import type { Mtu, Place } from '@tieline/market';
import { externalConstraintsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { cnecsFromCrac } from '../inputs/cnecs/from-crac';
import { cnecsFromTable } from '../inputs/cnecs/from-table';
import { cracsOf } from '../inputs/documents';
import { externalConstraintId } from '../inputs/external-constraints';
import { Grids } from '../inputs/grid';

/** Whose a constraint is: the TSO that it names, if any, and the zones that it lies in. */
export interface Owner {
  readonly ids: readonly string[];
  readonly tso: string | null;
  readonly zones: readonly string[];
  readonly at: Place;
}

export interface Owners {
  /** One for each list that has it, so a CNEC that two TSOs share stands twice. */
  readonly constraints: readonly Owner[];
  /** The zones at the ends of a branch, or that of a node. */
  zonesOf(element: string, kind: 'branch' | 'node'): string[];
  zonesOfBranch(branch: BranchReference): string[];
}

/** For a study with a grid. A CNEC of a technical counterparty lies in no zone of the region. */
export function ownersOf(study: Study): (mtu: Mtu) => Owners {
  const grids = new Grids(study);
  return (mtu) => {
    const grid = grids.at(mtu);
    const { nodes, branches } = grid.network;
    const zonesAt = (places: readonly number[]) => places.flatMap((node) => nodes[node].zone ?? []);
    const ofBranch = (branch: number) => zonesAt([branches[branch].from, branches[branch].to]);
    const zonesOfBranch = (reference: BranchReference) =>
      (grid.names.resolve(reference) ?? []).flatMap(({ branch }) => ofBranch(branch));
    const ofCracs = cracsOf(study).flatMap((crac) => cnecsFromCrac(crac, mtu, grid, study.warn));
    const cnecs = [...cnecsFromTable(study, mtu, grid), ...ofCracs].map(
      ({ id, sourceId, description, branch, at, counterparty }) => ({
        ids: [id, sourceId],
        tso: description.tso,
        zones: counterparty ? [] : ofBranch(branch),
        at,
      }),
    );
    const external = study
      .rows(externalConstraintsTable, mtu)
      .map((row) => ({ ids: [externalConstraintId(row)], tso: row.tso, zones: [row.zone], at: row.at }));
    return {
      constraints: [...cnecs, ...external],
      zonesOf: (id, kind) =>
        kind === 'node' ? zonesAt([grid.names.findNode(id) ?? []].flat()) : zonesOfBranch({ id }),
      zonesOfBranch,
    };
  };
}
