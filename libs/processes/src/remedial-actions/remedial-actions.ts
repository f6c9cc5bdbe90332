import { requireCnecs } from '../inputs/cnecs/cnec-list';
import { Grids } from '../inputs/grid';
import { gridCaseOf, mtusOfGridCases } from '../inputs/grid-case';
import { eachMtu } from '../process';
import type { Process } from '../process';
import { optimiseMtu } from './optimisation';

/** The optimisation of non-costly remedial actions by itself. */
export const remedialActions: Process = (study, progress) => {
  const grids = new Grids(study);
  requireCnecs(study);
  const tables = eachMtu('remedial-actions', mtusOfGridCases(study, []), progress, (mtu) => [
    ...optimiseMtu(study, mtu, gridCaseOf(study, mtu, grids.at(mtu)), 'alone').tables,
  ]);
  return Promise.resolve(tables);
};
