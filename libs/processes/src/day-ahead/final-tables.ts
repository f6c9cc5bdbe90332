import {
  constrainingRows,
  fallbackAtcs,
  lessNominations,
  ltaAfterNominations,
  nominatedFlows,
} from '@tieline/capacity';
import { range } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import {
  constraintsBeforeNominationsTable,
  constraintsTable,
  longTermAllocationsTable,
  ltaDomainBeforeNominationsTable,
  ltaDomainTable,
  ltaTable,
  ltnTable,
  selectPtdf,
  tableOf,
  tableOfLayers,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { atcTables, limitTables, presolveListed, ptdfMatrix } from '../capacity-tables';
import { borderRows } from '../inputs/border-rows';
import { longTermRightsOf } from '../inputs/long-term';
import type { LongTermRights } from '../inputs/long-term';
import { regionTables } from '../published-inputs';
import type { DescribedParameters } from './calculation';
import { adjustedForOfferedCapacity } from './global-constraints';

/** The LTA domain before and after the nominations, and those (Core day-ahead methodology, Art. 21, 25(2)(a) to (c)). */
function longTermTables(
  mtu: Mtu,
  region: Region,
  lta: BorderValues | undefined,
  { lta: allocated, ltn }: LongTermRights,
): Table[] {
  return [
    tableOf(longTermAllocationsTable, borderRows(mtu, region, allocated)),
    tableOf(ltaDomainBeforeNominationsTable, lta ? borderRows(mtu, region, lta) : []),
    tableOf(ltnTable, borderRows(mtu, region, ltn)),
    tableOf(ltaDomainTable, lta ? borderRows(mtu, region, ltaAfterNominations(lta, ltn)) : []),
  ];
}

/** Steps 9 to 11 of Art. 4(8), and the fallback ATCs. */
export function finalTables(
  study: Study,
  mtu: Mtu,
  { parameters, descriptions }: DescribedParameters,
  solver: Solver,
): Table[] {
  const { region, rows, lta } = parameters;
  const { ltaInclusion } = study.settings;
  const rights = longTermRightsOf(study, mtu, region);
  const { ltn } = rights;
  const fltn = nominatedFlows(parameters, ltn);
  const { places, domain: beforeNominations } = constrainingRows(parameters);
  const final = { ...beforeNominations, ram: beforeNominations.ram.map((ram, row) => ram - fltn[places[row]]) };
  // Nominations move the domain and keep its shape, so one presolve serves before and after them.
  const { presolved, isPresolved } = presolveListed(final, places);
  const presolvedPlaces = range(rows.length).filter(isPresolved);
  const inHull = ltaInclusion === 'extended' && study.has(ltaTable) ? lta : undefined;
  if (ltaInclusion === 'extended' && !inHull)
    study.warn('there is no lta table, so the fallback ATCs of extended LTA inclusion are zero');

  const forFallback = adjustedForOfferedCapacity(study, mtu, parameters, beforeNominations);
  const ptdf = ptdfMatrix(parameters);
  const afterNominations = rows.map(({ ram }, place) => ({
    mtu,
    presolved: isPresolved(place),
    fltn: fltn[place],
    ram: ram - fltn[place],
  }));
  const earlyRows = presolvedPlaces.map((place) => ({ mtu, id: rows[place].id, ram: rows[place].ram }));
  return [
    tableOfLayers(constraintsTable, [rows, descriptions, afterNominations], ptdf),
    tableOf(constraintsBeforeNominationsTable, earlyRows, selectPtdf(ptdf, presolvedPlaces)),
    ...longTermTables(mtu, region, inHull, rights),
    ...regionTables(mtu, region),
    ...limitTables(mtu, { region, flowBased: presolved, lta: inHull && ltaAfterNominations(inHull, ltn) }, solver),
    ...atcTables(mtu, region, fallbackAtcs({ beforeNominations: forFallback, lta, ltn, ltaInclusion })),
  ];
}

/** Default parameters are a bilateral domain and nothing else, so they are published as the LTA domain (Art. 22(b)). */
export function defaultTables(
  study: Study,
  mtu: Mtu,
  region: Region,
  capacities: BorderValues,
  solver: Solver,
): Table[] {
  const rights = longTermRightsOf(study, mtu, region);
  const { ltn } = rights;
  const noPtdf = ptdfMatrix({ region, ptdf: new Float64Array() });
  return [
    tableOf(constraintsTable, [], noPtdf),
    tableOf(constraintsBeforeNominationsTable, [], noPtdf),
    ...longTermTables(mtu, region, capacities, rights),
    ...regionTables(mtu, region),
    ...limitTables(mtu, { region, lta: ltaAfterNominations(capacities, ltn) }, solver),
    ...atcTables(mtu, region, { atcs: lessNominations(capacities, ltn), limiting: [] }),
  ];
}
