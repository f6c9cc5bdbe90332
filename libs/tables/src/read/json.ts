import { parseJsonText } from '@tieline/formats';
import type { TextSource } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { splitLists } from './json-lists';
import { LIMITS } from './limits';
import { viewOf } from './records';
import type { IsColumn, RowSource } from './records';

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What a first pass learns of one list. */
class ListSurvey {
  readonly names = new Set<string>();
  length = 0;
  firstNonObject: number | undefined;
  /** The rows of a small list, which spare a second parse. */
  kept: unknown[] | undefined = [];
  private batches = 0;

  add(rows: readonly unknown[], file: string): void {
    for (const row of rows) {
      this.length++;
      if (isObject(row)) for (const name in row) this.names.add(name);
      else this.firstNonObject ??= this.length;
    }
    this.kept = ++this.batches > 8 ? undefined : this.kept?.concat(rows);
    const [what, limit] = this.length > LIMITS.rows ? ['rows', LIMITS.rows] : ['columns', LIMITS.columns];
    if (this.length > LIMITS.rows || this.names.size > LIMITS.columns) {
      throw new InputError(`the file has more than the limit of ${limit} ${what}`, { file });
    }
  }
}

function parseOutline(outline: string, file: string): unknown {
  if (outline.trim() === '') throw new InputError('the file is empty; a table without rows is []', { file });
  try {
    return parseJsonText(outline, file);
  } catch (error) {
    // The outline lacks the lists, so its lines and positions are not the file's.
    if (!(error instanceof InputError) || !outline.includes('[')) throw error;
    throw new InputError(error.reason.replace(/ at position \d+|, (\.\.\.)?".*(?=\)$)/, ''), { file });
  }
}

function surveyOf(text: TextSource, file: string) {
  const lists: (ListSurvey | undefined)[] = [];
  const batches = splitLists(text, file);
  try {
    for (let step = batches.next(); ; step = batches.next()) {
      if (step.done) return { lists, document: parseOutline(step.value, file) };
      const { list, parse } = step.value;
      // Only one list is wanted, so a document of many keeps few in memory.
      const old = list >= 8 ? lists[list - 8] : undefined;
      if (old) old.kept = undefined;
      (lists[list] ??= new ListSurvey()).add(parse(), file);
    }
  } finally {
    batches.return('');
  }
}

/** The rows: a bare list, one under the table's name as `--json` writes it or under `data` as JAO's API does, or a lone row. */
export function readJsonRows(text: TextSource, file: string, names: readonly string[], isColumn: IsColumn): RowSource {
  const { lists, document } = surveyOf(text, file);
  const found = isObject(document) ? [...names, 'data'].map((name) => document[name]).find(Array.isArray) : document;
  const list = Array.isArray(found) ? (found[0] as number) : -1;
  let survey = lists[list];
  if (!survey && isObject(document) && Object.keys(document).some(isColumn)) {
    (survey = new ListSurvey()).add([document], file);
  }
  if (!survey) throw new InputError(`expected a list of rows, bare or under "${names[0]}"`, { file });
  const { length, firstNonObject, kept } = survey;
  if (firstNonObject) throw new InputError('a row must be an object', { file, row: firstNonObject });
  const total = isObject(document) ? document.totalRowsWithFilter : undefined;
  if (typeof total === 'number' && total > length) {
    throw new InputError(`this is one page of a download, ${length} of ${total} rows; join all pages under "data"`, {
      file,
    });
  }
  const header = [...survey.names];
  return {
    header,
    separator: ',',
    origin: { file, counts: 'row' },
    mostRows: length,
    *rows() {
      let number = 0;
      for (const batch of kept ? [{ list, parse: () => kept }] : splitLists(text, file)) {
        const rows = (batch.list === list ? batch.parse() : []) as JsonObject[];
        for (const row of rows) yield viewOf(++number, (position) => row[header[position]]);
      }
    },
  };
}
