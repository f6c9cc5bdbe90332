import { InputError } from '@tieline/market';
import type { Place } from '@tieline/market';
import { linesOf, parseDecimal } from './text';
import type { SourceFile } from './text';

export interface MatrixRow {
  readonly line: number;
  readonly cells: readonly number[];
}

/** What a case file assigns, read as data. No MATLAB is run. */
export interface CaseData {
  readonly baseMva: number | undefined;
  readonly matrices: ReadonlyMap<string, readonly MatrixRow[]>;
  readonly busNames: readonly string[];
}

const MATRICES = ['bus', 'gen', 'branch'];

/** The lines without comments. A line that ends in `...` takes up the next one. */
function codeLines(file: SourceFile): string[] {
  let inBlockComment = false;
  const lines = linesOf(file).map((line) => {
    const mark = line.includes('%') ? line.trim() : '';
    if (mark === '%{' || mark === '%}') inBlockComment = mark === '%{';
    if (inBlockComment) return '';
    return mark === '' ? line : line.replace(/('[^']*')|%.*/g, '$1');
  });
  for (let index = lines.length - 2; index >= 0; index--) {
    const dots = lines[index].includes("'") ? -1 : lines[index].indexOf('...');
    if (dots >= 0) [lines[index], lines[index + 1]] = [`${lines[index].slice(0, dots)} ${lines[index + 1]}`, ''];
  }
  return lines;
}

function parseCell(word: string, place: Place, position: number): number {
  const value = parseDecimal(word);
  if (!Number.isNaN(value)) return value;
  if (/^[+-]?inf$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  throw new InputError(`"${word}" is not a number`, { ...place, column: String(position + 1) });
}

/** Some published cases convert their units in code. Their matrices alone would give wrong flows. */
function changedInCode(what: string, place: Place): InputError {
  return new InputError(`code changes ${what} here; save the case with savecase first`, place);
}

/** The text from an opening bracket to its closing one, line by line. */
function* bracketed(lines: readonly string[], start: number, name: string, brackets: string, file: string) {
  const opening = lines[start].indexOf(brackets[0]);
  if (opening < 0) throw new InputError(`mpc.${name} must be written out in ${brackets}`, { file, line: start + 1 });
  for (let index = start; index < lines.length; index++) {
    const text = index === start ? lines[index].slice(opening + 1) : lines[index];
    if (index > start && /^\s*mpc\./.test(text)) break;
    const closing = text.indexOf(brackets[1]);
    if (closing >= 0 && /^\s*[^\s;,]/.test(text.slice(closing + 1)))
      throw changedInCode(`mpc.${name}`, { file, line: index + 1 });
    yield { line: index + 1, text: closing < 0 ? text : text.slice(0, closing) };
    if (closing >= 0) return;
  }
  throw new InputError(`mpc.${name} has no closing "${brackets[1]}": the file is cut short`, { file, line: start + 1 });
}

function readMatrix(lines: readonly string[], start: number, name: string, file: string): MatrixRow[] {
  const rows: MatrixRow[] = [];
  for (const { line, text } of [...bracketed(lines, start, name, '[]', file)]) {
    for (const part of text.split(';')) {
      const words = part.match(/[^\s,]+/g);
      if (!words) continue;
      if (rows.length > 0 && words.length !== rows[0].cells.length) {
        const reason = `this row of mpc.${name} has ${words.length} numbers, but the first has ${rows[0].cells.length}`;
        throw new InputError(reason, { file, line });
      }
      const place = { file, line };
      rows.push({ line, cells: words.map((word, position) => parseCell(word, place, position)) });
    }
  }
  return rows;
}

export function readCaseData(source: SourceFile): CaseData {
  const file = source.name;
  const lines = codeLines(source);
  const matrices = new Map<string, MatrixRow[]>();
  let baseMva: number | undefined;
  let busNames: string[] = [];
  lines.forEach((text, index) => {
    if (/^\s*mpc\s*=.*\bmpc\b/.test(text)) throw changedInCode('the case', { file, line: index + 1 });
    const match = /^\s*mpc\.(\w+)\s*([=(])(.*)/.exec(text);
    if (!match) return;
    const [, name, operator, rest] = match;
    const place = { file, line: index + 1 };
    if (MATRICES.includes(name)) {
      if (operator === '(') throw changedInCode(`mpc.${name}`, place);
      matrices.set(name, readMatrix(lines, index, name, file));
    } else if (name === 'baseMVA') {
      baseMva = parseDecimal(rest.replace(';', '').trim());
      if (!(baseMva > 0)) throw new InputError('mpc.baseMVA must be a positive number', place);
    } else if (name === 'bus_name' && operator === '=') {
      const quoted = [...bracketed(lines, index, name, '{}', file)].flatMap(
        (part) => part.text.match(/'(?:[^']|'')*'/g) ?? [],
      );
      busNames = quoted.map((word) => word.slice(1, -1).replaceAll("''", "'").trim());
    } else if (
      name === 'dcline' &&
      operator === '=' &&
      readMatrix(lines, index, name, file).some(({ cells }) => cells[2] > 0)
    ) {
      throw new InputError('mpc.dcline is not supported; give each end as a generator or load', place);
    }
  });
  return { baseMva, matrices, busNames };
}
