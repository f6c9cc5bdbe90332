import { withRows } from '@tieline/capacity';
import type { FlowBasedDomain } from '@tieline/capacity';
import { CORE_ZONES, findHub, InputError, listNames, range } from '@tieline/market';
import type { Border, BorderValues, Hub, Mtu, NetPositions, Region } from '@tieline/market';
import {
  bordersTable,
  constraintsTable,
  ltaDomainTable,
  ltaTable,
  netPositionsTable,
  ntcTable,
  placeOf,
  selectPtdf,
  zonesTable,
} from '@tieline/tables';
import type { PtdfMatrix, Row, Study } from '@tieline/tables';
import { borderValues, hubOfRow } from './border-rows';
import { flowBasedRegionOf, hubsOf, regionWithoutGrid } from './region';

type DomainRow = Row<typeof constraintsTable>;

/** One MTU of the `domain` table. */
export interface GivenDomain {
  readonly rows: readonly DomainRow[];
  /** As given, with hubs that are not in the market. */
  readonly ptdf: PtdfMatrix;
  /** All rows, over the region's hubs. */
  readonly listed: FlowBasedDomain;
  /** The places of the rows that constrain, and their domain. */
  readonly constraining: readonly number[];
  readonly domain: FlowBasedDomain;
}

function factorsOf({ hubs, values }: PtdfMatrix, row: number): Float64Array {
  return values.subarray(row * hubs.length, (row + 1) * hubs.length);
}

/**
 * The hubs that trade. JAO lists every hub in every hour and leaves the PTDFs of absent ones empty. Its "Core hubs"
 * equality leaves out the technical counterparty, CH, which is held at zero; so it is in a file without that row.
 */
function marketHubs(rows: readonly DomainRow[], ptdf: PtdfMatrix): string[] {
  const given = ptdf.hubs.filter((_, hub) => rows.some((_, row) => !Number.isNaN(factorsOf(ptdf, row)[hub])));
  for (const [row, { ram, cneName, id }] of rows.entries()) {
    if (Math.abs(ram) > 0.5) continue;
    const factors = factorsOf(ptdf, row);
    const summed = ptdf.hubs.filter((_, hub) => factors[hub] === 1);
    const isCoreHubs = /core hubs/i.test(`${id} ${cneName}`) || CORE_ZONES.every((zone) => summed.includes(zone));
    if (isCoreHubs && summed.length > 0 && factors.every((factor) => factor === 1 || !factor)) return summed;
  }
  return CORE_ZONES.every((zone) => given.includes(zone)) ? given.filter((hub) => hub !== 'CH') : given;
}

/** An empty PTDF is zero in an external or equality constraint. Anywhere else it is a hole in the data. */
function ptdfOver(hubs: readonly Hub[], rows: readonly DomainRow[], given: PtdfMatrix): Float64Array {
  const codes = hubs.map(({ code }) => code);
  const ptdf = selectPtdf(given, range(rows.length), codes);
  rows.forEach((row, place) => {
    const factors = factorsOf(ptdf, place);
    const hole = factors.findIndex((factor) => Number.isNaN(factor));
    if (hole < 0) return;
    if (row.cnec !== false && factors.some((factor) => factor && Math.abs(factor) !== 1)) {
      throw new InputError('a PTDF is needed here', { ...row.at, column: `ptdf_${codes[hole]}` });
    }
    factors.forEach((factor, hub) => (factors[hub] = factor || 0));
  });
  return ptdf.values;
}

/** Undefined if the study has no row for this MTU. */
export function givenDomainOf(study: Study, mtu: Mtu): GivenDomain | undefined {
  const table = study.table(constraintsTable);
  const rows = study.rows(constraintsTable, mtu);
  if (!table?.ptdf || rows.length === 0) return undefined;
  const ptdf = selectPtdf(
    table.ptdf,
    rows.map(({ index }) => index),
  );
  const inMarket = marketHubs(rows, ptdf);
  const onNtcs = study.rows(ntcTable, mtu).flatMap(({ from, to }) => [from, to]);
  const hubs = hubsOf(study, mtu, inMarket).filter(({ code }) => ptdf.hubs.includes(code) || !onNtcs.includes(code));
  const { file } = placeOf(table, 0);
  for (const { code } of hubs) {
    if (!ptdf.hubs.includes(code))
      throw new InputError(`there is no column ptdf_${code} for the zone ${code}`, { file });
  }
  const listedZones = study.rows(zonesTable, mtu).map(({ zone }) => zone);
  for (const code of study.has(zonesTable) ? inMarket.filter((hub) => !listedZones.includes(hub)) : []) {
    study.warn(`${code} is not in the zones table, so its net position is held at zero`, { file });
  }
  const rights = [ltaDomainTable, ltaTable].flatMap((table) => study.rows(table, mtu));
  const listed = {
    region: flowBasedRegionOf(study, mtu, hubs, rights),
    ids: rows.map(({ id }) => id),
    ptdf: ptdfOver(hubs, rows, ptdf),
    ram: Float64Array.from(rows, ({ ram }) => ram),
  };
  const constraining = range(rows.length).filter((row) => rows[row].cnec !== false);
  return { rows, ptdf, listed, constraining, domain: withRows(listed, constraining) };
}

export function refuseNoRows(study: Study): never {
  throw new InputError('the domain has no rows', { file: placeOf(study.require(constraintsTable), 0).file });
}

/** An MTU with default parameters has an LTA domain and no rows. */
export function defaultParametersOf(study: Study, mtu: Mtu): { region: Region; lta: BorderValues } | undefined {
  const rows = study.rows(ltaDomainTable, mtu);
  const region = rows.length > 0 ? regionOfOtherMtus(study, mtu, rows) : undefined;
  return region && { region, lta: borderValues(region, rows) };
}

export function netPositionsAt(study: Study, mtu: Mtu, region: Region): NetPositions | undefined {
  const rows = study.rows(netPositionsTable, mtu);
  if (rows.length === 0) return undefined;
  const positions = new Float64Array(region.hubs.length);
  for (const row of rows) if (row.mw !== 0) positions[hubOfRow(region, row, 'zone')] = row.mw;
  const given = rows.map(({ zone }) => findHub(region, zone));
  const missing = region.hubs.filter((_, hub) => !given.includes(hub)).map(({ code }) => code);
  if (missing.length > 0)
    study.warn(`no net position for ${listNames(missing)}; taken as zero`, { file: rows[0].at.file });
  return positions;
}

/** For an MTU without a domain: the region of the first MTU that has one, else the one that the tables describe. */
export function regionOfOtherMtus(study: Study, mtu: Mtu, named: readonly Border[]): Region | undefined {
  const other = study.table(constraintsTable)?.columns.mtu?.at(0);
  const region = typeof other === 'string' ? givenDomainOf(study, other)?.listed.region : undefined;
  const isDescribed = named.length > 0 || study.has(zonesTable) || study.has(bordersTable);
  return region ?? (isDescribed ? regionWithoutGrid(study, mtu, named) : undefined);
}
