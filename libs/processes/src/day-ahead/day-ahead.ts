import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import { fallbackRequestsTable, ltaTable, ltnTable, mergeTables, validationTable } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { Grids } from '../inputs/grid';
import { gridsOnDemand, mtusOfGridCases } from '../inputs/grid-case';
import { inMtu } from '../process';
import type { Process } from '../process';
import { calculateMtu } from './calculation';
import type { Calculation } from './calculation';
import { fallbackTables } from './fallback';
import type { Failure } from './fallback';
import { finalTables } from './final-tables';
import { CnecNames } from '../published-inputs';
import { staticGridModelOf } from '../static-grid-model';

function attempt(study: Study, mtu: Mtu, grids: () => Grids): Calculation | (Failure & { error?: InputError }) {
  const request = study.rows(fallbackRequestsTable, mtu).at(0);
  if (request?.method === 'default') return { mtu, cause: request.detail, wantsDefault: true };
  const outcome = grids().attempt(mtu, (grid) => calculateMtu(study, mtu, grid, request?.detail));
  if (outcome instanceof InputError) return { mtu, cause: outcome.message, wantsDefault: false, error: outcome };
  return outcome;
}

/** The Core day-ahead capacity calculation (Art. 4(8)) with its fallbacks (Art. 22). */
export const dayAhead: Process = async (study, progress) => {
  const grids = gridsOnDemand(study);
  const solver = await loadSolver();
  const mtus = mtusOfGridCases(study, [ltaTable, ltnTable, validationTable, fallbackRequestsTable]);
  const tables: Table[] = [];
  const names = new CnecNames();
  // A gap waits for the next calculated MTU, which spanning needs.
  const gap: (Failure & { error?: InputError })[] = [];
  let previous: Calculation | undefined;
  const closeGap = (next?: Calculation) => {
    for (const failure of gap.splice(0)) {
      tables.push(...inMtu(failure.mtu, () => fallbackTables(study, failure, { previous, next }, solver)));
    }
    previous = next;
  };

  mtus.forEach((mtu, done) => {
    progress?.('day-ahead', done, mtus.length);
    const outcome = inMtu(mtu, () => attempt(study, mtu, grids));
    if ('cause' in outcome) return void gap.push(outcome);
    if (!previous) tables.push(staticGridModelOf(outcome.inGrid.network));
    names.add(outcome.inGrid);
    closeGap(outcome);
    tables.push(...inMtu(mtu, () => finalTables(study, mtu, outcome, solver)), ...outcome.tables);
  });
  // With no calculated MTU and no LTA, a fallback would be all zeros and hide the fault.
  const error = gap.at(0)?.error;
  if (error && !previous && !study.has(ltaTable)) throw error;
  closeGap();
  progress?.('day-ahead', mtus.length, mtus.length);
  return mergeTables([...tables, names.table()]);
};
