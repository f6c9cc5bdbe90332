import type { GridNode } from '@tieline/grid';
import type { Field, UcteRecord } from './record';

export const NODE_CODE: Field = ['code', 0, 8];
const NAME: Field = ['name', 9, 21];
const TYPE: Field = ['type', 24, 25];
const VOLTAGE: Field = ['voltage', 26, 32];
const LOAD_P: Field = ['load P', 33, 40];
const LOAD_Q: Field = ['load Q', 41, 48];
const GENERATION_P: Field = ['generation P', 49, 56];
const GENERATION_Q: Field = ['generation Q', 57, 64];
const LIMITS_P: readonly Field[] = [
  ['minimum P', 65, 72],
  ['maximum P', 73, 80],
];
const LIMITS_Q: readonly Field[] = [
  ['minimum Q', 81, 88],
  ['maximum Q', 89, 96],
];

/** By the seventh character of the code. */
const NOMINAL_KV = [750, 380, 220, 150, 120, 110, 70, 27, 330, 500];
const CORE_KV: Readonly<Partial<Record<number, number>>> = { 380: 400, 220: 225 };

/** By the first character of the code. */
const COUNTRIES = new Map(
  (
    'A=AL B=BE C=CZ D=DE E=ES F=FR G=GR H=HR I=IT J=RS K=DK L=SI M=HU N=NL O=AT P=PT Q=SK R=RO S=CH T=TR U=UA ' +
    'V=BG W=BA Y=MK Z=PL 0=ME 1=LU 2=MA 3=BY 4=RU 5=GB 6=LT 7=MD 8=SE 9=NO _=KS'
  )
    .split(' ')
    .map((pair) => [pair[0], pair.slice(2)]),
);

const KINDS = ['pq', 'pq', 'pv', 'slack'] as const;
const NO_LIMIT = 9999;

/** The file counts generation as negative. */
function produced(record: UcteRecord, field: Field): number | undefined {
  const value = record.optionalNumber(field);
  return value === undefined ? undefined : 0 - value;
}

/** Limits are often missing or swapped, or miss the set-point. */
function limitsOf(record: UcteRecord, [lower, upper]: readonly Field[], setPoint: number): [number, number] {
  const given = [produced(record, lower) ?? -NO_LIMIT, produced(record, upper) ?? NO_LIMIT];
  return [Math.min(...given, setPoint), Math.max(...given, setPoint)];
}

export function nodeOf(record: UcteRecord, coreVoltages: boolean): GridNode {
  const code = record.raw(NODE_CODE);
  const zone = code.startsWith('X') ? null : COUNTRIES.get(code[0]);
  if (zone === undefined) throw record.fault(NODE_CODE, `"${code}" does not start with a country's character`);
  if (!/\d/.test(code[6])) throw record.fault(NODE_CODE, `"${code}" has no voltage class as its seventh character`);
  const classKv = NOMINAL_KV[Number(code[6])];
  const nominalKv = (coreVoltages ? CORE_KV[classKv] : undefined) ?? classKv;
  const type = record.optionalNumber(TYPE) ?? 0;
  if (type >= KINDS.length) throw record.fault(TYPE, `${type} is not 0, 1, 2 or 3`);
  const voltage = record.optionalNumber(VOLTAGE) ?? 0;
  const kind = voltage > 0 ? KINDS[type] : 'pq';

  const [generationMw, generationMvar] = [GENERATION_P, GENERATION_Q].map((field) => produced(record, field) ?? 0);
  const [minMw, maxMw] = limitsOf(record, LIMITS_P, generationMw);
  const reactive = limitsOf(record, LIMITS_Q, generationMvar);
  const [minMvar, maxMvar] = reactive[0] === reactive[1] ? [-NO_LIMIT, NO_LIMIT] : reactive;
  return {
    id: code.trimEnd(),
    name: record.text(NAME) || null,
    zone,
    nominalKv,
    kind,
    generationMw,
    generationMvar,
    minMw,
    maxMw,
    minMvar,
    maxMvar,
    loadMw: record.optionalNumber(LOAD_P) ?? 0,
    loadMvar: record.optionalNumber(LOAD_Q) ?? 0,
    shuntMw: 0,
    shuntMvar: 0,
    voltagePu: kind === 'pq' ? 1 : voltage / nominalKv,
    angleDeg: 0,
  };
}
