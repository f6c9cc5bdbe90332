import { parseDecimal } from '@tieline/formats';
import { InputError } from '@tieline/market';

/** `undefined` where no number of a file shows which mark it uses. */
export type DecimalMark = '.' | ',' | undefined;

/** `1,234` and `1.234` can be read either way. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, ']\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d*)?$/,
};

function plain(text: string): string {
  return text.replace(/^\u2212/, '-').replace(/[\u00a0\u202f]/g, ' ');
}

function markShownBy(text: string): DecimalMark {
  const [point, comma] = [text.lastIndexOf('.'), text.lastIndexOf(',')];
  if (point === comma || EITHER_WAY.test(text)) return undefined;
  const [last, other] = point > comma ? (['.', ','] as const) : ([',', '.'] as const);
  return text.indexOf(last) === text.lastIndexOf(last) ? last : other;
}

/** Decides for a whole file, by its first number that can be read in one way only. */
export function detectDecimalMark(cells: Iterable<unknown>, separator: string | undefined): DecimalMark {
  if (separator === undefined) return '.';
  let sawComma = false;
  for (const cell of cells) {
    const text = plain(String(cell).trim());
    const mark = markShownBy(text);
    if (mark) return mark;
    sawComma ||= text.includes(',');
  }
  return separator === ',' && !sawComma ? '.' : undefined;
}

export function parseNumber(written: string, mark: DecimalMark): number {
  const direct = mark === '.' ? parseDecimal(written) : NaN;
  if (!Number.isNaN(direct)) return direct;
  const text = plain(written);
  if (mark === undefined && EITHER_WAY.test(text)) {
    throw new InputError(
      `"${written}" may hold a decimal mark or a thousands separator, and no other number of the file tells; ` +
        'write it without the separator, or with a fourth decimal',
    );
  }
  const decimal = mark ?? '.';
  const digits = GROUPED[decimal].test(text) ? text.replace(decimal === '.' ? /[, ']/g : /[. ']/g, '') : text;
  const otherMark = decimal === '.' ? ',' : '.';
  const value = digits.includes(otherMark) ? NaN : parseDecimal(digits.replace(',', '.'));
  if (!Number.isNaN(value)) return value;
  const hint = text.includes(otherMark) ? ` (the file's decimal mark is "${decimal}")` : '';
  throw new InputError(`"${written}" is not a number${hint}`);
}
