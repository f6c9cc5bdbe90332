import { InputError } from '@tieline/market';

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;
export const MOST_CHARACTERS = 32_767;

/** What a number's format makes of it. */
export type Shown = 'date' | 'month' | 'percent';

export interface ShownNumber {
  readonly shown: Shown;
  readonly value: number;
}

/** A cell without a usable value: `#DIV/0!`, or empty for a formula that was never calculated. */
export interface ErrorCell {
  readonly error: string;
}

export type SheetCell = string | number | boolean | ShownNumber | ErrorCell;

export interface SheetRow {
  /** From 1, as Excel shows it. */
  readonly number: number;
  /** The cells that are not blank, by their column from 0. */
  readonly cells: ReadonlyMap<number, SheetCell>;
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

/** The column of an address like `AB12`, or -1. */
export function columnOfAddress(address: string): number {
  let column = 0;
  for (let at = 0; at < 4 && address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** A workbook spells the characters that XML cannot hold like `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function escapeText(text: string): string {
  return text.replace(/[&<>"]|_(?=x[\da-fA-F]{4})|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (character) => {
    const code = character.charCodeAt(0);
    return '&<>"'.includes(character) ? `&#${code};` : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}

const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

/** `code` is the format's text, which Excel's own formats lack. */
export function shownBy(id: number, code: string | undefined): Shown | undefined {
  if (code === undefined) {
    if (id === 9 || id === 10) return 'percent';
    return id === 17 ? 'month' : BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to) ? 'date' : undefined;
  }
  // Quoted and escaped characters, colours and locales are only displayed.
  const signs = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  if (signs.includes('%')) return 'percent';
  if (/[0#?]/.test(signs.replace(/s\.0+/gi, 's'))) return undefined;
  return /[dhs]/i.test(signs) ? 'date' : /[my]/i.test(signs) ? 'month' : undefined;
}

/** 1970-01-01 in the 1900 system. */
const SERIAL_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
const [FIRST_SERIAL, LAST_SERIAL] = [SERIAL_OF_1970, 2_958_465];

/** `2026-06-17T10:00:00`, to the second. */
export function clockTime(days: number, is1904: boolean): string | undefined {
  const serial = days + (is1904 ? DAYS_FROM_1900_TO_1904 : 0);
  if (serial < FIRST_SERIAL || serial > LAST_SERIAL) return undefined;
  return new Date(Math.round((serial - SERIAL_OF_1970) * 86_400) * 1000).toISOString().slice(0, 19);
}

export function faultOfCell({ error }: ErrorCell, address: string): InputError {
  return new InputError(
    error
      ? `cell ${address} holds the error ${error}`
      : `cell ${address} holds a formula without a result; open the workbook in Excel and save it`,
  );
}
