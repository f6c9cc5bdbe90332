import type { Mtu, Region } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { availableActionsOf } from '../inputs/actions/available-actions';
import { borderValues } from '../inputs/border-rows';
import { validateBorders } from '../inputs/border-validation';
import { cnecListOf, hasCnecs } from '../inputs/cnecs/cnec-list';
import { contingenciesOf } from '../inputs/cnecs/contingencies';
import { externalConstraintId } from '../inputs/external-constraints';
import { givenDomainOf, netPositionsAt } from '../inputs/given-domain';
import { hasGrid } from '../inputs/grid';
import type { Grids } from '../inputs/grid';
import { zonesOnGrid } from '../inputs/grid-case';
import { longTermRightsOf } from '../inputs/long-term';
import { gsksOf } from '../inputs/shift-keys';
import { validationsOf } from '../inputs/validation';
import { onActualBids } from '../market/actual-bids';
import { withBidsOfProcess } from '../market/allocate';
import { energyBidsOf, reserveBidsOf } from '../market/bids';
import { demandSideOf } from '../market/demand';
import { allocationLimitsOf, rampsOf } from '../market/limits';
import { givenCapacityOf, hasCapacity } from '../market/market-capacity';
import { localMarket } from '../market/markets';
import { corridorRegionOf, corridorsOn } from '../ntc/corridors';
import { ntcCaseOf } from '../ntc/ntc-case';

/** Resolves an MTU's rows as a calculation would, and throws the first fault. */
export type Rule = (study: Study, mtu: Mtu, grids: () => Grids) => unknown;

const ON_THE_GRID: readonly Rule[] = [
  (study, mtu, grids) => contingenciesOf(study, mtu, grids().at(mtu)),
  (study, mtu, grids) => gsksOf(study, mtu, grids().at(mtu)),
  (study, mtu, grids) => {
    if (!hasCnecs(study)) return;
    const grid = grids().at(mtu);
    const cnecs = cnecListOf(study, mtu, grid);
    const externalConstraints = study
      .rows(tables.externalConstraintsTable, mtu)
      .map((row) => ({ id: externalConstraintId(row) }));
    validationsOf(study, mtu, ['cva', 'iva', 'fav'], { cnecs, externalConstraints });
    availableActionsOf(study, mtu, grid);
  },
];

const ON_CORRIDORS: readonly Rule[] = [
  (study, mtu) => corridorRegionOf(study, mtu),
  (study, mtu, grids) => hasGrid(study) && corridorsOn(study, mtu, grids().at(mtu), corridorRegionOf(study, mtu)),
  (study, mtu, grids) => hasGrid(study) && hasCnecs(study) && ntcCaseOf(study, mtu, grids().at(mtu)),
];

/** The region that the study's capacities are, or would be, calculated for. */
function regionOf(study: Study, mtu: Mtu, grids: () => Grids): Region | undefined {
  if (study.has(tables.corridorsTable) && !study.has(tables.ntcTable)) return corridorRegionOf(study, mtu).region;
  if (hasGrid(study) && hasCnecs(study) && !study.has(tables.corridorsTable))
    return zonesOnGrid(study, mtu, grids().at(mtu)).region;
  if (study.has(tables.ntcTable) || study.has(tables.energyBidsTable))
    return hasCapacity(study) ? givenCapacityOf(study, mtu).capacity.region : undefined;
  return givenDomainOf(study, mtu)?.listed.region;
}

type RegionRule = (study: Study, mtu: Mtu, region: Region) => unknown;

/** SEE's tables may also hold the corridors' other borders. */
const ON_BORDERS: readonly RegionRule[] = [
  longTermRightsOf,
  netPositionsAt,
  ...[tables.allocatedTable, tables.allocatedIntradayTable, tables.nominatedTable, tables.remainingTable].map(
    (table): RegionRule =>
      (study, mtu, region) =>
        borderValues(region, study.rows(table, mtu)),
  ),
];

const OF_THE_MARKET: readonly RegionRule[] = [
  (study, mtu, region) => study.has(tables.energyBidsTable) && energyBidsOf(study, mtu, region),
  (study, mtu, region) => study.has(tables.actualEnergyBidsTable) && energyBidsOf(onActualBids(study), mtu, region),
  (study, mtu, region) => study.has(tables.reserveBidsTable) && reserveBidsOf(withBidsOfProcess(study), mtu, region),
  (study, mtu, region) => study.has(tables.reserveDemandTable) && demandSideOf(study, mtu, region),
  (study, mtu, region) => {
    const none = new Float64Array(region.borders.length);
    const kind = study.has(tables.corridorsTable) ? 'see' : 'balancing';
    validateBorders(study, mtu, { region, kind, allocated: none }, { atc: none, ntc: none });
  },
  (study, mtu) => {
    if (!hasCapacity(study) || !study.has(tables.energyBidsTable)) return;
    const { capacity } = givenCapacityOf(study, mtu);
    rampsOf(study, mtu, capacity);
    allocationLimitsOf(study, mtu, capacity);
  },
];

/** Each rule stops at its first fault, so there are many small ones. They share the MTU's region. */
function inRegion(rules: readonly RegionRule[]): Rule[] {
  let last: { study: Study; mtu: Mtu; region?: Region } | undefined;
  return rules.map((rule) => (study, mtu, grids) => {
    if (last?.study !== study || last.mtu !== mtu) last = { study, mtu, region: regionOf(study, mtu, grids) };
    return last.region && rule(study, mtu, last.region);
  });
}

/** A submission is held against its own side alone, since the other inputs of its day may still be to come. */
export type Scope = 'capacity' | 'market' | 'study';

export function rulesFor(study: Study, scope: Scope): readonly Rule[] {
  const ofGrid = hasGrid(study) ? ON_THE_GRID : [];
  if (scope === 'capacity') return ofGrid;
  if (scope === 'market') {
    const hasBids = study.has(tables.reserveBidsTable);
    return [
      (own, mtu) =>
        localMarket(hasBids ? own : own.with([tables.tableOf(tables.reserveBidsTable, [])]), mtu, undefined),
    ];
  }
  return study.has(tables.corridorsTable)
    ? [...ofGrid, ...ON_CORRIDORS, ...inRegion(OF_THE_MARKET)]
    : [...ofGrid, ...inRegion([...ON_BORDERS, ...OF_THE_MARKET])];
}
