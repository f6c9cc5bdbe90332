import { parseDecimal } from '@tieline/formats';
import { InputError, quoted } from '@tieline/market';
import { isUnit } from './units';

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const [PLUS, MINUS, POINT, ZERO, SMALL_E] = [0x2b, 0x2d, 0x2e, 0x30, 0x65];
/** Up to 15 digits, both the digits and the power of ten are exact, so their quotient is rounded correctly. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The number between two offsets of a text, or NaN if it takes more than a sign, digits, the mark and an exponent. */
export function plainNumberIn(text: string, start: number, end: number, markCode: number): number {
  if (start === end) return NaN;
  const first = text.charCodeAt(start);
  let value = 0;
  let digits = 0;
  let beforeMark = -1;
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      value = value * 10 + (code - ZERO);
      digits++;
    } else if (code === markCode && beforeMark < 0) beforeMark = digits;
    else if ((code | 0x20) === SMALL_E) break;
    else return NaN;
  }
  if (digits === 0) return NaN;
  if (at < end || digits >= POWERS_OF_TEN.length) {
    const written = text.slice(start, end);
    if (markCode === POINT) return Number(written);
    return written.includes('.') ? NaN : Number(beforeMark < 0 ? written : written.replace(',', '.'));
  }
  if (beforeMark >= 0) value /= POWERS_OF_TEN[digits - beforeMark];
  return first === MINUS ? -value : value;
}

/** `1,234` and `1.234` can be read either way. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, '])\d{3}(\1\d{3})*(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '])\d{3}(\1\d{3})*(,\d*)?$/,
};
const LONGEST_NUMBER = 400;

/** A cell's figure in plain characters with its sign in front, and the unit that stands before or after it. */
export function splitFigure(written: string): { figure: string; unit?: string } {
  if (written.length > LONGEST_NUMBER) return { figure: '' };
  const text = written
    .replace(/[\u2212\u2010-\u2013]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/[\u2019\u02bc]/g, "'")
    .replace(/^\((.*)\)$/, '-$1');
  const before = /^([+-]?) ?(€|EUR) ?(.*)$/i.exec(text);
  const after = /^(.*\d-?) ?([^\d.,' -]\D*)$/.exec(text);
  const [figure, unit] = before
    ? [before[1] + before[3], before[2]]
    : after && isUnit(after[2])
      ? [after[1], after[2]]
      : [text];
  // Accounting systems put the minus last.
  return { figure: figure.replace(/^([+-]) /, '$1').replace(/^(\d.*\d|\d)-$/, '-$1'), unit };
}

function valueUnder(mark: DecimalMark, figure: string): number {
  const digits = GROUPED[mark].test(figure) ? figure.replace(mark === '.' ? /[, ']/g : /[. ']/g, '') : figure;
  return digits.includes(mark === '.' ? ',' : '.') ? NaN : parseDecimal(digits.replace(',', '.'));
}

export interface MarkEvidence {
  /** Of the first number that can be read in one way only. */
  readonly mark?: DecimalMark;
  readonly sawComma: boolean;
}

export function markEvidenceOf(cells: Iterable<string>): MarkEvidence {
  let sawComma = false;
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const { figure } = splitFigure(cell.trim());
    const marks = DECIMAL_MARKS.filter((mark) => !Number.isNaN(valueUnder(mark, figure)));
    if (marks.length === 1) return { mark: marks[0], sawComma };
    sawComma ||= marks.length === 2 && figure.includes(',');
  }
  return { sawComma };
}

/** A file's decimal mark, which is looked for when the first number needs it. */
export class FileMark {
  /** The mark's character code, once it is known. */
  code = -1;
  private decided?: { readonly mark?: DecimalMark; readonly advice: string };

  /** `pointIsUsual` holds for JSON and for text that commas separate. */
  constructor(
    private readonly evidence: () => MarkEvidence,
    private readonly pointIsUsual: boolean,
    private readonly setting?: DecimalMark,
  ) {}

  private decide() {
    const { mark, sawComma } = this.evidence();
    const advice = 'write it without the separator, or with a fourth decimal';
    if (mark) return { mark, advice };
    if (this.pointIsUsual && !sawComma) {
      // A setting that was made for the study's other files must not multiply this one's figures by a thousand.
      if (this.setting !== ',') return { mark: '.' as const, advice };
      return { advice: `files.decimalMark says ",", but this kind of file usually has "."; ${advice}` };
    }
    return { mark: this.setting, advice: `set files.decimalMark in study.json to "," or ".", or ${advice}` };
  }

  /** The value of a figure, which is part of the cell `written`. */
  valueOf(figure: string, written: string): number {
    const decided = /[.,]/.test(figure) ? (this.decided ??= this.decide()) : undefined;
    if (decided?.mark) this.code = decided.mark.charCodeAt(0);
    else if (decided && EITHER_WAY.test(figure)) {
      const cause = 'may hold a decimal mark or a thousands separator, and no other number of the file tells';
      throw new InputError(`${quoted(written)} ${cause}; ${decided.advice}`);
    }
    const mark = decided?.mark ?? '.';
    const value = valueUnder(mark, figure);
    if (!Number.isNaN(value)) return value;
    const fitsOther = !Number.isNaN(valueUnder(mark === '.' ? ',' : '.', figure));
    throw new InputError(
      `${quoted(written)} is not a number${fitsOther ? ` (the file's decimal mark is "${mark}")` : ''}`,
    );
  }
}
