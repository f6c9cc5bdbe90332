import type { ListedConstraintFragment } from '../../generated/publication';

/** Before nominations a row is published with its name and RAM alone. */
export type Constraint = Pick<ListedConstraintFragment, 'id' | 'ram'> & Partial<ListedConstraintFragment>;

/** Regulation (EU) 2019/943, Art. 16(8). */
export const TARGET_PERCENT = 70;
/** Half of the last digit that is shown. */
const NOISE_MW = 0.05;
const NOISE_PERCENT = 0.05;

const TERMS = [
  ['frm', -1, 'Reliability margin (FRM)'],
  ['fcore', -1, 'Flow without exchanges in the region (F0)'],
  ['amr', 1, 'Adjustment for minimum RAM (AMR)'],
  ['ltaMargin', 1, 'Margin for LTA inclusion'],
  ['cva', -1, 'Coordinated validation (CVA)'],
  ['iva', -1, 'Individual validation (IVA)'],
  ['fav', -1, 'Final adjustment value (FAV)'],
  ['fltn', -1, 'Long-term nominations'],
  ['ftotalLtn', -1, 'F0 and long-term nominations'],
  ['fallocated', -1, 'Already allocated capacity'],
  ['reserved', -1, 'Reserved for balancing'],
] as const;

export interface Step {
  readonly label: string;
  /** In tenths of a MW, which add up without error. */
  readonly from: number;
  readonly to: number;
  readonly isTotal: boolean;
}

/** From Fmax to RAM. The running total is rounded, not each step, so what is shown adds up. Null without an Fmax. */
export function waterfallOf(row: Constraint): Step[] | null {
  if (typeof row.fmax !== 'number') return null;
  const tenths = (mw: number) => Math.round(mw * 10);
  // JAO's files state the two flows as one, and may state the parts as well.
  const flows = typeof row.ftotalLtn === 'number' ? { ...row, fcore: null, fltn: null } : row;
  const steps: Step[] = [{ label: 'Maximum flow (Fmax)', from: 0, to: tenths(row.fmax), isTotal: true }];
  let total = row.fmax;
  const add = (label: string, mw: number) => {
    steps.push({ label, from: tenths(total), to: tenths(total + mw), isTotal: false });
    total += mw;
  };
  for (const [name, sign, label] of TERMS) {
    const mw = flows[name];
    if (typeof mw === 'number') add(label, sign * mw);
  }
  if (Math.abs(row.ram - total) > NOISE_MW) add('Not itemised in the publication', row.ram - total);
  steps[steps.length - 1] = { ...steps[steps.length - 1], to: tenths(row.ram) };
  return [...steps, { label: 'Remaining available margin (RAM)', from: 0, to: tenths(row.ram), isTotal: true }];
}

export interface TradeMargin {
  readonly beforeNominations: number;
  readonly fuaf: number;
  readonly fmax: number;
  readonly percent: number;
  readonly minRamFactor: number;
}

/**
 * The margin for cross-zonal trade. What is nominated or reserved was offered too, so it counts. Null where the rule
 * does not apply: after day-ahead, on an external constraint, and on a row that does not constrain.
 */
export function tradeMarginOf(row: Constraint): TradeMargin | null {
  const { fmax, fuaf, minRamFactor, ftotalLtn, fcore } = row;
  if (!fmax || typeof fuaf !== 'number' || typeof minRamFactor !== 'number') return null;
  if (row.cnec === false || typeof row.fallocated === 'number') return null;
  const nominated = row.fltn ?? (typeof ftotalLtn === 'number' ? ftotalLtn - (fcore ?? ftotalLtn) : 0);
  const beforeNominations = row.ram + nominated + (row.reserved ?? 0);
  return { beforeNominations, fuaf, fmax, minRamFactor, percent: (100 * (beforeNominations + fuaf)) / fmax };
}

export function isBelow(percent: number | undefined, target: number): boolean {
  return percent !== undefined && percent < target - NOISE_PERCENT;
}

export function isAdjusted({ amr, ltaMargin, cva, iva, fav }: Constraint): boolean {
  return [amr, ltaMargin, cva, iva, fav].some((mw) => Math.abs(mw ?? 0) > NOISE_MW);
}
