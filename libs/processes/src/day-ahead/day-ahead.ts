import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import {
  constraintsTable,
  fallbackRequestsTable,
  initialConstraintsTable,
  ltaTable,
  ltnTable,
  marginsTable,
  validationTable,
} from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { gridsWithCnecs, mtusOfGridCases } from '../inputs/grid-case';
import { inMtu } from '../process';
import type { Process } from '../process';
import { cnecNamesOf, mergeWithNames } from '../published-inputs';
import { eachAlone, inShares } from '../spread';
import type { Part } from '../spread';
import { staticGridModelOf } from '../static-grid-model';
import { calculateMtu } from './calculation';
import type { Calculation } from './calculation';
import { fallbackTables } from './fallback';
import type { Failure, Neighbours } from './fallback';
import { finalTables } from './final-tables';

function attempt(study: Study, mtu: Mtu): Calculation | (Failure & { error?: InputError }) {
  const request = study.rows(fallbackRequestsTable, mtu).at(0);
  if (request?.method === 'default') return { mtu, cause: request.detail, wantsDefault: true };
  const outcome = gridsWithCnecs(study).attempt(mtu, (grid) => calculateMtu(study, mtu, grid, request?.detail));
  if (outcome instanceof InputError) return { mtu, cause: outcome.message, wantsDefault: false, error: outcome };
  return outcome;
}

/** An MTU that cannot be calculated gives no table, since its fallback needs its neighbours. */
export const DAY_AHEAD_PART: Part = {
  name: 'day-ahead',
  passesOn: [constraintsTable, initialConstraintsTable, marginsTable],
  async calculate(study, mtus) {
    const solver = await loadSolver();
    const ofMtu = (mtu: Mtu) => {
      const outcome = attempt(study, mtu);
      if ('cause' in outcome) return [];
      return [...finalTables(study, mtu, outcome, solver), ...outcome.tables, cnecNamesOf(outcome.inGrid)];
    };
    return { tables: mtus.flatMap((mtu) => inMtu(mtu, () => ofMtu(mtu))) };
  },
};

/** The calculated MTUs on either side of a gap, calculated once more. Those of the last gap are kept. */
function neighboursIn(study: Study, calculated: readonly Mtu[]): (mtu: Mtu) => Neighbours {
  let last: Neighbours = {};
  const again = (mtu: Mtu | undefined) => {
    if (mtu === undefined) return undefined;
    const outcome = [last.previous, last.next].find((known) => known?.mtu === mtu) ?? attempt(study, mtu);
    return 'cause' in outcome ? undefined : outcome;
  };
  return (mtu) =>
    (last = {
      previous: again(calculated.findLast((other) => other < mtu)),
      next: again(calculated.find((other) => other > mtu)),
    });
}

/** The Core day-ahead capacity calculation (Art. 4(8)) with its fallbacks (Art. 22). */
export const dayAhead: Process = async (study, progress, spread) => {
  const mtus = mtusOfGridCases(study, [ltaTable, ltnTable, validationTable, fallbackRequestsTable]);
  const results = await inShares(DAY_AHEAD_PART, study, eachAlone(mtus), { progress, spread });
  const calculated = mtus.filter((_, at) => results[at].tables.length > 0);
  const neighboursOf = neighboursIn(study, calculated);
  const solver = await loadSolver();
  const tables = mtus.flatMap((mtu, at) =>
    inMtu(mtu, () => {
      const { tables: own } = results[at];
      if (mtu === calculated[0]) return [staticGridModelOf(gridsWithCnecs(study).at(mtu).network), ...own];
      if (own.length > 0) return own;
      const failure = attempt(study, mtu);
      if (!('cause' in failure)) throw new Error(`the inputs of ${mtu} have changed during the calculation`);
      // With no calculated MTU and no LTA, a fallback would be all zeros and hide the fault.
      if (failure.error && at === 0 && calculated.length === 0 && !study.has(ltaTable)) throw failure.error;
      return fallbackTables(study, failure, neighboursOf(mtu), solver);
    }),
  );
  return mergeWithNames(tables);
};
