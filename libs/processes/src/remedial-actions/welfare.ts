import { UNDATED } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import {
  constraintsTable,
  initialConstraintsTable,
  optimisationTable,
  remedialWelfareTable,
  tableOf,
} from '@tieline/tables';
import { coupleMtu } from '../couple';
import { eachMtu } from '../process';
import type { Process } from '../process';

/**
 * What the market would have cleared without the remedial actions (Core day-ahead methodology, Art. 16(7)(d)). The
 * study has the results of `day-ahead`, and balancing holds the same capacity either way.
 */
export const remedialWelfare: Process = async (study, progress) => {
  const solver = await loadSolver();
  const without = study.with([{ ...study.require(initialConstraintsTable), definition: constraintsTable }]);
  const mtus = study.allRows(optimisationTable).map(({ mtu }) => mtu ?? UNDATED);
  return eachMtu('remedial-welfare', mtus, progress, (mtu) => {
    const [withActions, withoutActions] = [study, without].map((own) => coupleMtu(own, mtu, solver).energySurplus);
    return [tableOf(remedialWelfareTable, [{ mtu, withActions, withoutActions }])];
  });
};
