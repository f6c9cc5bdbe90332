import { committedFlows, intradayAtcs, intradayParameters, leftoverRam, limitsTheMarket } from '@tieline/capacity';
import type { FlowBasedParameters } from '@tieline/capacity';
import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import {
  allocatedTable,
  allocationsTable,
  constraintsTable,
  ltaDomainTable,
  mergeTables,
  tableOf,
  validationReductionsTable,
  validationTable,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { atcTables, ptdfMatrix, ptdfThresholdsOf, statusOf } from './capacity-tables';
import { requireCnecs } from './inputs/cnecs/cnec-list';
import type { StudyCnec } from './inputs/cnecs/study-cnec';
import { commitmentsOf, stillCommitted } from './inputs/commitments';
import { givenDomainOf, regionOfOtherMtus } from './inputs/given-domain';
import type { GivenDomain } from './inputs/given-domain';
import { hasGrid } from './inputs/grid';
import type { MtuGrid } from './inputs/grid';
import { descriptionsOf, gridCaseOf, gridsWithCnecs, mtusOfGridCases } from './inputs/grid-case';
import { validationsOf } from './inputs/validation';
import type { Process } from './process';
import { parametersWithActions } from './remedial-actions/optimisation';
import { presolvedTable } from './updated-domain';
import type { UpdatedDomain } from './updated-domain';
import { alreadyAllocatedOf, cnecNamesOf, mergeWithNames, regionTables } from './published-inputs';
import { eachAlone, inShares, lackOfAll, partByMtu } from './spread';

/** The CNECs that constrain on a justification alone are reported (Core intraday methodology, Art. 6(4)). */
function justifiedRows(mtu: Mtu, cnecs: readonly StudyCnec[], { isSelected, maxZ2zPtdf }: FlowBasedParameters) {
  return cnecs
    .filter((cnec, row) => isSelected[row] && !limitsTheMarket(cnec, maxZ2zPtdf[row]))
    .map(({ id, description: { tso }, justification: detail }) => {
      return { mtu, id, kind: 'added' as const, requestedMw: 0, mw: 0, tso, detail };
    });
}

function fromGrid(study: Study, mtu: Mtu, grid: MtuGrid): UpdatedDomain & { tables: Table[] } {
  const gridCase = gridCaseOf(study, mtu, grid);
  const { region, cnecs, externalConstraints } = gridCase;
  const validations = validationsOf(study, mtu, ['fav'], gridCase);
  const favs = new Map<string, number>();
  for (const { id, mw } of validations) favs.set(id, (favs.get(id) ?? 0) + mw);
  const { initial, parameters, tables, failure } = parametersWithActions(study, mtu, gridCase, 'intraday');
  const { ptdf, rows } = intradayParameters({
    cnecs,
    parameters,
    externalConstraints,
    favs,
    ...commitmentsOf(study, mtu, region),
  });
  const descriptions = descriptionsOf(gridCase);
  return {
    region,
    rows: rows.map((row, place) => Object.assign(row, descriptions[place], { minRamFactor: null })),
    ptdf,
    published: ptdfMatrix({ region, ptdf }),
    tables: [
      statusOf(study, mtu, failure ? 'initial' : 'calculated', failure),
      tableOf(validationReductionsTable, [
        ...validations.map((row) => ({ ...row, mtu, requestedMw: row.mw })),
        ...justifiedRows(mtu, cnecs, initial),
      ]),
      ...tables,
      cnecNamesOf(gridCase),
    ],
  };
}

function fromEarlierDomain(study: Study, mtu: Mtu, { rows, listed, ptdf: published }: GivenDomain): UpdatedDomain {
  const fav = study.rows(validationTable, mtu).find(({ kind }) => kind === 'fav');
  if (fav)
    study.warn('final adjustment values apply to a calculation from a grid, and not to the back-up', {
      file: fav.at.file,
    });
  const committed = committedFlows(listed, commitmentsOf(study, mtu, listed.region));
  const updated = rows.map((row, place) => {
    const now = stillCommitted(study, committed[place], row);
    return Object.assign({ ...row }, now, { ram: leftoverRam(row, now), amr: 0, ltaMargin: 0 });
  });
  return { region: listed.region, rows: updated, ptdf: listed.ptdf, published };
}

function domainTables(study: Study, mtu: Mtu, updated: UpdatedDomain): Table[] {
  const { domain, table } = presolvedTable(study, mtu, updated);
  const { region } = domain;
  return [
    table,
    ...atcTables(mtu, region, intradayAtcs(domain, ptdfThresholdsOf(study, mtu, domain))),
    ...regionTables(mtu, region),
    alreadyAllocatedOf(mtu, region, commitmentsOf(study, mtu, region)),
  ];
}

/** Core intraday methodology, Art. 18: the last capacities of the MTU. Where there are none, nothing is offered. */
function backupTables(study: Study, mtu: Mtu, failure: InputError | undefined): Table[] {
  const given = givenDomainOf(study, mtu);
  if (given)
    return [
      ...domainTables(study, mtu, fromEarlierDomain(study, mtu, given)),
      statusOf(study, mtu, 'backup', failure?.message),
    ];
  const region = regionOfOtherMtus(study, mtu, [
    ...study.rows(ltaDomainTable, mtu),
    ...study.rows(allocatedTable, mtu),
  ]);
  if (!region) throw failure ?? new InputError('the study needs a grid with CNECs, or a domain');
  const cause = `${failure ? `${failure.message}; ` : ''}there is no earlier domain, so the ATCs are zero`;
  const atcs = new Float64Array(region.borders.length);
  return [
    tableOf(constraintsTable, []),
    ...atcTables(mtu, region, { atcs, limiting: [] }),
    ...regionTables(mtu, region),
    statusOf(study, mtu, 'backup', cause),
  ];
}

export const INTRADAY_PART = {
  passesOn: [constraintsTable],
  ...partByMtu('intraday', (study, mtu, onLack) => {
    const outcome = hasGrid(study)
      ? gridsWithCnecs(study).attempt(mtu, (grid) => fromGrid(study, mtu, grid))
      : undefined;
    if (outcome instanceof InputError) onLack(outcome);
    if (!outcome || outcome instanceof InputError) return backupTables(study, mtu, outcome);
    return [...domainTables(study, mtu, outcome), ...outcome.tables];
  }),
};

/** The Core intraday capacity calculation: from a grid, or from what an earlier domain leaves. */
export const intraday: Process = async (study, progress, spread) => {
  if (hasGrid(study)) requireCnecs(study);
  const mtus = mtusOfGridCases(study, [constraintsTable, allocatedTable, allocationsTable, validationTable]);
  const results = await inShares(INTRADAY_PART, study, eachAlone(mtus), { progress, spread });
  // With no calculated MTU and no earlier domain, zeros throughout would hide the fault.
  if (!hasGrid(study)) study.require(constraintsTable);
  const lack = lackOfAll(results, mtus);
  if (lack && !study.has(constraintsTable)) throw lack;
  return (hasGrid(study) ? mergeWithNames : mergeTables)(results.flatMap(({ tables }) => tables));
};
