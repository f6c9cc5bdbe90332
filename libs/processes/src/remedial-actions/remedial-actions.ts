import { mergeTables } from '@tieline/tables';
import { gridCaseOf, gridsWithCnecs, mtusOfGridCases } from '../inputs/grid-case';
import type { Process } from '../process';
import { eachAlone, inShares, partByMtu } from '../spread';
import { optimiseMtu } from './optimisation';

export const REMEDIAL_ACTIONS_PART = partByMtu('remedial-actions', (study, mtu) => [
  ...optimiseMtu(study, mtu, gridCaseOf(study, mtu, gridsWithCnecs(study).at(mtu)), 'alone').tables,
]);

/** The optimisation of non-costly remedial actions by itself. */
export const remedialActions: Process = async (study, progress, spread) => {
  gridsWithCnecs(study);
  const groups = eachAlone(mtusOfGridCases(study, []));
  const results = await inShares(REMEDIAL_ACTIONS_PART, study, groups, { progress, spread });
  return mergeTables(results.flatMap(({ tables }) => tables));
};
