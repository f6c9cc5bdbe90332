import { CORE_HUBS } from './core';
import { InputError } from './input-error';
import { closestName, looseName } from './names';

/** Other names of a zone or hub: its EIC codes, and its spellings in the TSOs' and ENTSO-E's files. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  AT: ['10YAT-APG------L'],
  BE: ['10YBE----------2'],
  CZ: ['10YCZ-CEPS-----N'],
  DE: ['10YCB-GERMANY--8', '10Y1001A1001A82H', '10Y1001A1001A83F', 'DE-LU', 'DE/LU'],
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
  AL: ['10YCB-ALBANIA--1', '10YAL-KESH-----5'],
  BA: ['10YBA-JPCC-----D'],
  BG: ['10YCA-BULGARIA-R'],
  CH: ['10YCB-SWITZERL-D', '10YCH-SWISSGRIDZ'],
  DK1: ['10YDK-1--------W'],
  DK2: ['10YDK-2--------M'],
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
  TR: ['10YCB-TURKEY---V', '10YTR-TEIAS----W'],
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
  return CODE_OF_NAME.get(looseName(name.replace(/^BZN\|/i, ''))) ?? name;
}

const EIC_CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-';
const EIC = /^\d\d[A-Z][A-Z\d-]{13}$/i;

export const KNOWN_EICS: readonly string[] = Object.values(ALIASES)
  .flat()
  .filter((name) => EIC.test(name));

/** The last character of an EIC code follows from the fifteen before it. */
export function eicCheckCharacter(code: string): string {
  let sum = 0;
  for (let at = 0; at < 15; at++) sum += EIC_CHARACTERS.indexOf(code[at].toUpperCase()) * (16 - at);
  return EIC_CHARACTERS[36 - ((sum + 36) % 37)];
}

/** Like `zoneCode` for what a user has typed, where a mistyped EIC code must not become a zone of its own. */
export function parseZone(name: string, ownCodes: ReadonlyMap<string, string> = new Map()): string {
  const code = ownCodes.get(name) ?? ownCodes.get(name.toUpperCase()) ?? zoneCode(name);
  if (code !== name || !/^\d\d[A-Z][A-Z\d-]{11,15}$/i.test(name)) return code;
  if (EIC.test(name) && eicCheckCharacter(name) === name[15].toUpperCase()) return name;
  const meant = closestName(name, [...ownCodes.keys(), ...KNOWN_EICS]);
  if (!EIC.test(name) && meant === undefined) return name;
  const fault = EIC.test(name) ? 'its check character does not fit' : `it has ${name.length} characters, not 16`;
  const hint = meant === undefined ? '' : `; did you mean "${meant}" (${ownCodes.get(meant) ?? zoneCode(meant)})?`;
  throw new InputError(`"${name}" is no valid EIC code: ${fault}${hint}`);
}
