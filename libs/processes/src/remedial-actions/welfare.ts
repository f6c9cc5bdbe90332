import { UNDATED } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import {
  constraintsTable,
  energyBidsTable,
  initialConstraintsTable,
  optimisationTable,
  remedialWelfareTable,
  tableOf,
} from '@tieline/tables';
import { coupleSegment } from '../market/couple';
import { eachSegment, segmentsOf } from '../market/segments';
import type { Process } from '../process';

/**
 * What the market would have cleared without the remedial actions (Core day-ahead methodology, Art. 16(7)(d)). The
 * study has the results of `day-ahead`, and balancing holds the same capacity either way.
 */
export const remedialWelfare: Process = async (study, progress) => {
  const solver = await loadSolver();
  const without = study.with([{ ...study.require(initialConstraintsTable), definition: constraintsTable }]);
  const mtus = study.allRows(optimisationTable).map(({ mtu }) => mtu ?? UNDATED);
  return eachSegment(
    'remedial-welfare',
    segmentsOf(study, mtus, [energyBidsTable]),
    [progress, mtus.length],
    (segment) => {
      const [withActions, withoutActions] = [study, without].map((own) => coupleSegment(own, segment, solver));
      const rows = segment.mtus.map((mtu, at) => ({
        mtu,
        withActions: withActions[at].energySurplus,
        withoutActions: withoutActions[at].energySurplus,
      }));
      return [tableOf(remedialWelfareTable, rows)];
    },
  );
};
