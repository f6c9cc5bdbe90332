import { zonalModelOf } from '@tieline/capacity';
import type { Exchange, ExternalConstraint, GridCase, ZonalModel } from '@tieline/capacity';
import { programmedExchanges } from '@tieline/formats';
import type { Network } from '@tieline/grid';
import { didYouMean, groupBy, listNames, UNDATED, unique } from '@tieline/market';
import type { Border, Mtu, Place, Region } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study, TableDefinition } from '@tieline/tables';
import { hubOfRow } from './border-rows';
import { cnecListOf, requireCnecs } from './cnecs/cnec-list';
import type { CnecDescription, StudyCnec } from './cnecs/study-cnec';
import { areaCodesOf, mtusOfDocuments, referenceProgrammesOf } from './documents';
import { externalConstraintId } from './external-constraints';
import { GRID_TABLES, Grids } from './grid';
import type { MtuGrid } from './grid';
import { flowBasedRegionOf, hubsOf } from './region';
import { gsksOf } from './shift-keys';

const { cellError, externalConstraintsTable, gskTable, ltaTable, referenceExchangesTable, zonesTable } = tables;

/** Grid models are balanced to the reference programme to within a few MW. */
const PROGRAMME_TOLERANCE_MW = 5;

export interface StudyGridCase extends GridCase {
  readonly cnecs: readonly StudyCnec[];
  readonly externalConstraints: readonly (ExternalConstraint & { readonly tso: string | null })[];
  readonly model: ZonalModel;
  readonly grid: MtuGrid;
}

/** The MTUs of a calculation from a grid, which also reads the tables `more`. */
export function mtusOfGridCases(study: Study, more: readonly TableDefinition[]): Mtu[] {
  const ofCnecs = [tables.cnecsTable, tables.contingenciesTable, tables.currentLimitsTable, tables.addedCnecsTable];
  const ofZones = [gskTable, tables.gskWeightsTable, referenceExchangesTable, externalConstraintsTable];
  return study.mtus([...GRID_TABLES, ...ofCnecs, ...ofZones, tables.availableActionsTable, ...more], {
    otherwise: mtusOfDocuments(study),
  });
}

const gridsOfStudy = new WeakMap<Study, Grids>();

/** The grids of a calculation on CNECs, kept from share to share. */
export function gridsWithCnecs(study: Study): Grids {
  const grids = gridsOfStudy.get(study) ?? new Grids(study);
  gridsOfStudy.set(study, grids);
  requireCnecs(study);
  return grids;
}

/** Pairs of zones with a branch between them, or an X-node. */
function tieLinesOf({ nodes, branches }: Network): Border[] {
  const crossing = branches.filter(({ from, to }) => nodes[from].zone !== nodes[to].zone);
  const meetingAt = groupBy(
    crossing,
    (branch) => [branch.from, branch.to].find((node) => nodes[node].zone === null) ?? branch,
  );
  return [...meetingAt.values()].flatMap((halves) => {
    const [from, ...others] = halves
      .flatMap((half) => [nodes[half.from].zone, nodes[half.to].zone])
      .filter((zone) => zone !== null);
    return others.map((to) => ({ from, to }));
  });
}

export function checkZone<Column extends string>(
  row: Record<Column, string> & { at: Place },
  column: Column,
  known: readonly string[],
) {
  if (known.includes(row[column])) return;
  throw cellError(
    row,
    column,
    `"${row[column]}" is no zone of the grid or the zones table${didYouMean(row[column], known)}`,
  );
}

export function referenceExchangesOf(study: Study, mtu: Mtu, known: readonly string[]): Exchange[] | undefined {
  const rows = study.rows(referenceExchangesTable, mtu);
  for (const row of rows) for (const column of ['from', 'to'] as const) checkZone(row, column, known);
  const programme = referenceProgrammesOf(study).at(0);
  if (rows.length > 0 || !programme) return rows.length > 0 ? rows : undefined;

  const codeOf = areaCodesOf(study, mtu);
  const exchanges = mtu === UNDATED ? undefined : programmedExchanges(programme, mtu);
  if (!exchanges) study.warn(`the reference programme does not cover ${mtu}, so the grid's own exchanges are used`);
  return exchanges?.map(({ from, to, mw, at }) => {
    const unknown = [from, to].map(codeOf).filter((zone) => !known.includes(zone));
    if (mw !== 0 && unknown.length === 1)
      study.warn(`${unknown[0]} has no GSK and no node, so its side of this exchange stays in the flows`, at);
    return { from: codeOf(from), to: codeOf(to), mw };
  });
}

/** The programme states the net positions (Core day-ahead methodology, Art. 17(3)), so it holds even where the grid differs. */
function warnOfOtherBalance(study: Study, mtu: Mtu, region: Region, { positions, positionsInGrid }: ZonalModel): void {
  const differing = region.hubs.flatMap(({ code, kind }) => {
    const [stated, inGrid] = [positions, positionsInGrid].map(({ total }) => total.get(code) ?? 0);
    const differs = kind === 'bidding' && Math.abs(stated - inGrid) > PROGRAMME_TOLERANCE_MW;
    return differs ? [`${code} (${stated.toFixed(0)} MW, against ${inGrid.toFixed(0)})`] : [];
  });
  if (differing.length > 0)
    study.warn(`in ${mtu} the reference exchanges hold, though the grid's balance differs for ${listNames(differing)}`);
}

/** The region on a grid, and the rows that name its zones. */
export function zonesOnGrid(study: Study, mtu: Mtu, grid: MtuGrid) {
  const { network } = grid;
  const gsks = gsksOf(study, mtu, grid);
  const gridZones = unique(network.nodes.map(({ zone }) => zone))
    .filter((zone) => zone !== null)
    .sort();
  const virtualHubs = hubsOf(study, mtu, [...gsks.keys()]).filter(({ kind }) => kind !== 'bidding');
  const hubs = hubsOf(study, mtu, [...gridZones, ...virtualHubs.map(({ code }) => code)]);
  const region = flowBasedRegionOf(study, mtu, hubs, [...tieLinesOf(network), ...study.rows(ltaTable, mtu)]);

  const known = [...gridZones, ...hubs.map(({ code }) => code), ...study.rows(zonesTable, mtu).map(({ zone }) => zone)];
  for (const row of study.rows(gskTable, mtu)) checkZone(row, 'zone', known);
  const referenceExchanges = referenceExchangesOf(study, mtu, [...known, ...gsks.keys()]);
  const externalConstraints = study.rows(externalConstraintsTable, mtu).map((row) => {
    const { direction, mw, scope, tso } = row;
    return { id: externalConstraintId(row), hub: hubOfRow(region, row, 'zone'), direction, mw, scope, tso };
  });
  return { region, gsks, referenceExchanges, externalConstraints };
}

export function gridCaseOf(study: Study, mtu: Mtu, grid: MtuGrid): StudyGridCase {
  const { network, slackRule } = grid;
  const gridCase = { network, slackRule, cnecs: cnecListOf(study, mtu, grid), ...zonesOnGrid(study, mtu, grid) };
  const model = zonalModelOf(gridCase);
  warnOfOtherBalance(study, mtu, gridCase.region, model);
  return { ...gridCase, model, grid };
}

/** For each row of the domain: the CNECs, then the external constraints. */
export function descriptionsOf({ cnecs, externalConstraints }: StudyGridCase): Partial<CnecDescription>[] {
  return [
    ...cnecs.map(({ description }) => description),
    ...externalConstraints.map(({ id, tso }) => ({ tso, cneName: `External constraint ${id}` })),
  ];
}
