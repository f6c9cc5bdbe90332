export type ConstraintField = string | number | boolean;

/** A row of a flow-based domain. Its fields have JAO's names, and its PTDFs are by area. */
export interface Constraint {
  readonly id: string;
  readonly ram: number;
  readonly fields: ReadonlyMap<string, ConstraintField>;
  readonly ptdf: readonly (readonly [area: string, factor: number])[];
}

interface Measurement {
  readonly field: string;
  readonly type: string;
  readonly unit: string;
  /** A measurement has no sign. That of a flow is in `positiveFlowIn`, which says nothing of a limit's. */
  readonly isSigned: boolean;
}

const limit = (field: string, type: string, unit = 'MAW'): Measurement => ({ field, type, unit, isSigned: false });
const flow = (field: string, type: string): Measurement => ({ field, type, unit: 'MAW', isSigned: true });

/** The fields that ENTSO-E's list of analog types has a code for. */
export const MEASUREMENTS: readonly Measurement[] = [
  limit('imax', 'A24', 'AMP'),
  limit('u', 'A37', 'KVT'),
  limit('fmax', 'A02'),
  limit('frm', 'A03'),
  limit('minRamFactor', 'A32', 'P1'),
  flow('fnrao', 'A29'),
  flow('fref', 'A22'),
  flow('fcore', 'A27'),
  flow('fall', 'A28'),
  flow('fuaf', 'A35'),
  limit('amr', 'A18'),
  limit('ltaMargin', 'A05'),
  limit('cva', 'A31'),
  limit('iva', 'A25'),
  limit('fav', 'A06'),
  flow('fltn', 'A30'),
  flow('fallocated', 'A33'),
];

/** Types that stand for the negative of another. */
export const NEGATED_TYPES = new Map([
  ['A09', 'A06'],
  ['A41', 'A22'],
  ['A42', 'A29'],
]);

export const MARGIN = 'flowBasedStudy_Domain.flowBasedMargin_Quantity.quantity';
export const CANNOT_LIMIT_THE_MARKET = 'C14';

/** A field without an element of its own is a reason of "complementary information", such as `tieline:tso=APG`. */
export const NOTE_CODE = 'A95';
export const NOTE_PREFIX = 'tieline:';
