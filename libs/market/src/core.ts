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

export const CORE_BORDERS: readonly Border[] = [
  ...AC_BORDERS.split(' ').map((pair) => ({ from: pair.slice(0, 2), to: pair.slice(3) })),
  { from: 'BE', to: 'DE', fromHub: 'ALBE', toHub: 'ALDE' },
  ...Object.entries(EXTERNAL_HUBS).flatMap(([from, hubs]) => hubs.map((to) => ({ from, to }))),
];
