import { RADIANS_PER_DEGREE } from '@tieline/grid';
import { range } from '@tieline/market';
import type { Warn } from '@tieline/market';
import type { Field, UcteRecord } from './record';

interface Layout {
  readonly step: Field;
  readonly count: Field;
  readonly tap: Field;
}

const VOLTAGE: Layout = { step: ['du', 20, 25], count: ['n', 26, 28], tap: ['tap', 29, 32] };
const ANGLE: Layout = { step: ['angle du', 39, 44], count: ['angle n', 51, 53], tap: ['angle tap', 54, 57] };
const THETA: Field = ['theta', 45, 50];
const SYMMETRY: Field = ['type', 64, 68];

/** What the taps do to the regulated winding's voltage. */
export interface Regulation {
  readonly magnitude: number;
  readonly angleDeg: number;
}

export interface Regulations {
  readonly current: Regulation;
  /** For a phase shifter, each tap from the lowest up. */
  readonly phaseTaps?: { readonly lowest: number; readonly current: number; readonly steps: readonly Regulation[] };
}

function tapChangerOf(record: UcteRecord, layout: Layout, warn: Warn) {
  const count = record.optionalNumber(layout.count);
  if (!count) return undefined;
  const tap = record.optionalNumber(layout.tap) ?? 0;
  for (const [field, value] of [
    [layout.count, count],
    [layout.tap, tap],
  ] as const) {
    if (!Number.isInteger(value)) throw record.fault(field, `${value} is not a whole number`);
  }
  if (Math.abs(tap) > Math.abs(count))
    warn(`tap ${tap} is outside -${count} to ${count}; the range is widened to hold it`, record.at);
  const [lowest, highest] = [Math.min(-Math.abs(count), tap), Math.max(Math.abs(count), tap)];
  return { tap, lowest, highest, step: (record.optionalNumber(layout.step) ?? 0) / 100 };
}

export function regulationsOf(record: UcteRecord | undefined, warn: Warn): Regulations {
  const [voltage, angle] = [VOLTAGE, ANGLE].map((layout) => record && tapChangerOf(record, layout, warn));
  const ofVoltage = voltage ? 1 + voltage.tap * voltage.step : 1;
  if (record && ofVoltage <= 0) throw record.fault(VOLTAGE.tap, 'this tap leaves no voltage');
  if (!record || !angle) return { current: { magnitude: ofVoltage, angleDeg: 0 } };

  const symmetry = record.text(SYMMETRY) || 'ASYM';
  if (!['ASYM', 'SYMM'].includes(symmetry)) throw record.fault(SYMMETRY, `"${symmetry}" is not ASYM or SYMM`);
  const theta = record.number(THETA) * RADIANS_PER_DEGREE;
  const at = (tap: number): Regulation => {
    const [along, across] = [1 + tap * angle.step * Math.cos(theta), tap * angle.step * Math.sin(theta)];
    const [magnitude, radians] =
      symmetry === 'SYMM'
        ? [1, 2 * Math.atan2(across / 2, along)]
        : [Math.hypot(along, across), Math.atan2(across, along)];
    return { magnitude: ofVoltage * magnitude, angleDeg: radians / RADIANS_PER_DEGREE };
  };
  const steps = range(angle.highest - angle.lowest + 1).map((place) => at(angle.lowest + place));
  return { current: at(angle.tap), phaseTaps: { lowest: angle.lowest, current: angle.tap, steps } };
}
