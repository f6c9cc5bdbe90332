import { InputError, isDay } from '@tieline/market';
import { csvBytes, fileStemOf, isFolder, sheetOf, workbookChunks, zipChunks } from '@tieline/tables';
import type { OutputFile, Table } from '@tieline/tables';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { writableBaseOf, writeFolder } from './write-folder';

export interface ResultFiles {
  /** A table's name may begin with its step, as in `allocate/prices`. */
  readonly named: readonly (readonly [string, Table])[];
  /** The HTML reports. */
  readonly pages?: readonly OutputFile[];
}

const OTHER_FORMATS = ['.xls', '.xlsm', '.xlsb', '.ods', '.csv', '.tsv', '.txt', '.json', '.xml', '.html', '.gz'];

/** `.xlsx` or `.zip`, or undefined for a folder. */
export function formatOf(out: string): string | undefined {
  const extension = extname(out).toLowerCase();
  if (OTHER_FORMATS.includes(extension) && !existsSync(out))
    throw new InputError('--out takes a folder, or a file that ends in .xlsx or .zip', { file: out });
  return ['.xlsx', '.zip'].find((format) => format === extension);
}

/** The same for every path to a file: through links, and in other letter case. */
export function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** A result such as `ntc.csv` has the name of an input, and would replace it or be read in its place. */
export function refuseOverInput(study: string, out: string, targets: readonly string[]): void {
  const inside = (folder: string) => readdirSync(folder).map((name) => join(folder, name));
  const isFolderThere = (path: string) => existsSync(path) && isFolder(path);
  const days = isFolder(study) ? inside(study).filter((path) => isDay(basename(path)) && isFolderThere(path)) : [];
  const folders = isFolder(study) ? [study, ...days] : [];
  const inputs = new Set(
    [study, ...folders, ...folders.flatMap(inside).filter((path) => !isFolderThere(path))].map(identityOf),
  );
  const isInput = (path: string) => existsSync(path) && inputs.has(identityOf(path));
  if (targets.some((path) => isInput(path) || (isFolderThere(dirname(path)) && isInput(dirname(path)))))
    throw new InputError('results would be written over the input; choose another place for --out', { file: out });
}

/** What can be known of `--out` ahead of a long calculation. */
export function checkOutput(study: string, out: string): void {
  const isFile = formatOf(out) !== undefined;
  refuseOverInput(study, out, [isFile ? out : join(out, 'any')]);
  if (isFile && existsSync(out) && isFolder(out))
    throw new InputError('a folder stands where this result belongs', { file: out });
  writableBaseOf(isFile ? dirname(out) : out);
}

/** The files of a folder or a zip. */
export function looseFilesOf({ named, pages = [] }: ResultFiles): OutputFile[] {
  return [...named.map(([name, table]): OutputFile => [`${fileStemOf(name)}.csv`, csvBytes(table)]), ...pages];
}

function filesOf(out: string, results: ResultFiles): { files: OutputFile[]; pages: readonly OutputFile[] } {
  const { named, pages = [] } = results;
  const format = formatOf(out);
  if (!format) return { files: looseFilesOf(results), pages };
  if (format === '.zip') return { files: [[basename(out), zipChunks(looseFilesOf(results))]], pages: [] };
  const workbook = workbookChunks(named.map(([name, table]) => sheetOf(fileStemOf(name), table)));
  const beside = pages.map(([name, chunks]): OutputFile => [`${basename(out, extname(out))}-${name}`, chunks]);
  return { files: [[basename(out), workbook], ...beside], pages: beside };
}

/** Writes CSV files into a folder or a zip, or sheets into a workbook. Gives the pages that a browser can open. */
export async function writeResults(study: string, out: string, results: ResultFiles): Promise<string[]> {
  const { files, pages } = filesOf(out, results);
  const folder = formatOf(out) ? dirname(out) : out;
  const pathOf = ([name]: OutputFile) => join(folder, name);
  refuseOverInput(study, out, files.map(pathOf));
  await writeFolder(folder, files);
  return pages.map(pathOf);
}
