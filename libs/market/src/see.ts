import type { Tso } from './core';

export const SEE_TSOS: readonly Tso[] = [
  { name: 'ADMIE', zone: 'GR' },
  { name: 'ESO EAD', zone: 'BG' },
];

/** In MW for each direction, until margins are calculated from a history (SEE balancing methodology, Art. 5(13)). */
export const SEE_RELIABILITY_MARGINS: ReadonlyMap<string, number> = new Map([
  ['NGR', 400],
  ['SRO', 200],
]);

/** The hours in market time that each process calculates, with the end left out (Art. 9(5)). */
export const SEE_PROCESS_HOURS = { 1: [6, 12], 2: [18, 24] } as const;
