import { didYouMean, InputError, looseName } from '@tieline/market';
import type { Warn } from '@tieline/market';
import { TABLES } from './catalogue';
import { fileStemOf } from './definition';

export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'json', 'xlsx', 'xml'];

/** The study's documents that are no tables. Those of the first kind may come one per TSO. */
const DOCUMENTS_PER_TSO = ['crac', 'glsk'];
const DOCUMENTS = ['study', 'refprog', 'virtualHubs'];

export function splitName(file: string): { stem: string; extension: string } {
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

/** A misspelt name would drop a file's figures unnoticed. */
export function warnOfUnknownFiles(names: readonly string[], warn: Warn): void {
  const extensions = TABLE_EXTENSIONS.filter((extension) => extension !== 'txt');
  const perTso = [...DOCUMENTS_PER_TSO, ...TABLES.filter(({ onePerTso }) => onePerTso).map(({ name }) => name)]
    .flatMap((stem) => findFilesPerTso(names, stem, extensions))
    .map(({ name }) => name);
  for (const file of names) {
    const { stem, extension } = splitName(file);
    if (!extensions.includes(extension) || KNOWN.has(looseName(stem)) || perTso.includes(file)) continue;
    warn(`no table has this name, so the file is not used${didYouMean(stem, KNOWN_STEMS)}`, { file });
  }
}
