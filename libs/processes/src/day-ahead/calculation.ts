import { calculateFlowBasedParameters, gridForecast, parametersBeforeNominations } from '@tieline/capacity';
import type { Adjustments, ParametersBeforeNominations } from '@tieline/capacity';
import { findHub, groupBy, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import {
  addedCnecsTable,
  gridForecastTable,
  referenceNetPositionsTable,
  tableOf,
  validationReductionsTable,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { CnecDescription } from '../inputs/cnecs/study-cnec';
import type { MtuGrid } from '../inputs/grid';
import { descriptionsOf, gridCaseOf } from '../inputs/grid-case';
import type { StudyGridCase } from '../inputs/grid-case';
import { longTermRightsOf } from '../inputs/long-term';
import { tsosOfNodes } from '../inputs/tsos';
import { validationsOf } from '../inputs/validation';
import type { Validation } from '../inputs/validation';
import { stamped } from '../process';

/** An MTU's parameters before nominations, with what is published of each row. */
export interface DescribedParameters {
  readonly parameters: ParametersBeforeNominations;
  readonly descriptions: readonly Partial<CnecDescription>[];
}

export interface Calculation extends DescribedParameters {
  readonly mtu: Mtu;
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
  const rowOf = new Map(rows.map((row) => [row.id, row]));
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
  ];
}

/** Steps 1 to 8 of Core day-ahead methodology, Art. 4(8), for one MTU. */
export function calculateMtu(study: Study, mtu: Mtu, grid: MtuGrid): Calculation {
  const gridCase = gridCaseOf(study, mtu, grid);
  const validations = validationsOf(study, mtu, ['cva', 'iva'], gridCase);
  const parameters = parametersBeforeNominations({
    cnecs: gridCase.cnecs,
    parameters: calculateFlowBasedParameters(gridCase, gridCase.model),
    externalConstraints: gridCase.externalConstraints,
    lta: longTermRightsOf(study, mtu, gridCase.region).lta,
    ltaInclusion: study.settings.ltaInclusion,
    adjustments: adjustmentsOf(validations),
  });
  const tables = [reductionsTable(study, mtu, validations, parameters), ...forecastTables(study, mtu, grid, gridCase)];
  return { mtu, parameters, descriptions: descriptionsOf(gridCase), tables };
}
