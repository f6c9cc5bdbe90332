import { InputError, looseName } from '@tieline/market';
import { isKnownName, splitName, WORKBOOK_EXTENSIONS } from '../file-names';
import { openFile } from '../study-files';
import type { StudyFiles } from '../study-files';
import { readWorkbook } from './read-workbook';
import type { Sheet } from './read-workbook';
import { settingsOnSheet } from './settings-sheet';
import { workbookChunks } from './write-workbook';

const sheetsIn = (files: StudyFiles, book: string) => readWorkbook(openFile(files, book), { asFiles: true });
const isSettings = (file: string) => splitName(file).extension === 'json';

/**
 * The sheets of a file that holds a whole study: `study.xlsx`, the `chosen` one, or one with a name of its own and
 * several sheets that are named for tables. One such sheet is too few: `lta-old.xlsx` was renamed to leave it out.
 */
function sheetsOfStudy(files: StudyFiles, file: string, chosen: string | undefined): Sheet[] | undefined {
  const { stem, extension } = splitName(file);
  if (!WORKBOOK_EXTENSIONS.includes(extension)) return undefined;
  if (file === chosen || looseName(stem) === 'study') return sheetsIn(files, file);
  if (isKnownName(file)) return undefined;
  try {
    const sheets = sheetsIn(files, file);
    return sheets.filter((sheet) => isKnownName(sheet.file)).length > 1 ? sheets : undefined;
  } catch (error) {
    // It gets the warning of any file that is not used.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A sheet as a file of its own, which shows nothing of the other sheets to whoever is sent it. */
function bytesOf(sheet: Sheet): Uint8Array {
  if (isSettings(sheet.file)) return Buffer.from(JSON.stringify(settingsOnSheet(sheet)));
  return Buffer.concat([...workbookChunks([{ name: sheet.name, rows: sheet.rows() }], sheet.is1904)]);
}

/** The same files, with each workbook of a whole study replaced by its sheets. */
export function withSheets(files: StudyFiles, chosen?: string): StudyFiles {
  const books = new Map<string, string>();
  // The study's own workbook and one day's stay open, and not those of a whole year.
  const open = new Map<'study' | 'day', Sheet[]>();
  const slotOf = (book: string) => (book.includes('/') ? 'day' : 'study');
  const expand = (folder: string, names: readonly string[]) =>
    names.flatMap((name) => {
      const book = folder + name;
      const own = sheetsOfStudy(files, book, chosen);
      if (!own) return [name];
      open.set(slotOf(book), own);
      for (const { file } of own) books.set(file, book);
      return own.map(({ file }) => file.slice(folder.length));
    });
  const sheetNamed = (name: string) => {
    const book = books.get(name);
    if (book === undefined) return undefined;
    const find = () => open.get(slotOf(book))?.find(({ file }) => file === name);
    if (!find()) open.set(slotOf(book), sheetsIn(files, book));
    return find();
  };
  return {
    names: expand('', files.names),
    days: new Map([...(files.days ?? [])].map(([day, names]) => [day, expand(`${day}/`, names)])),
    paths: files.paths,
    read(name) {
      const sheet = sheetNamed(name);
      return sheet ? bytesOf(sheet) : files.read(name);
    },
    large: (name) => (books.has(name) ? undefined : files.large?.(name)),
    sheet: sheetNamed,
  };
}
