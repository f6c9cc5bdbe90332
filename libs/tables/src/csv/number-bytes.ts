/*
 * A number in ASCII, exactly as `String` spells it: the shortest digits that read back as the same number.
 *
 *   Y   the number times the power of ten that gives it 17 digits before the point, held exactly in two doubles
 *   h   half the distance to the next double, scaled alike. Whatever is nearer to Y than h reads back the same
 *
 * Y is rounded to 15 digits, else to 16, else to 17. Whatever is too close to call is left to `String`.
 */

/** The most that is written for one number. */
export const NUMBER_BYTES = 32;

const [ZERO, POINT] = [0x30, 0x2e];
const TOO_CLOSE = 1e-6;
const LOWEST_DECADE = -6;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const DECADES = Float64Array.from({ length: 23 }, (_, place) => Number(`1e${place + LOWEST_DECADE}`));
const LOWEST_EXPONENT = -20;
const HALF_GAPS = Float64Array.from({ length: 72 }, (_, place) => 2 ** (place + LOWEST_EXPONENT - 53));
/** Dekker's constant, which splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
const FOUR_DIGITS = Uint32Array.from({ length: 10_000 }, (_, value) =>
  [...String(value).padStart(4, '0')].reduce((word, digit) => word * 256 + digit.charCodeAt(0), 0),
);
const bits = new DataView(new ArrayBuffer(8));

function writeByString(value: number, bytes: Uint8Array, start: number): number {
  const text = String(value);
  for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
  return start + text.length;
}

/** What `a * b` loses by rounding. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The roundest whole number within `halfGap` of `exact`, or -1 if that is in doubt. */
function roundest(exact: number, halfGap: number): number {
  for (let unit = 100; unit >= 1; unit /= 10) {
    const rounded = Math.floor(exact / unit + 0.5) * unit;
    const distance = Math.abs(rounded - exact);
    if (distance > halfGap + TOO_CLOSE) continue;
    return distance < halfGap - TOO_CLOSE && distance < unit / 2 - TOO_CLOSE ? rounded : -1;
  }
  return -1;
}

function writeEightDigits(value: number, view: DataView, start: number): void {
  const first = (value / 10_000) | 0;
  view.setUint32(start, FOUR_DIGITS[first]);
  view.setUint32(start + 4, FOUR_DIGITS[value - first * 10_000]);
}

/** Writes a number that is not negative, and gives the place after it. `view` is over the same bytes. */
export function writeNumber(value: number, bytes: Uint8Array, view: DataView, start: number): number {
  if (!(value >= 1e-5 && value < 1e15) || Number.isInteger(value)) return writeByString(value, bytes, start);
  bits.setFloat64(0, value);
  const high = bits.getInt32(0);
  // At a power of two, the next double below is nearer than the next one above.
  if ((high & 0xfffff) === 0 && bits.getInt32(4) === 0) return writeByString(value, bytes, start);
  const exponent = (high >> 20) - 1023;
  let decade = Math.floor(exponent * Math.LN2 * Math.LOG10E);
  if (value >= DECADES[decade + 1 - LOWEST_DECADE]) decade++;

  const scale = POWERS_OF_TEN[16 - decade];
  const scaled = value * scale;
  const upper = Math.floor(scaled / 1e8);
  const exact = scaled - upper * 1e8 + productError(value, scale);
  const lower = roundest(exact, HALF_GAPS[exponent - LOWEST_EXPONENT] * scale);
  if (lower < 0 || lower > 1e8) return writeByString(value, bytes, start);
  const leading = (lower === 1e8 ? upper + 1 : upper) | 0;
  if (leading < 1e8 || leading >= 1e9) return writeByString(value, bytes, start);

  // The digits leave room for the point, or for "0." and further zeros.
  const first = start + 1 + Math.max(0, -decade);
  const digit = (leading / 1e8) | 0;
  bytes[first] = ZERO + digit;
  writeEightDigits(leading - digit * 1e8, view, first + 1);
  writeEightDigits(lower === 1e8 ? 0 : lower | 0, view, first + 9);
  if (decade < 0) for (let at = start; at < first; at++) bytes[at] = ZERO;
  else for (let at = start; at <= start + decade; at++) bytes[at] = bytes[at + 1];
  bytes[start + 1 + Math.max(0, decade)] = POINT;
  let end = first + 17;
  while (bytes[end - 1] === ZERO) end--;
  return end;
}
