import type { HubConfiguration } from '@tieline/formats';
import {
  compareText,
  CORE_BORDERS,
  CORE_HUB_BORDERS,
  CORE_HUBS,
  CORE_ZONES,
  createRegion,
  didYouMean,
  HUB_KINDS,
  InputError,
  linksOf,
  unique,
} from '@tieline/market';
import type { Border, Hub, Mtu, Region } from '@tieline/market';
import { bordersTable, cellError, constraintsTable, ntcTable, zonesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { hubConfigurationOf } from './documents';

/** The region's hubs among `codes`, as the TSOs' configuration of hubs has them. */
function configuredHubs({ areas, hubs }: HubConfiguration, codes: readonly string[]): Hub[] {
  return codes.flatMap((code): Hub[] => {
    const hub = hubs.find((known) => known.code === code);
    if (hub) return hub.inRegion ? [{ code, kind: hub.oppositeHub ? 'internal-hub' : 'external-hub' }] : [];
    return areas.length === 0 || areas.some((area) => area.code === code && area.inRegion)
      ? [{ code, kind: 'bidding' }]
      : [];
  });
}

function configuredBorders({ hubs }: HubConfiguration): Border[] {
  return hubs.flatMap(({ code, inRegion, relatedZone: from, oppositeHub }): Border[] => {
    const to = oppositeHub ? hubs.find((hub) => hub.code === oppositeHub)?.relatedZone : code;
    return inRegion && from && to ? [{ from, to, ...(oppositeHub && { fromHub: code, toHub: oppositeHub }) }] : [];
  });
}

/**
 * The hubs that the `zones` table lists, else those of `codes` that are Core's under the setting `region`, else those
 * that `virtual-hubs.xml` lets take part. Else all of `codes` are bidding zones, but for the hubs that we know.
 */
export function hubsOf(study: Study, mtu: Mtu, codes: readonly string[]): Hub[] {
  if (study.has(zonesTable)) {
    return study
      .rows(zonesTable, mtu)
      .flatMap(({ zone, kind, represents }) => (kind === 'outside' ? [] : [{ code: zone, kind, represents }]))
      .sort((a, b) => HUB_KINDS.indexOf(a.kind) - HUB_KINDS.indexOf(b.kind) || compareText(a.code, b.code));
  }
  if (study.settings.region === 'core') return CORE_HUBS.filter(({ code }) => codes.includes(code));
  const configuration = hubConfigurationOf(study);
  if (configuration) return configuredHubs(configuration, unique(codes));
  const linkEnds = study.rows(bordersTable, mtu).flatMap(({ fromHub, toHub }) => [fromHub, toHub]);
  return unique(codes).map((code) => ({
    code,
    kind: linkEnds.includes(code) ? 'internal-hub' : (CORE_HUBS.find((hub) => hub.code === code)?.kind ?? 'bidding'),
  }));
}

function pairOf({ from, to }: Border): string {
  return [from, to].sort().join(' - ');
}

/** In a mixed region: an NTC border that leads out of these hubs. */
export function isBeyond(study: Study, mtu: Mtu, hubs: readonly Hub[], border: Border): boolean {
  const isInside = [border.from, border.to].every((zone) => hubs.some(({ code }) => code === zone));
  return (
    !isInside && study.has(constraintsTable) && study.rows(ntcTable, mtu).some((row) => pairOf(row) === pairOf(border))
  );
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
  for (const row of study.rows(bordersTable, mtu).filter((border) => !isBeyond(study, mtu, hubs, border))) {
    checkBorder(row, hubs);
    const twin = borders.get(pairOf(row));
    if (!twin) borders.set(pairOf(row), row);
    else if (endsOf(twin) !== endsOf(row))
      throw cellError(row, 'to', `${pairOf(row)} is listed twice, with other hubs`);
  }
  return [...borders.values()];
}

/** Core's borders between these hubs. Without ALEGrO's hubs, BE-DE is a border like the others. */
function coreBordersAmong(hubs: readonly Hub[]): Border[] {
  const has = (code?: string | null) => hubs.some((hub) => hub.code === code);
  return CORE_BORDERS.filter(({ from, to }) => has(from) && has(to)).map((border) =>
    has(border.fromHub) && has(border.toHub) ? border : { from: border.from, to: border.to },
  );
}

function isCore(hubs: readonly Hub[]): boolean {
  return hubs.every(({ code }) => CORE_HUBS.some((hub) => hub.code === code));
}

/** Alphabetical, so that the order of a file's rows cannot decide a tie in a market. */
function inOrder(borders: readonly Border[]): Border[] {
  return borders
    .map((border) => {
      const { from, to, fromHub, toHub } = border;
      return from < to ? border : { from: to, to: from, fromHub: toHub, toHub: fromHub };
    })
    .sort((a, b) => compareText(pairOf(a), pairOf(b)));
}

/** The borders are those of the `borders` table, else each pair of the region's zones that `candidates` names. */
function regionOf(study: Study, mtu: Mtu, hubs: readonly Hub[], candidates: readonly Border[]): Region {
  const trades = (code: string) => hubs.some((hub) => hub.code === code && hub.kind !== 'internal-hub');
  const defaults = new Map<string, Border>();
  for (const border of candidates) {
    const isNew = !defaults.has(pairOf(border)) && border.from !== border.to;
    if (isNew && trades(border.from) && trades(border.to)) defaults.set(pairOf(border), border);
  }
  if (!hubs.some(({ kind }) => kind === 'bidding')) throw new InputError('the region has no bidding zone');
  return createRegion(
    hubs,
    inOrder(study.has(bordersTable) ? listedBorders(study, mtu, hubs) : [...defaults.values()]),
  );
}

/** A flow-based region. Its default borders are Core's for Core's zones, else those that `candidates` names. */
export function flowBasedRegionOf(study: Study, mtu: Mtu, hubs: readonly Hub[], candidates: readonly Border[]): Region {
  const configuration = hubConfigurationOf(study);
  const has = (code?: string | null) => !code || hubs.some((hub) => hub.code === code);
  const ofHubs = [...(configuration ? configuredBorders(configuration) : []), ...CORE_HUB_BORDERS];
  const usable = ofHubs.filter(({ fromHub, toHub }) => has(fromHub) && has(toHub));
  const region = regionOf(study, mtu, hubs, isCore(hubs) ? coreBordersAmong(hubs) : [...usable, ...candidates]);
  const ends = linksOf(region).flatMap(({ sending, receiving }) => [sending, receiving]);
  hubs.forEach(({ code, kind }, hub) => {
    if (kind === 'internal-hub' && ends.filter((end) => end === hub).length !== 1) {
      throw new InputError(`the internal hub ${code} must be the fromHub or toHub of exactly one row of borders`);
    }
  });
  return region;
}

function zonesNamedBy(study: Study, mtu: Mtu, rows: readonly Border[]): string[] {
  const borders: readonly Border[] = [...study.rows(bordersTable, mtu), ...rows];
  const ends = borders.flatMap(({ fromHub, toHub }) => (fromHub && toHub ? [fromHub, toHub] : []));
  return [...borders.flatMap(({ from, to }) => [from, to]).sort(), ...ends.sort()];
}

/** A flow-based region that only tables describe: the zones are those that the borders and `rows` name, or Core's. */
export function regionWithoutGrid(study: Study, mtu: Mtu, rows: readonly Border[]): Region {
  const zones = [...zonesNamedBy(study, mtu, rows), ...(study.settings.region === 'core' ? CORE_ZONES : [])];
  return flowBasedRegionOf(study, mtu, hubsOf(study, mtu, zones), rows);
}

/** On NTCs every pair with a row is a border, beside Core's own. */
export function ntcRegionOf(study: Study, mtu: Mtu, rows: readonly Border[]): Region {
  const hubs = hubsOf(study, mtu, zonesNamedBy(study, mtu, rows));
  return regionOf(study, mtu, hubs, [...(isCore(hubs) ? coreBordersAmong(hubs) : []), ...rows]);
}
