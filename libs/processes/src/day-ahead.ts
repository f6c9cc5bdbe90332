import {
  calculateFlowBasedParameters,
  constrainingRows,
  fallbackAtcs,
  ltaAfterNominations,
  nominatedFlows,
  parametersBeforeNominations,
} from '@tieline/capacity';
import type { Adjustments } from '@tieline/capacity';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import {
  cnecsTable,
  constraintsTable,
  ltaDomainTable,
  ltaTable,
  ltnTable,
  statusTable,
  tableOf,
  validationTable,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { atcTableOf, limitTables, presolveListed } from './capacity-tables';
import { Grids } from './inputs/grid';
import { GRID_CASE_TABLES, gridCaseOf } from './inputs/grid-case';
import type { StudyGridCase } from './inputs/grid-case';
import { longTermRightsOf } from './inputs/long-term';
import { borderRows } from './inputs/region';
import { validationsOf } from './inputs/validation';
import { eachMtu } from './process';
import type { Process } from './process';

function adjustmentsOf(study: Study, mtu: Mtu, { cnecs, externalConstraints }: StudyGridCase) {
  const ids = new Set([...cnecs, ...externalConstraints].map(({ id }) => id));
  const adjustments = new Map<string, Adjustments>();
  for (const { id, kind, mw } of validationsOf(study, mtu, ['cva', 'iva'], ids)) {
    const { cva, iva } = adjustments.get(id) ?? { cva: 0, iva: 0 };
    adjustments.set(id, kind === 'cva' ? { cva: cva + mw, iva } : { cva, iva: iva + mw });
  }
  return adjustments;
}

function calculateMtu(study: Study, mtu: Mtu, gridCase: StudyGridCase, solver: Solver): Table[] {
  const { region, cnecs, externalConstraints } = gridCase;
  const { ltaInclusion, ptdfThreshold } = study.settings;
  const { lta, ltn } = longTermRightsOf(study, mtu, region);
  const adjustments = adjustmentsOf(study, mtu, gridCase);
  const parameters = calculateFlowBasedParameters(gridCase);
  const before = parametersBeforeNominations({
    cnecs,
    parameters,
    externalConstraints,
    lta,
    ltaInclusion,
    adjustments,
  });

  const fltn = nominatedFlows(before, ltn);
  const { places, domain: beforeNominations } = constrainingRows(before);
  const final = { ...beforeNominations, ram: beforeNominations.ram.map((ram, row) => ram - fltn[places[row]]) };
  const { presolved, isPresolved } = presolveListed(final, places);
  const ltaDomain = ltaInclusion === 'extended' && study.has(ltaTable) ? ltaAfterNominations(lta, ltn) : undefined;
  const descriptions = [
    ...cnecs.map(({ description }) => description),
    ...externalConstraints.map(({ id, tso }) => ({ tso, cneName: `External constraint ${id}` })),
  ];
  const rows = before.rows.map((row, place) => {
    const after = { mtu, presolved: isPresolved(place), fltn: fltn[place] };
    return Object.assign(after, descriptions[place], row, { ram: row.ram - fltn[place] });
  });
  return [
    tableOf(constraintsTable, rows, { hubs: region.hubs.map(({ code }) => code), values: before.ptdf }),
    tableOf(ltaDomainTable, ltaDomain ? borderRows(mtu, region, ltaDomain) : []),
    tableOf(statusTable, [{ mtu, method: 'calculated' }]),
    ...limitTables(mtu, { region, flowBased: presolved, lta: ltaDomain }, solver),
    atcTableOf(mtu, region, fallbackAtcs({ beforeNominations, lta, ltn, ltaInclusion, ptdfThreshold })),
  ];
}

/** The Core day-ahead capacity calculation (Art. 4(8)). */
export const dayAhead: Process = async (study, progress) => {
  const grids = new Grids(study);
  study.require(cnecsTable);
  const solver = await loadSolver();
  const mtus = study.mtus([...GRID_CASE_TABLES, ltaTable, ltnTable, validationTable]);
  return eachMtu('day-ahead', mtus, progress, (mtu) =>
    calculateMtu(study, mtu, gridCaseOf(study, mtu, grids.at(mtu)), solver),
  );
};
