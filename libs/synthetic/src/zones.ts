import { CORE_ZONES } from '@tieline/market';
import type { Point } from './grid/geometry';

export type CoreZone = (typeof CORE_ZONES)[number];

/** Switzerland and northern Italy: their exchanges load Core's lines, and they take no part in its market. */
const OUTSIDE_ZONES = ['CH', 'IT'] as const;
export type MarketZone = CoreZone | 'BG' | 'GR';
export type Zone = MarketZone | (typeof OUTSIDE_ZONES)[number] | 'RS' | 'MK' | 'TR';

interface ZoneProfile {
  readonly tso: string;
  readonly nodes: number;
  /** The mean load of a day, in MW. */
  readonly load: number;
  /** The total net position in the grid model, in MW. Those of a layout sum to zero. */
  readonly netPosition: number;
  /** A rough outline: longitude and latitude of each corner. */
  readonly outline: readonly Point[];
}

function zone(tso: string, nodes: number, load: number, netPosition: number, corners: string): ZoneProfile {
  const outline = corners.split(' ').map((corner) => {
    const [longitude, latitude] = corner.split(',').map(Number);
    return { longitude, latitude };
  });
  return { tso, nodes, load, netPosition, outline };
}

/** Sizes and places are of the right order, and no more than that. */
export const ZONES: Readonly<Record<Zone, ZoneProfile>> = {
  AT: zone('APG', 14, 6500, 300, '10.6,47 13,47.5 13.8,48.4 16.7,48.5 16.2,46.9 14,46.6'),
  BE: zone('Elia', 11, 9000, -900, '3,51.1 5.6,51.1 6,50.3 5.5,49.7 4.2,50.3'),
  CZ: zone('CEPS', 15, 7000, 700, '12.5,50.1 14.5,50.7 17.5,50 18.4,49.6 17,48.9 14.2,48.8'),
  DE: zone(
    'Amprion',
    64,
    54000,
    600,
    '7.4,53.4 9.5,54.3 14,53.7 14.7,51.2 12,50.3 13.3,48.7 12.5,47.8 7.9,47.8 8.2,49.1 6.6,49.4 6.3,51.5',
  ),
  FR: zone(
    'RTE',
    60,
    46000,
    5600,
    '2.3,50.7 5,49.4 7.8,48.8 7.2,47.6 5.8,46.3 6.8,43.7 2.8,42.8 -1.2,43.4 -1,46.3 -3.5,48.4 0.5,49.5',
  ),
  HR: zone('HOPS', 7, 2100, -600, '14.4,45.2 15.7,45.6 16.5,46.2 18.8,45.6 18.6,45.1 16,45.1 16.3,43.7 15.3,44.2'),
  HU: zone('MAVIR', 13, 5000, -1500, '16.6,46.8 17.2,47.7 19,47.8 21.8,48.2 22.3,47.9 20.9,46.4 18.2,45.9'),
  NL: zone('TenneT NL', 13, 12500, 700, '3.9,51.5 4.8,52.8 6.8,53.3 6.8,52.1 5.9,51.7 5.9,51.3'),
  PL: zone('PSE', 32, 18000, -500, '14.5,53.8 18.3,54.6 23,54 23.6,50.7 22.4,49.5 18.9,49.8 15.3,51.1'),
  RO: zone('Transelectrica', 18, 6000, -400, '20.9,46 22.8,47.7 26.6,48 28.3,44.2 23.2,44 21.7,44.9'),
  SI: zone('ELES', 5, 1500, 100, '13.7,45.6 13.8,46.3 16,46.6 15.3,45.6'),
  SK: zone('SEPS', 9, 3000, 500, '17.1,48.3 18.7,49.3 22.2,49 21.9,48.5 19.7,48.3 18.2,47.9'),
  CH: zone('Swissgrid', 10, 6500, 400, '6.3,46.4 7.4,47.4 9.4,47.5 10,46.6 7.5,46.1'),
  IT: zone('Terna', 16, 20000, -5000, '7.2,44.4 7.4,45.6 11.5,46.5 13.3,46.2 12,44.3'),
  BG: zone('ESO EAD', 12, 4000, 900, '22.8,43.7 27.8,43.8 27.5,42.1 26,41.5 23.2,41.6'),
  GR: zone('ADMIE', 14, 5600, -500, '21,40.5 23,41.1 26,41.1 23.8,38 22,37.4 21,39'),
  RS: zone('EMS', 8, 3700, 300, '19.2,45.8 21,45.3 22.6,43.3 21.6,42.5 19.5,43.7'),
  MK: zone('MEPSO', 4, 800, -200, '20.7,42 22.4,42.2 22.8,41.4 20.9,41'),
  TR: zone('TEIAS', 5, 4000, -100, '26.6,41.7 28,41.8 29,41.1 26.7,40.7'),
};

export function isInCore(code: Zone): code is CoreZone {
  return CORE_ZONES.some((own) => own === code);
}

/** Germany has four control areas, told apart here by their rough places. */
export function tsoAt(code: Zone, { longitude, latitude }: Point): string {
  if (code !== 'DE') return ZONES[code].tso;
  if (longitude > 10.8 && latitude > 50.4) return '50Hertz';
  if (longitude > 8 && longitude < 10.2 && latitude < 49.6) return 'TransnetBW';
  return longitude > 9 || latitude > 52.5 ? 'TenneT DE' : ZONES.DE.tso;
}

interface Interconnection {
  readonly from: Zone;
  readonly to: Zone;
  readonly tieLines: number;
}

/** The zones of a grid, and its AC borders with their numbers of circuits. */
export interface Layout {
  readonly name: string;
  readonly zones: readonly Zone[];
  readonly interconnections: readonly Interconnection[];
  /** In the middle, where an imbalance spreads in all directions. */
  readonly slackZone: Zone;
}

function interconnections(...lists: string[]): Interconnection[] {
  return lists
    .join(' ')
    .split(' ')
    .map((border) => {
      const [from, to, tieLines] = border.split(/[-:]/);
      return { from: from as Zone, to: to as Zone, tieLines: Number(tieLines) };
    });
}

export const CORE_LAYOUT: Layout = {
  name: 'the Core region',
  zones: [...CORE_ZONES, ...OUTSIDE_ZONES],
  interconnections: interconnections(
    'AT-CZ:2 AT-DE:5 AT-HU:2 AT-SI:2 BE-FR:4 BE-NL:4 CZ-DE:3 CZ-PL:2 CZ-SK:3 DE-FR:4 DE-NL:5 DE-PL:4',
    'HR-HU:2 HR-SI:2 HU-RO:3 HU-SI:1 HU-SK:3 PL-SK:2',
    'AT-CH:1 DE-CH:4 FR-CH:3 CH-IT:4 FR-IT:3 AT-IT:1 SI-IT:1',
  ),
  slackZone: 'DE',
};

export const SEE_LAYOUT: Layout = {
  name: 'South-East Europe',
  zones: ['RO', 'BG', 'GR', 'RS', 'MK', 'TR'],
  interconnections: interconnections('BG-RO:3 BG-GR:2 RO-RS:2 BG-RS:1 BG-MK:1 RS-MK:2 GR-MK:2 BG-TR:2 GR-TR:1'),
  slackZone: 'BG',
};

export const HVDC_LINK = { from: 'BE', to: 'DE', fromHub: 'ALBE', toHub: 'ALDE', mw: 1000 } as const;
