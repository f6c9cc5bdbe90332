import { availableOf, netAllocated, splitNtc } from '@tieline/capacity';
import { findBorder, InputError, marketTime, SEE_PROCESS_HOURS, UNDATED } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { BorderTable, Study, Table } from '@tieline/tables';
import { statusOf } from '../capacity-tables';
import { borderOfRow, borderValues } from '../inputs/border-rows';
import { validateBorders } from '../inputs/border-validation';
import { gridsWithCnecs, mtusOfGridCases } from '../inputs/grid-case';
import { stamped } from '../process';
import type { Process } from '../process';
import { calculateTtcs } from './calculation';
import { corridorRegionOf } from './corridors';
import type { NtcRegion, SplitBorder } from './corridors';
import { alreadyAllocatedOf, cnecNamesOf, mergeWithNames, regionTables } from '../published-inputs';
import { eachAlone, inShares, lackOfAll, partByMtu } from '../spread';

const { allocatedTable, nominatedTable, ntcTable, remainingTable, tableOf, updateRequestsTable } = tables;

/** Those of an update (SEE balancing methodology, Art. 11), else those of a process (Art. 9(5)), else all. */
function mtusOf(study: Study): Mtu[] {
  const ofRegion = [tables.corridorsTable, tables.splittingFactorsTable, tables.reliabilityMarginsTable];
  const ofDay = [tables.agreedActionsTable, tables.borderValidationTable, allocatedTable, nominatedTable];
  const ofFallback = [remainingTable, ntcTable, tables.fallbackRequestsTable];
  const all = mtusOfGridCases(study, [...ofRegion, ...ofDay, ...ofFallback, updateRequestsTable]);
  const { process } = study.settings.ntc;
  const isWanted = (mtu: Mtu) => {
    if (study.has(updateRequestsTable)) return study.rows(updateRequestsTable, mtu).length > 0;
    const hour = mtu === UNDATED ? NaN : Number(marketTime(mtu).slice(11, 13));
    return !process || (hour >= SEE_PROCESS_HOURS[process][0] && hour < SEE_PROCESS_HOURS[process][1]);
  };
  if (all.some(isWanted)) return all.filter(isWanted);
  throw new InputError(
    `no MTU of the study is in ${study.has(updateRequestsTable) ? 'updateRequests' : `process ${process}`}`,
  );
}

/** A table may also hold the other borders of the corridors, which have no NTC here. */
function onBorders(study: Study, mtu: Mtu, table: BorderTable, { region, corridors }: NtcRegion): BorderValues {
  const neighbours = [...corridors.values()].flat().map(({ neighbour }) => neighbour);
  const isOutside = (zone: string) => neighbours.includes(zone) && !region.hubs.some(({ code }) => code === zone);
  return borderValues(
    region,
    study.rows(table, mtu).filter(({ from, to }) => !isOutside(from) && !isOutside(to)),
  );
}

function lastNtcOf(study: Study, mtu: Mtu, { from, to }: SplitBorder): number | undefined {
  return study.rows(ntcTable, mtu).find((row) => row.from === from && row.to === to)?.mw ?? undefined;
}

/** An update leaves the other borders as they are, where the study says how they are. */
function bordersToUpdate(study: Study, mtu: Mtu, { region, borders }: NtcRegion): SplitBorder[] | undefined {
  if (!study.has(updateRequestsTable)) return undefined;
  const asked = study.rows(updateRequestsTable, mtu).map((row) => borderOfRow(region, row));
  return borders.filter(
    (border) => asked.includes(placeOf(region, border)) || lastNtcOf(study, mtu, border) === undefined,
  );
}

function placeOf(region: Region, { from, to }: SplitBorder): number {
  return findBorder(region, from, to);
}

/** Art. 9(9), 9(10) and 10. `ntcOf` gives a border's NTC before validation, given what is used of it. */
function capacityTables(
  study: Study,
  mtu: Mtu,
  ntcRegion: NtcRegion,
  ntcOf: (border: SplitBorder, used: number) => number,
): Table[] {
  const { region, borders } = ntcRegion;
  const source = study.rows(nominatedTable, mtu).length > 0 ? nominatedTable : allocatedTable;
  const exchanges = onBorders(study, mtu, source, ntcRegion);
  const allocated = netAllocated(exchanges);
  const calculated = new Float64Array(region.borders.length);
  for (const border of borders) calculated[placeOf(region, border)] = ntcOf(border, allocated[placeOf(region, border)]);
  const atcOf = (ntc: BorderValues) => ntc.map((mw, border) => availableOf(mw, allocated[border]));
  const validated = validateBorders(
    study,
    mtu,
    { region, kind: 'see', allocated },
    { ntc: calculated, atc: atcOf(calculated) },
  );
  const rowsOf = (values: BorderValues) =>
    borders.map((border) => ({
      mtu,
      from: border.from,
      to: border.to,
      mw: Math.max(0, values[placeOf(region, border)]),
    }));
  return [
    tableOf(tables.calculatedNtcTable, rowsOf(calculated)),
    tableOf(ntcTable, rowsOf(validated.ntc)),
    tableOf(tables.atcTable, rowsOf(validated.atc)),
    validated.reductions,
    ...regionTables(mtu, region),
    alreadyAllocatedOf(mtu, region, { allocated: exchanges }),
  ];
}

/** Art. 12: the last intraday capacities, as NTCs or as the ATCs that remain. Without either, nothing is offered. */
function fallbackTables(study: Study, mtu: Mtu, ntcRegion: NtcRegion, failure: string): Table[] {
  const remaining = onBorders(study, mtu, remainingTable, ntcRegion);
  const hasRemaining = study.rows(remainingTable, mtu).length > 0;
  const hasLast = hasRemaining || study.rows(ntcTable, mtu).length > 0;
  const ntcOf = (border: SplitBorder, used: number) =>
    Math.max(
      0,
      lastNtcOf(study, mtu, border) ?? (hasRemaining ? remaining[placeOf(ntcRegion.region, border)] + used : 0),
    );
  const cause = `${failure}${hasLast ? '' : '; there are no intraday capacities, so the NTCs are zero'}`;
  return [
    tableOf(tables.ttcTable, []),
    ...capacityTables(study, mtu, ntcRegion, ntcOf),
    statusOf(study, mtu, 'fallback', cause),
  ];
}

export const NTC_PART = partByMtu('ntc', (study, mtu, onLack) => {
  const ntcRegion = corridorRegionOf(study, mtu);
  const updated = bordersToUpdate(study, mtu, ntcRegion);
  const request = study.rows(tables.fallbackRequestsTable, mtu).find(({ method }) => method === 'default');
  if (request) return fallbackTables(study, mtu, ntcRegion, request.detail);
  const outcome = gridsWithCnecs(study).attempt(mtu, (grid) => calculateTtcs(study, mtu, grid, ntcRegion, updated));
  if (outcome instanceof InputError) {
    onLack(outcome);
    return fallbackTables(study, mtu, ntcRegion, outcome.message);
  }
  const ntcOf = (border: SplitBorder) => {
    if (updated && !updated.includes(border)) return lastNtcOf(study, mtu, border) ?? 0;
    const isOwn = (row: { corridor: string; direction: string }) =>
      row.corridor === border.corridor && row.direction === border.direction;
    return splitNtc(outcome.ttcs.find(isOwn)?.mw ?? null, ntcRegion.margins.find(isOwn)?.mw ?? 0, border.factor);
  };
  return [
    tableOf(tables.ttcTable, outcome.ttcs),
    ...capacityTables(study, mtu, ntcRegion, ntcOf),
    statusOf(study, mtu, 'calculated'),
    tableOf(tables.reliabilityMarginsTable, stamped(mtu, ntcRegion.margins)),
    ...outcome.tables,
    cnecNamesOf(outcome.inGrid),
  ];
});

/** The coordinated NTC calculation of South-East Europe's balancing timeframe, or of another NTC region. */
export const ntc: Process = async (study, progress, spread) => {
  study.require(tables.corridorsTable);
  const mtus = mtusOf(study);
  const results = await inShares(NTC_PART, study, eachAlone(mtus), { progress, spread });
  // With no calculated MTU and nothing to fall back on, zeros throughout would hide the fault.
  const lack = lackOfAll(results, mtus);
  if (lack && !study.has(ntcTable) && !study.has(remainingTable)) throw lack;
  return mergeWithNames(results.flatMap((result) => result.tables));
};
