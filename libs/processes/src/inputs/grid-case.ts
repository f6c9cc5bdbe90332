import { tieLinesOf, zonalModelOf } from '@tieline/capacity';
import type { GridCase, ZonalModel } from '@tieline/capacity';
import { unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study, TableDefinition } from '@tieline/tables';
import { checkZone } from './border-rows';
import { cnecListOf, requireCnecs } from './cnecs/cnec-list';
import type { CnecDescription, StudyCnec } from './cnecs/study-cnec';
import { mtusOfDocuments } from './documents';
import { externalConstraintsOf } from './external-constraints';
import type { StudyExternalConstraint } from './external-constraints';
import { GRID_TABLES, Grids } from './grid';
import type { MtuGrid } from './grid';
import { referenceExchangesOf, warnOfOtherBalance } from './reference-exchanges';
import { flowBasedRegionOf, hubsOf } from './region';
import { gsksOf } from './shift-keys';

const { externalConstraintsTable, gskTable, ltaTable, referenceExchangesTable, zonesTable } = tables;

export interface StudyGridCase extends GridCase {
  readonly cnecs: readonly StudyCnec[];
  readonly externalConstraints: readonly StudyExternalConstraint[];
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

/** The region on a grid, and the rows that name its zones. */
export function zonesOnGrid(study: Study, mtu: Mtu, grid: MtuGrid) {
  const { network } = grid;
  const gsks = gsksOf(study, mtu, grid);
  const gridZones = unique(network.nodes.map(({ zone }) => zone))
    .filter((zone) => zone !== null)
    .sort();
  const virtualHubs = hubsOf(study, mtu, [...gsks.keys()]).filter(({ kind }) => kind !== 'bidding');
  const hubs = hubsOf(study, mtu, [...gridZones, ...virtualHubs.map(({ code }) => code)]);
  const neighbours = tieLinesOf(network).flatMap(({ zones: [from, ...others] }) => others.map((to) => ({ from, to })));
  const region = flowBasedRegionOf(study, mtu, hubs, [...neighbours, ...study.rows(ltaTable, mtu)]);

  const known = [...gridZones, ...hubs.map(({ code }) => code), ...study.rows(zonesTable, mtu).map(({ zone }) => zone)];
  for (const row of study.rows(gskTable, mtu)) checkZone(row, 'zone', known);
  const referenceExchanges = referenceExchangesOf(study, mtu, [...known, ...gsks.keys()]);
  return { region, gsks, referenceExchanges, externalConstraints: externalConstraintsOf(study, mtu, region) };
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
