import type { Branch, BranchParameters, GridNode } from '@tieline/grid';
import type { Field, UcteRecord } from './record';
import type { Regulation, Regulations } from './regulation';

export const BASE_MVA = 100;
export const ELEMENT_ID: Field = ['element', 0, 19];
export const ENDS: readonly Field[] = [
  ['node 1', 0, 8],
  ['node 2', 9, 17],
];
const STATUS: Field = ['status', 20, 21];
const LINE = {
  r: ['R', 22, 28],
  x: ['X', 29, 35],
  b: ['B', 36, 44],
  imax: ['Imax', 45, 51],
  name: ['name', 52, 64],
} as const satisfies Record<string, Field>;
const TRANSFORMER = {
  u1: ['U1', 22, 27],
  u2: ['U2', 28, 33],
  r: ['R', 40, 46],
  x: ['X', 47, 53],
  b: ['B', 54, 62],
  g: ['G', 63, 69],
  imax: ['Imax', 70, 76],
  name: ['name', 77, 89],
} as const satisfies Record<string, Field>;

const [CLOSED, OPEN, COUPLER] = [
  [0, 1, 2],
  [7, 8, 9],
  [2, 7],
];
const LEAST_OHMS = 0.05;
const SIEMENS_PER_MICROSIEMENS = 1e-6;

export interface Ends {
  readonly from: number;
  readonly to: number;
  readonly nodes: readonly [GridNode, GridNode];
}

type Layout = typeof LINE | typeof TRANSFORMER;

function commonOf(record: UcteRecord, layout: Layout, { from, to, nodes }: Ends) {
  const status = record.number(STATUS);
  if (![...CLOSED, ...OPEN].includes(status)) throw record.fault(STATUS, `${status} is not 0, 1, 2, 7, 8 or 9`);
  const imax = record.optionalNumber(layout.imax) ?? 0;
  return {
    id: record.raw(ELEMENT_ID),
    name: record.text(layout.name) || null,
    from,
    to,
    closed: CLOSED.includes(status),
    ratingMva: imax > 0 ? (Math.sqrt(3) * nodes[0].nominalKv * imax) / 1000 : null,
  };
}

/** The pi section in per unit of `baseKv`. */
function sectionOf(record: UcteRecord, layout: Layout, baseKv: number) {
  const baseOhms = baseKv ** 2 / BASE_MVA;
  const ohms = record.number(layout.x);
  const shunt = (field?: Field) => ((field && record.optionalNumber(field)) ?? 0) * SIEMENS_PER_MICROSIEMENS * baseOhms;
  return {
    r: (record.optionalNumber(layout.r) ?? 0) / baseOhms,
    x: (Math.max(Math.abs(ohms), LEAST_OHMS) * (ohms < 0 ? -1 : 1)) / baseOhms,
    g: shunt('g' in layout ? layout.g : undefined),
    b: shunt(layout.b),
  };
}

export function lineOf(record: UcteRecord, ends: Ends): Branch {
  const common = commonOf(record, LINE, ends);
  if (COUPLER.includes(record.number(STATUS)))
    return { ...common, kind: 'coupler', r: 0, x: 0, g: 0, b: 0, ratio: 1, shiftDeg: 0 };
  // Between two voltage classes, the ratio only changes the base.
  const [first, second] = ends.nodes.map(({ nominalKv }) => nominalKv);
  return { ...common, kind: 'line', ...sectionOf(record, LINE, second), ratio: second / first, shiftDeg: 0 };
}

/**
 * The file has the impedance at node 1 and the ideal transformer at node 2. Moving the ideal transformer to node 1
 * inverts it, and refers the impedance to the other side.
 */
export function transformerOf(record: UcteRecord, ends: Ends, { current, phaseTaps }: Regulations): Branch {
  const [u1, u2] = [TRANSFORMER.u1, TRANSFORMER.u2].map((field) => {
    const kv = record.number(field);
    if (kv <= 0) throw record.fault(field, 'the rated voltage must be positive');
    return kv;
  });
  const [first, second] = ends.nodes.map(({ nominalKv }) => nominalKv);
  const parametersAt = ({ magnitude, angleDeg }: Regulation): BranchParameters => {
    const turns = magnitude * (u2 / u1) * (first / second);
    return { ...sectionOf(record, TRANSFORMER, first / turns), ratio: 1 / turns, shiftDeg: 0 - angleDeg };
  };
  return {
    ...commonOf(record, TRANSFORMER, ends),
    kind: 'transformer',
    ...parametersAt(current),
    phaseTaps: phaseTaps && { ...phaseTaps, steps: phaseTaps.steps.map(parametersAt) },
  };
}
