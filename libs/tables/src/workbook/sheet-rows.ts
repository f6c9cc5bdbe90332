import { parseDecimal } from '@tieline/formats';
import { groupBy, InputError } from '@tieline/market';
import type { ZipEntry } from '../archive/read-zip';
import { LIMITS } from '../read/limits';
import { columnLetters, columnOfAddress, MOST_CHARACTERS, MOST_COLUMNS, MOST_ROWS, unescapeText } from './cells';
import type { SheetCell, SheetRow, Shown } from './cells';
import { parseInSteps, textOfPart } from './xml-part';
import type { Attributes } from './xml-part';

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly (Shown | undefined)[];
}

/** Gathers the text of a string's runs, without its phonetic guide. */
export class TextGatherer {
  private text = '';
  private isOpen = false;
  private isPhonetic = false;

  constructor(private readonly file: string) {}

  mark(name: string, opens: boolean): void {
    if (name === 'rPh') this.isPhonetic = opens;
    else if (name === 't' || name === 'v') this.isOpen = opens && !this.isPhonetic;
  }

  add(text: string): void {
    if (this.isOpen) this.text += text;
    // An escaped character takes seven.
    if (this.text.length > 7 * MOST_CHARACTERS)
      throw new InputError(`a cell has more than Excel's ${MOST_CHARACTERS} characters`, { file: this.file });
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.includes('_') ? unescapeText(text) : text;
  }
}

/** Undefined for a blank cell, and null for one that no program would write. */
function valueOf({ t: type, s: style }: Attributes, text: string, shared: Shared): SheetCell | undefined | null {
  if (text === '') return undefined;
  if (type === 's') return /^\d+$/.test(text) ? (shared.strings.at(Number(text)) ?? null) : null;
  if (type === 'str' || type === 'inlineStr') return text;
  if (type === 'e') return { error: text };
  if (type === 'b') return text === '1' || text === 'true';
  // A workbook's dates have no time zone, whatever letter a program puts after them.
  if (type === 'd') return text.replace(/Z$/, '').replace(/(T00:00:00)?(\.0+)?$/, '$1');
  const value = parseDecimal(text.trim());
  if (Number.isNaN(value)) return null;
  const shown = shared.formats[Number(style ?? 0)];
  return shown ? { shown, value } : value;
}

interface Merge {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
}

const MOST_MERGES = 500_000;
const MERGE = /<(?:\w{1,20}:)?mergeCell\s[^<>]{0,100}?ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']/g;

const ROW_END = /<\/(?:\w{1,20}:)?row\s{0,20}>/g;

export interface Outline {
  readonly mostRows: number;
  /** The cells that are merged downwards. */
  readonly merges: readonly Merge[];
}

/** What must be known ahead of the rows, and stands after them. A quick pass finds it without parsing. */
export function outlineOf(part: ZipEntry, file: string): Outline {
  const merges: Merge[] = [];
  let mostRows = 0;
  let rest = '';
  for (const piece of textOfPart(part)) {
    const text = rest + piece;
    const cut = Math.max(text.lastIndexOf('>') + 1, text.length - 200);
    rest = text.slice(cut);
    mostRows += text.slice(0, cut).match(ROW_END)?.length ?? 0;
    if (mostRows > MOST_ROWS) throw new InputError(`the sheet has more than Excel's ${MOST_ROWS} rows`, { file });
    if (!text.includes('mergeCell')) continue;
    for (const [, letters, top, bottom] of text.slice(0, cut).matchAll(MERGE)) {
      if (Number(bottom) > Number(top))
        merges.push({ column: columnOfAddress(letters), top: Number(top), bottom: Number(bottom) });
    }
    if (merges.length > MOST_MERGES)
      throw new InputError(`the sheet has more than the limit of ${MOST_MERGES} merged ranges`, { file });
  }
  return { mostRows, merges };
}

const MOST_MERGES_PER_ROW = 100;

/** A time merged over several rows is that of each. Left empty, it would make them hold for every MTU. */
function mergeFiller(merges: readonly Merge[], file: string) {
  const starting = groupBy(merges, ({ top }) => top);
  let open: (Merge & { cell: SheetCell })[] = [];
  return (number: number, cells: Map<number, SheetCell>) => {
    open = open.filter(({ bottom }) => bottom >= number);
    for (const { column, cell } of open) cells.set(column, cell);
    for (const merge of starting.get(number) ?? []) {
      const cell = cells.get(merge.column);
      if (cell !== undefined) open.push({ ...merge, cell });
    }
    if (open.length > MOST_MERGES_PER_ROW)
      throw new InputError(`more than ${MOST_MERGES_PER_ROW} cells are merged downwards`, { file, row: number });
  };
}

/** A sheet's rows that are not blank, as they are unpacked. */
export function* rowsOfSheet(part: ZipEntry, file: string, shared: Shared, { merges }: Outline): Generator<SheetRow> {
  const fillMerged = mergeFiller(merges, file);
  const gatherer = new TextGatherer(file);
  const ready: SheetRow[] = [];
  let cells = new Map<number, SheetCell>();
  let cell: Attributes = {};
  let [number, column, length, hasFormula, hasValue] = [0, -1, 0, false, false];
  const refuse = (what: string): never => {
    throw new InputError(`the workbook is damaged: ${what}`, { file, row: number });
  };
  const steps = parseInSteps(part, file, {
    open(name, attributes) {
      if (name === 'c') {
        const next = attributes.r === undefined ? column + 1 : columnOfAddress(attributes.r);
        if (next <= column || next >= MOST_COLUMNS) refuse("a cell is out of order, or beyond Excel's last column");
        [column, cell, hasFormula, hasValue] = [next, attributes, false, false];
      } else if (name === 'row') {
        const next = Number(attributes.r ?? number + 1);
        if (!Number.isInteger(next) || next <= number || next > MOST_ROWS)
          refuse("the next row is out of order, or beyond Excel's last");
        [number, column, length] = [next, -1, 0];
      } else if (name === 'f') hasFormula = true;
      else if (name === 'v') hasValue = true;
      gatherer.mark(name, true);
    },
    text: (text) => gatherer.add(text),
    close(name) {
      gatherer.mark(name, false);
      if (name === 'c') {
        const text = gatherer.take();
        if ((length += text.length) > LIMITS.rowLength)
          throw new InputError(`the row is longer than the limit of ${LIMITS.rowLength} characters`, {
            file,
            row: number,
          });
        const value = valueOf(cell, text, shared);
        if (value === null) refuse(`cell ${columnLetters(column)}${number} cannot be read`);
        else if (value === undefined) {
          // A formula may well give an empty text.
          if (hasFormula && !(hasValue && cell.t === 'str')) cells.set(column, { error: '' });
        } else if (typeof value !== 'string' || value.trim() !== '') cells.set(column, value);
      } else if (name === 'row' && cells.size > 0) {
        fillMerged(number, cells);
        ready.push({ number, cells });
        cells = new Map();
      }
    },
  });
  while (!steps.next().done) yield* ready.splice(0);
}
