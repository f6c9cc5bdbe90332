import type { Unit } from '../definition';

/** Spellings of a unit, each with the power of ten that takes its figures to ours. */
type Spellings = Readonly<Partial<Record<string, number>>>;

const SPELLINGS: Readonly<Record<Unit | 'none', Spellings>> = {
  MW: { mw: 0, megawatt: 0, w: -6, kw: -3, gw: 3 },
  Mvar: { mvar: 0, kvar: -3, gvar: 3 },
  EUR: { eur: 0, ct: -2, keur: 3, teur: 3, meur: 6, mioeur: 6, mneur: 6 },
  'EUR/MWh': { 'eur/mwh': 0, eur: 0, 'ct/kwh': 1, 'eur/kwh': 3, 'ct/mwh': -2, 'eur/gwh': -3, 'keur/mwh': 3 },
  'EUR/MW/h': { 'eur/mw/h': 0, 'eur/mwh': 0, 'eur/mw': 0, eur: 0, 'eur/kw/h': 3, 'ct/kw/h': 1, 'ct/mw/h': -2 },
  A: { a: 0, amp: 0, ampere: 0, ka: 3 },
  kV: { kv: 0, v: -3 },
  '%': { '%': 0, percent: 0, pct: 0, pu: 2 },
  pu: { pu: 0, '%': -2 },
  degrees: { degrees: 0, degree: 0, deg: 0, '°': 0 },
  ohm: { ohm: 0, ω: 0 },
  µS: { μs: 0, us: 0, ms: 3, s: 6 },
  MWh: { mwh: 0, gwh: 3, kwh: -3 },
  GWh: { gwh: 0, twh: 3, mwh: -3, kwh: -6 },
  none: { '': 0, '1': 0, pu: 0, 'mw/mw': 0, '%': -2 },
};

/** Units of the trade that no column of ours can be converted from. */
const FOREIGN = /^(mva|kva|gva|rad|(usd|gbp|chf|pln|czk|huf|ron|bgn|sek|nok|dkk|\$|£)(\/.*)?|(eur|ct)\/.*)$/;

function plain(unit: string): string {
  return unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^in | of fmax$/g, '')
    .replace(/€|euros?/g, 'eur')
    .replace(/^(eur)?c(ents?|t)?(?=\/|$)/, 'ct')
    .replace(/[ _]per[ _]/g, '/')
    .replace(/[\s().·*_\u2013-]/g, '');
}

/** The power of ten that takes a figure in `unit` to `ours`, if there is one. */
export function exponentOf(unit: string, ours: Unit | undefined): number | undefined {
  const [spellings, spelling] = [SPELLINGS[ours ?? 'none'], plain(unit)];
  return Object.hasOwn(spellings, spelling) ? spellings[spelling] : undefined;
}

export function isUnit(text: string): boolean {
  const spelling = plain(text);
  if (spelling === '' || spelling === '1') return false;
  return FOREIGN.test(spelling) || Object.values(SPELLINGS).some((spellings) => Object.hasOwn(spellings, spelling));
}

/** Moves the decimal point. Multiplying would make 1100.0000000000002 A of 1.1 kA. */
export function timesPowerOfTen(value: number, exponent: number): number {
  if (exponent === 0 || !Number.isFinite(value)) return value;
  const [digits, own] = value.toExponential().split('e');
  return Number(`${digits}e${Number(own) + exponent}`);
}
