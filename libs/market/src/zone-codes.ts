import { CORE_HUBS } from './core';
import { looseName } from './names';

/** Other names of a zone or hub: its EIC codes, and its spellings in the TSOs' and ENTSO-E's files. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  AT: ['10YAT-APG------L'],
  BE: ['10YBE----------2'],
  CZ: ['10YCZ-CEPS-----N'],
  DE: ['10YCB-GERMANY--8', '10Y1001A1001A82H', 'DE-LU', 'DE/LU'],
  FR: ['10YFR-RTE------C'],
  HR: ['10YHR-HEP------M'],
  HU: ['10YHU-MAVIR----U'],
  NL: ['10YNL----------L'],
  PL: ['10YPL-AREA-----S'],
  RO: ['10YRO-TEL------P'],
  SI: ['10YSI-ELES-----O'],
  SK: ['10YSK-SEPS-----K'],
  ALBE: ['22Y201903144---9', 'BE_AL'],
  ALDE: ['22Y201903145---4', 'DE_AL'],
  DE_SE4_Baltic: ['10YDE-SE4-VBZ-01'],
  NL_DK1_COBRA: ['49Y000000000003M'],
  NL_NO2_NorNed: ['49Y000000000004K'],
  PL_SE4_SwePol: ['10Y1001C--00154V'],
  AL: ['10YCB-ALBANIA--1'],
  BA: ['10YBA-JPCC-----D'],
  BG: ['10YCA-BULGARIA-R'],
  CH: ['10YCB-SWITZERL-D'],
  DK1: ['10YDK-1--------W'],
  ES: ['10YES-REE------0'],
  GR: ['10YCB-GREECE---2', '10YGR-HTSO-----Y'],
  IT: ['10YIT-GRTN-----B'],
  KS: ['10Y1001C--00100H'],
  MA: ['10YMA-ONE------O'],
  MD: ['10Y1001A1001A990'],
  ME: ['10YCS-CG-TSO---S'],
  MK: ['10YMK-MEPSO----8'],
  PT: ['10YPT-REN------W'],
  RS: ['10YCS-SERBIATSOV'],
  TR: ['10YCB-TURKEY---V'],
  UA: ['10Y1001C--00003F'],
};

const CODE_OF_NAME = new Map([
  ...CORE_HUBS.map(({ code }) => [looseName(code), code] as const),
  ...Object.entries(ALIASES).flatMap(([code, names]) =>
    [code, ...names].map((name) => [looseName(name), code] as const),
  ),
]);

/** The code under which results name a zone. A zone that we do not know keeps its name. */
export function zoneCode(name: string): string {
  return CODE_OF_NAME.get(looseName(name)) ?? name;
}
