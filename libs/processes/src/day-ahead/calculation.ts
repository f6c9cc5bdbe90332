import {
  constrainingRows,
  nominatedFlows,
  parametersBeforeNominations,
  tieLinesWithoutCnec,
  unlimitedLinks,
} from '@tieline/capacity';
import type { ParametersBeforeNominations } from '@tieline/capacity';
import { listNames } from '@tieline/market';
import type { BorderValues, Mtu } from '@tieline/market';
import {
  appliedExternalConstraintsTable,
  externalConstraintsTable,
  initialConstraintsTable,
  tableOf,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { ptdfMatrix, statusOf } from '../capacity-tables';
import { branchName } from '../inputs/cnecs/study-cnec';
import type { CnecDescription } from '../inputs/cnecs/study-cnec';
import type { MtuGrid } from '../inputs/grid';
import { descriptionsOf, gridCaseOf } from '../inputs/grid-case';
import type { StudyGridCase } from '../inputs/grid-case';
import { longTermRightsOf } from '../inputs/long-term';
import { validationsOf } from '../inputs/validation';
import type { CnecsInGrid } from '../published-inputs';
import { parametersWithActions } from '../remedial-actions/optimisation';
import { forecastTables } from './grid-forecast';
import { adjustmentsOf, reductionsTable } from './validation';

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

/** A domain that lacks these limits is too large, and looks no different. */
function warnOfMissingLimits(study: Study, { network, region, cnecs, externalConstraints }: StudyGridCase): void {
  const tieLines = tieLinesWithoutCnec(network, region, cnecs).map((branch) => branchName(network, branch));
  if (tieLines.length > 0)
    study.warn(
      `no CNEC is on ${listNames(tieLines)}, though every tie-line must be a CNE (Core day-ahead methodology, Art. 5(1))`,
    );
  const links = unlimitedLinks(region, externalConstraints).map(({ from, to }) => `${from}->${to}`);
  if (links.length > 0)
    study.warn(
      `no external constraint on its hubs limits the HVDC link ${listNames(links)} (Core day-ahead methodology, Art. 12(1))`,
    );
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
  warnOfMissingLimits(study, gridCase);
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
    ...forecastTables(study, mtu, gridCase),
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
