import { didYouMean, InputError, looseName } from '@tieline/market';
import type { Warn } from '@tieline/market';
import { TABLES } from './catalogue';
import { fileStemOf } from './definition';

/** The last ones are found so that they can be refused by name, and not passed over. */
export const WORKBOOK_EXTENSIONS = ['xlsx', 'xlsm', 'xls', 'xlsb', 'ods'];
export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'json', 'xml', ...WORKBOOK_EXTENSIONS];
export const GRID_EXTENSIONS = ['uct', 'ucte', 'm'];
const SETTINGS_SHEETS = ['study', 'settings'];

/** The study's documents that are no tables. Those of the first kind may come one per TSO. */
const DOCUMENTS_PER_TSO = ['crac', 'glsk'];
const DOCUMENTS = ['study', 'refprog', 'virtualHubs'];

/** A workbook's sheet stands in a study like a file, as `study.xlsx[lta]`. That of the settings reads as JSON. */
export function splitName(file: string): { stem: string; extension: string } {
  const sheet = /\[([^[\]/]*)\]$/.exec(file)?.[1].trim();
  if (sheet !== undefined)
    return SETTINGS_SHEETS.includes(looseName(sheet))
      ? { stem: 'study', extension: 'json' }
      : { stem: sheet, extension: 'xlsx' };
  const [, stem, extension] = /^(.*?)(?:\.([^.]*))?$/s.exec(file.replace(/^.*\/|\.gz$/gi, '')) as (
    string | undefined
  )[];
  return { stem: stem ?? '', extension: extension?.toLowerCase() ?? '' };
}

const KNOWN_STEMS = [
  ...DOCUMENTS,
  ...DOCUMENTS_PER_TSO,
  ...TABLES.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
].map(fileStemOf);
const KNOWN = new Set(KNOWN_STEMS.map(looseName));

/** The files of one day: those of its folder, and those of the study that none of them replaces. */
export function namesOnDay(names: readonly string[], day: string, own: readonly string[]): string[] {
  const stemOf = (name: string) => looseName(splitName(name).stem);
  const replaced = new Set(own.map(stemOf));
  return [...names.filter((name) => !replaced.has(stemOf(name))), ...own.map((name) => `${day}/${name}`)];
}

const ALIASED = new Map(TABLES.flatMap(({ name, aliases = [] }) => aliases.map((alias) => [looseName(alias), name])));

/** Whether a file takes the place of another: it holds the same table or document, or that of all TSOs. */
export function replaces(file: string, other: string): boolean {
  const [own, others] = [file, other].map((name) => {
    const stem = looseName(splitName(name).stem);
    return looseName(ALIASED.get(stem) ?? stem);
  });
  const perTso = STEMS_PER_TSO.find((stem) => looseName(stem) === own);
  return own === others || (perTso !== undefined && findFilesPerTso([other], perTso, TABLE_EXTENSIONS).length > 0);
}

export function findFile(names: readonly string[], stem: string, extensions: readonly string[]): string | undefined {
  const found = names.filter((name) => {
    const parts = splitName(name);
    return looseName(parts.stem) === looseName(stem) && extensions.includes(parts.extension);
  });
  if (found.length > 1) throw new InputError(`the study has both ${found.join(' and ')}; keep one of them`);
  return found.at(0);
}

/** The files like `cnecs-apg.csv`, with the suffix of each. Another table's name, such as `gsk-weights`, is none. */
export function findFilesPerTso(names: readonly string[], stem: string, extensions: readonly string[]) {
  return names.flatMap((name) => {
    const parts = splitName(name);
    const tso = new RegExp(`^${fileStemOf(stem).replaceAll('-', '[-_ ]?')}[-_ ]+(.+)$`, 'i').exec(parts.stem)?.[1];
    return tso && extensions.includes(parts.extension) && !KNOWN.has(looseName(parts.stem)) ? [{ name, tso }] : [];
  });
}

const STEMS_PER_TSO = [...DOCUMENTS_PER_TSO, ...TABLES.filter(({ onePerTso }) => onePerTso).map(({ name }) => name)];

/** Whether a file or sheet is named for a table or a document. */
export function isKnownName(file: string): boolean {
  const { stem, extension } = splitName(file);
  return (
    KNOWN.has(looseName(stem)) || STEMS_PER_TSO.some((own) => findFilesPerTso([file], own, [extension]).length > 0)
  );
}

const DOCUMENT_STEM = new RegExp(
  `^(${[...DOCUMENTS, ...DOCUMENTS_PER_TSO].map(fileStemOf).join('|').replaceAll('-', '[-_ ]?')})$`,
  'i',
);

/** A file that cannot be a sheet: the grid, the settings or one of the TSOs' documents. */
export function isDocument(file: string): boolean {
  const { stem, extension } = splitName(file);
  if (GRID_EXTENSIONS.includes(extension)) return looseName(stem) === 'grid';
  if (extension !== 'xml' && extension !== 'json') return false;
  return (
    DOCUMENT_STEM.test(stem) || DOCUMENTS_PER_TSO.some((own) => findFilesPerTso([file], own, [extension]).length > 0)
  );
}

/** What publishers and TSOs call their files. F301, F319 and F110 are Core's numbers for them. */
const USUAL_NAMES: readonly (readonly [RegExp, string])[] = [
  [/tenders/i, 'reserve-demand'],
  [/final.?(computation|domain)|^jao/i, 'domain'],
  [/^net.?pos/i, 'net-positions'],
  [/f301|cbcora|crac/i, 'crac'],
  [/f319|glsk/i, 'glsk'],
  [/f110|ref.?prog/i, 'refprog'],
];

export function suggestionFor(file: string): string {
  const { stem } = splitName(file);
  const usual = USUAL_NAMES.find(([pattern]) => pattern.test(stem))?.[1];
  return didYouMean(stem, KNOWN_STEMS) || (usual ? `; did you mean "${usual}"?` : '');
}

/** A misspelt name would drop a file's figures unnoticed. */
export function warnOfUnknownFiles(names: readonly string[], warn: Warn): void {
  const extensions = TABLE_EXTENSIONS.filter((extension) => extension !== 'txt');
  const used = new Set(
    names.filter((file) => TABLE_EXTENSIONS.includes(splitName(file).extension) && isKnownName(file)),
  );
  const usedStems = new Set([...used].map((file) => looseName(splitName(file).stem)));
  const grids = names.filter((file) => GRID_EXTENSIONS.includes(splitName(file).extension));
  if (grids.length > 0 && !grids.some(isDocument) && !usedStems.has('grids'))
    warn('a grid is used only under the name grid.uct or grid.m, or where the grids table names it', {
      file: grids[0],
    });
  for (const file of names) {
    const { stem, extension } = splitName(file);
    if (used.has(file) && DOCUMENT_STEM.test(stem) && extension !== 'xml' && extension !== 'json')
      warn('this is the name of a document in XML or JSON, so a table of that name is not used', { file });
    if (used.has(file)) continue;
    // Windows hides the last extension of `lta.csv.txt`. Beside the table itself, such a file is a backup.
    const first = stem.split('.')[0];
    if (!extensions.includes(extension) && KNOWN.has(looseName(first))) {
      if (!usedStems.has(looseName(first))) warn(`the file is not used; did you mean "${first}.csv"?`, { file });
      continue;
    }
    const mayBeTable = extension === 'txt' && !/^(notes|grid)/i.test(stem) && suggestionFor(file) !== '';
    if (!extensions.includes(extension) && !mayBeTable) continue;
    const isSheet = file.endsWith(']');
    const isWorkbook = !isSheet && WORKBOOK_EXTENSIONS.includes(extension);
    const advice =
      suggestionFor(file) || (isWorkbook ? '; name it for its table, or study.xlsx if its sheets are so named' : '');
    warn(`no table has this name, so the ${isSheet ? 'sheet' : 'file'} is not used${advice}`, { file });
  }
}
