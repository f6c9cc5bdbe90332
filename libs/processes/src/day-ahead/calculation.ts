import { constrainingRows, gridForecast, nominatedFlows, parametersBeforeNominations } from '@tieline/capacity';
import type { Adjustments, ParametersBeforeNominations } from '@tieline/capacity';
import { findHub, groupBy, sumOf } from '@tieline/market';
import type { BorderValues, Mtu } from '@tieline/market';
import {
  addedCnecsTable,
  appliedExternalConstraintsTable,
  externalConstraintsTable,
  gridForecastTable,
  initialConstraintsTable,
  programmedExchangesTable,
  referenceNetPositionsTable,
  tableOf,
  validationReductionsTable,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { ptdfMatrix, statusOf } from '../capacity-tables';
import type { CnecDescription } from '../inputs/cnecs/study-cnec';
import type { MtuGrid } from '../inputs/grid';
import { descriptionsOf, gridCaseOf } from '../inputs/grid-case';
import type { StudyGridCase } from '../inputs/grid-case';
import { longTermRightsOf } from '../inputs/long-term';
import { tsosOfNodes } from '../inputs/tsos';
import { validationsOf } from '../inputs/validation';
import type { Validation } from '../inputs/validation';
import { stamped } from '../process';
import { parametersWithActions } from '../remedial-actions/optimisation';
import type { CnecsInGrid } from '../published-inputs';

/** An MTU's parameters before nominations, with what is published of each row. */
export interface DescribedParameters {
  readonly parameters: ParametersBeforeNominations;
  readonly descriptions: readonly Partial<CnecDescription>[];
}

export interface Calculation extends DescribedParameters {
  readonly mtu: Mtu;
  readonly inGrid: CnecsInGrid;
  /** What only a calculation from a grid gives. */
  readonly tables: readonly Table[];
}

function adjustmentsOf(validations: readonly Validation[]): Map<string, Adjustments> {
  const total = (own: readonly Validation[], kind: string) => sumOf(own, (row) => (row.kind === kind ? row.mw : 0));
  return new Map(
    [...groupBy(validations, ({ id }) => id)].map(([id, own]) => [
      id,
      { cva: total(own, 'cva'), iva: total(own, 'iva') },
    ]),
  );
}

/** Art. 25(2)(d)(xi). Where Eq. 21 cuts a constraint's adjustments, those who asked for them share the cut in proportion. */
function reductionsTable(
  study: Study,
  mtu: Mtu,
  validations: readonly Validation[],
  { rows }: ParametersBeforeNominations,
): Table {
  const asked = adjustmentsOf(validations);
  const rowOf = new Map((validations.length > 0 || study.has(addedCnecsTable) ? rows : []).map((row) => [row.id, row]));
  const reductions = validations.map(({ id, kind, mw: requestedMw, tso, reason, detail }) => {
    const [requested = 0, applied = 0] = [asked, rowOf].map(
      (totals) => totals.get(id)?.[kind === 'cva' ? 'cva' : 'iva'],
    );
    if (applied < requested) {
      study.warn(
        `in ${mtu} the ${kind.toUpperCase()} of ${id} is cut from ${requested} to ${applied.toFixed(1)} MW, to keep the LTAs feasible`,
      );
    }
    return {
      id,
      kind,
      requestedMw,
      mw: applied < requested ? (requestedMw * applied) / requested : requestedMw,
      tso,
      reason,
      detail,
    };
  });
  const added = study.rows(addedCnecsTable, mtu).flatMap(({ id, tso, detail, at }) => {
    if (rowOf.get(id)?.cnec) return [{ id, kind: 'added' as const, requestedMw: 0, mw: 0, tso, reason: null, detail }];
    study.warn(`in ${mtu} ${id} is not added: its maximum zone-to-zone PTDF is not above 5 %`, at);
    return [];
  });
  return tableOf(validationReductionsTable, stamped(mtu, [...reductions, ...added]));
}

/** Art. 25(2)(d)(xiii). */
function forecastTables(study: Study, mtu: Mtu, grid: MtuGrid, gridCase: StudyGridCase): Table[] {
  const { region, model } = gridCase;
  const positions = model.zones.map((zone) => {
    const hub = findHub(region, zone);
    return {
      mtu,
      zone,
      regional: hub < 0 ? null : model.positions.regional[hub],
      total: model.positions.total.get(zone) ?? 0,
    };
  });
  return [
    tableOf(gridForecastTable, stamped(mtu, gridForecast(gridCase, model, tsosOfNodes(study, mtu, grid)))),
    tableOf(
      referenceNetPositionsTable,
      positions.filter(({ regional, total }) => regional !== null || total !== 0),
    ),
    tableOf(programmedExchangesTable, stamped(mtu, gridCase.referenceExchanges ?? [])),
  ];
}

/** The final rows as they would be without the remedial actions (Art. 16(7)(c) and (d)). */
function initialRowsTable(mtu: Mtu, parameters: ParametersBeforeNominations, ltn: BorderValues): Table {
  const fltn = nominatedFlows(parameters, ltn);
  const { places, domain } = constrainingRows(parameters);
  const rows = domain.ids.map((id, row) => ({ mtu, id, ram: domain.ram[row] - fltn[places[row]] }));
  return tableOf(initialConstraintsTable, rows, ptdfMatrix(domain));
}

/** Steps 1 to 8 of Core day-ahead methodology, Art. 4(8), for one MTU. With a cause to, step 4 is left out. */
export function calculateMtu(study: Study, mtu: Mtu, grid: MtuGrid, causeToSkipActions?: string): Calculation {
  const gridCase = gridCaseOf(study, mtu, grid);
  const validations = validationsOf(study, mtu, ['cva', 'iva'], gridCase);
  const { lta, ltn } = longTermRightsOf(study, mtu, gridCase.region);
  const optimised = parametersWithActions(study, mtu, gridCase, causeToSkipActions ? 'skipped' : 'day-ahead');
  const { ltaInclusion } = study.settings;
  const inputs = { ...gridCase, lta, ltaInclusion, adjustments: adjustmentsOf(validations) };
  const parameters = parametersBeforeNominations({ ...inputs, parameters: optimised.parameters });
  const initial =
    optimised.tables.length > 0 ? [parametersBeforeNominations({ ...inputs, parameters: optimised.initial })] : [];
  const cause = causeToSkipActions ?? optimised.failure;
  const tables = [
    statusOf(study, mtu, cause ? 'initial' : 'calculated', cause),
    reductionsTable(study, mtu, validations, parameters),
    ...forecastTables(study, mtu, grid, gridCase),
    tableOf(
      appliedExternalConstraintsTable,
      study.rows(externalConstraintsTable, mtu).map((row) => ({ ...row, mtu })),
    ),
    ...optimised.tables,
    ...initial.map((own) => initialRowsTable(mtu, own, ltn)),
  ];
  const inGrid = { network: gridCase.network, cnecs: gridCase.cnecs };
  return { mtu, inGrid, parameters, descriptions: descriptionsOf(gridCase), tables };
}
