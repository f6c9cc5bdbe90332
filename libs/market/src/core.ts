import type { Border, Hub } from './region';

/** The Core region's bidding zones and hubs. External hubs carry the names of JAO's PTDF columns. */
export const CORE_ZONES = ['AT', 'BE', 'CZ', 'DE', 'FR', 'HR', 'HU', 'NL', 'PL', 'RO', 'SI', 'SK'] as const;

const EXTERNAL_HUBS: Readonly<Record<string, readonly string[]>> = {
  DE: ['DE_DK1_VH', 'DE_DK2_BigHub', 'DE_NO2_BigHub', 'DE_SE4_Baltic'],
  NL: ['NL_DK1_COBRA', 'NL_NO2_NorNed'],
  PL: ['PL_LT_BigHub', 'PL_SE4_SwePol'],
  RO: ['RO_BG_VH'],
};

const AC_BORDERS =
  'AT-CZ AT-DE AT-HU AT-SI BE-FR BE-NL CZ-DE CZ-PL CZ-SK DE-FR DE-NL DE-PL HR-HU HR-SI HU-RO HU-SI HU-SK PL-SK';

export const CORE_HUBS: readonly Hub[] = [
  ...CORE_ZONES.map((code): Hub => ({ code, kind: 'bidding' })),
  ...['ALBE', 'ALDE'].map((code): Hub => ({ code, kind: 'internal-hub' })),
  ...Object.values(EXTERNAL_HUBS).flatMap((codes) => codes.map((code): Hub => ({ code, kind: 'external-hub' }))),
];

/** The borders that run over a hub, or to one. */
export const CORE_HUB_BORDERS: readonly Border[] = [
  { from: 'BE', to: 'DE', fromHub: 'ALBE', toHub: 'ALDE' },
  ...Object.entries(EXTERNAL_HUBS).flatMap(([from, hubs]) => hubs.map((to) => ({ from, to }))),
];

export const CORE_BORDERS: readonly Border[] = [
  ...AC_BORDERS.split(' ').map((pair) => ({ from: pair.slice(0, 2), to: pair.slice(3) })),
  ...CORE_HUB_BORDERS,
];

export interface Tso {
  readonly name: string;
  readonly zone: string;
  readonly eic?: string;
  /** How the UCTE codes of its nodes start, and how a CRAC names it, where a zone has several TSOs. */
  readonly controlArea?: string;
}

export const CORE_TSOS: readonly Tso[] = [
  { name: 'APG', zone: 'AT', eic: '10XAT-APG------Z' },
  { name: 'Elia', zone: 'BE', eic: '10X1001A1001A094' },
  { name: 'CEPS', zone: 'CZ', eic: '10XCZ-CEPS-GRIDE' },
  { name: 'TenneT GmbH', zone: 'DE', eic: '10XDE-EON-NETZ-C', controlArea: 'D2' },
  { name: 'TransnetBW', zone: 'DE', eic: '10XDE-ENBW--TNGX', controlArea: 'D4' },
  { name: 'Amprion', zone: 'DE', eic: '10XDE-RWENET---W', controlArea: 'D7' },
  { name: '50Hertz', zone: 'DE', eic: '10XDE-VE-TRANSMK', controlArea: 'D8' },
  { name: 'Creos', zone: 'DE', controlArea: '1' },
  { name: 'RTE', zone: 'FR', eic: '10XFR-RTE------Q' },
  { name: 'HOPS', zone: 'HR', eic: '10XHR-HEP-OPS--A' },
  { name: 'MAVIR', zone: 'HU', eic: '10X1001A1001A329' },
  { name: 'TenneT BV', zone: 'NL', eic: '10X1001A1001A361' },
  { name: 'PSE', zone: 'PL', eic: '10XPL-TSO------P' },
  { name: 'Transelectrica', zone: 'RO', eic: '10XRO-TEL------2' },
  { name: 'ELES', zone: 'SI', eic: '10XSI-ELES-----1' },
  { name: 'SEPS', zone: 'SK', eic: '10XSK-SEPS-GRIDB' },
];

/** Countries that belong to another country's bidding zone. */
export const CORE_ZONE_OF_COUNTRY: ReadonlyMap<string, string> = new Map([['LU', 'DE']]);
