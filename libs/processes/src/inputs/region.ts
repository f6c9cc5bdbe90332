import {
  CORE_BORDERS,
  CORE_HUBS,
  createRegion,
  didYouMean,
  findBorder,
  findHub,
  InputError,
  linksOf,
  unique,
} from '@tieline/market';
import type { Border, BorderValues, Hub, Mtu, Place, Region } from '@tieline/market';
import { bordersTable, cellError, zonesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';

interface BorderRow {
  readonly from: string;
  readonly to: string;
  readonly at: Place;
}

/** The hubs that the `zones` table lists. Without it, all of `codes` are bidding zones, but for the hubs that we know. */
export function hubsOf(study: Study, mtu: Mtu, codes: readonly string[]): Hub[] {
  if (study.has(zonesTable)) {
    return study.rows(zonesTable, mtu).flatMap(({ zone, kind }) => (kind === 'outside' ? [] : [{ code: zone, kind }]));
  }
  const linkEnds = study.rows(bordersTable, mtu).flatMap(({ fromHub, toHub }) => [fromHub, toHub]);
  return unique(codes).map((code) => ({
    code,
    kind: linkEnds.includes(code) ? 'internal-hub' : (CORE_HUBS.find((hub) => hub.code === code)?.kind ?? 'bidding'),
  }));
}

function pairOf({ from, to }: Border): string {
  return [from, to].sort().join(' - ');
}

function checkBorder(row: Row<typeof bordersTable>, hubs: readonly Hub[]): void {
  const codes = hubs.map(({ code }) => code);
  for (const column of ['from', 'to', 'fromHub', 'toHub'] as const) {
    const code = row[column];
    if (code === null) continue;
    const kind = hubs.find((hub) => hub.code === code)?.kind;
    if (!kind) throw cellError(row, column, `"${code}" is not in the region${didYouMean(code, codes)}`);
    if ((kind === 'internal-hub') !== column.endsWith('Hub')) {
      throw cellError(row, column, `${code} is ${kind === 'internal-hub' ? 'an' : 'no'} internal hub`);
    }
  }
  if (row.from === row.to) throw cellError(row, 'to', 'a border needs two different zones');
  if ((row.fromHub === null) !== (row.toHub === null)) throw cellError(row, 'toHub', 'an HVDC link needs both hubs');
}

function listedBorders(study: Study, mtu: Mtu, hubs: readonly Hub[]): Border[] {
  const borders = new Map<string, Border>();
  const endsOf = ({ from, to, fromHub, toHub }: Border) => [`${from} ${fromHub}`, `${to} ${toHub}`].sort().join();
  for (const row of study.rows(bordersTable, mtu)) {
    checkBorder(row, hubs);
    const twin = borders.get(pairOf(row));
    if (!twin) borders.set(pairOf(row), row);
    else if (endsOf(twin) !== endsOf(row))
      throw cellError(row, 'to', `${pairOf(row)} is listed twice, with other hubs`);
  }
  return [...borders.values()];
}

/** Core's borders between these hubs. Without ALEGrO's hubs, BE-DE is a border like the others. */
export function coreBordersAmong(hubs: readonly Hub[]): Border[] {
  const has = (code?: string | null) => hubs.some((hub) => hub.code === code);
  return CORE_BORDERS.filter(({ from, to }) => has(from) && has(to)).map((border) =>
    has(border.fromHub) && has(border.toHub) ? border : { from: border.from, to: border.to },
  );
}

export function isCore(hubs: readonly Hub[]): boolean {
  return hubs.every(({ code }) => CORE_HUBS.some((hub) => hub.code === code));
}

/** The borders are those of the `borders` table, else each pair of the region's zones that `candidates` names. */
export function regionOf(study: Study, mtu: Mtu, hubs: readonly Hub[], candidates: readonly Border[]): Region {
  const trades = (code: string) => hubs.some((hub) => hub.code === code && hub.kind !== 'internal-hub');
  const defaults = new Map<string, Border>();
  for (const border of candidates) {
    const isNew = !defaults.has(pairOf(border)) && border.from !== border.to;
    if (isNew && trades(border.from) && trades(border.to)) defaults.set(pairOf(border), border);
  }
  if (!hubs.some(({ kind }) => kind === 'bidding')) throw new InputError('the region has no bidding zone');
  return createRegion(hubs, study.has(bordersTable) ? listedBorders(study, mtu, hubs) : [...defaults.values()]);
}

/** A flow-based region. Its default borders are Core's for Core's zones, else those that `candidates` names. */
export function flowBasedRegionOf(study: Study, mtu: Mtu, hubs: readonly Hub[], candidates: readonly Border[]): Region {
  const region = regionOf(study, mtu, hubs, isCore(hubs) ? coreBordersAmong(hubs) : candidates);
  const ends = linksOf(region).flatMap(({ sending, receiving }) => [sending, receiving]);
  hubs.forEach(({ code, kind }, hub) => {
    if (kind === 'internal-hub' && ends.filter((end) => end === hub).length !== 1) {
      throw new InputError(`the internal hub ${code} must be the fromHub or toHub of exactly one row of borders`);
    }
  });
  return region;
}

export function hubOfRow<Column extends string>(
  region: Region,
  row: Record<Column, string> & { readonly at: Place },
  column: Column,
): number {
  const code = row[column];
  const hub = findHub(region, code);
  if (hub >= 0) return hub;
  const codes = region.hubs.map((known) => known.code);
  throw cellError(row, column, `"${code}" is not a zone of the region${didYouMean(code, codes)}`);
}

export function borderOfRow(region: Region, row: BorderRow): number {
  for (const column of ['from', 'to'] as const) hubOfRow(region, row, column);
  const border = findBorder(region, row.from, row.to);
  if (border < 0) throw cellError(row, 'to', `${row.from} and ${row.to} have no border in the region`);
  return border;
}

/** The rows' MW by oriented border. Rows for one border add up, and a missing direction is 0. */
export function borderValues(region: Region, rows: readonly (BorderRow & { readonly mw: number })[]): BorderValues {
  const values = new Float64Array(region.borders.length);
  for (const row of rows) if (row.mw !== 0) values[borderOfRow(region, row)] += row.mw;
  return values;
}

/** A row for every oriented border. */
export function borderRows(mtu: Mtu, region: Region, values: BorderValues) {
  return region.borders.map(({ from, to }, border) => ({ mtu, from, to, mw: values[border] + 0 }));
}
