import { InputError } from '@tieline/market';
import { basename, dirname } from 'node:path';
import { filesInZip } from './archive/files-in-zip';
import { isDocument, isKnownName, splitName, suggestionFor, TABLE_EXTENSIONS, WORKBOOK_EXTENSIONS } from './file-names';
import { filesInFolder, isFolder } from './files-on-disk';
import { listingOf, openFile } from './study-files';
import type { StudyFiles } from './study-files';
import { withSheets } from './workbook/study-sheets';

const loneFile = (files: StudyFiles, name: string): StudyFiles => ({
  names: [name],
  read: (file) => files.read(file),
  large: (file) => files.large?.(file),
  isLoneFile: true,
});

/** A workbook's sheets, with the files beside it that cannot be sheets. */
function filesOfWorkbook(folder: StudyFiles, name: string): StudyFiles {
  const book = withSheets(loneFile(folder, name), name);
  const known = book.names.filter(isKnownName);
  if (known.length === 0) return { ...loneFile(folder, name), passedOver: book.names };
  const hasSettings = known.some((sheet) => splitName(sheet).stem === 'study');
  const beside = folder.names.filter((file) => file !== name);
  const documents = beside.filter((file) => isDocument(file) && !(hasSettings && splitName(file).stem === 'study'));
  const isTable = (file: string) => isKnownName(file) && TABLE_EXTENSIONS.includes(splitName(file).extension);
  const passedOver = beside.filter((file) => isTable(file) && !documents.includes(file));
  return { ...book, names: [...book.names, ...documents], passedOver };
}

function filesOfFile(files: StudyFiles, name: string): StudyFiles {
  return WORKBOOK_EXTENSIONS.includes(splitName(name).extension) ? filesOfWorkbook(files, name) : loneFile(files, name);
}

/** The study in a zip's bytes. A zip of one file stands for that file. */
export function filesOfZip(name: string, bytes: Uint8Array): StudyFiles {
  const files = filesInZip({ name, bytes });
  const [first] = files.names;
  if (files.names.length !== 1 || files.days?.size) return withSheets(files);
  const isWorkbook = WORKBOOK_EXTENSIONS.includes(splitName(first).extension);
  return isKnownName(first) && !isWorkbook ? files : filesOfFile(files, first);
}

/** The study in a folder, a zip or a workbook, or the study that consists of one file. */
export function filesAt(path: string): StudyFiles {
  if (isFolder(path)) return withSheets(filesInFolder(path));
  const name = basename(path);
  const folder = filesInFolder(dirname(path), name);
  return splitName(name).extension === 'zip'
    ? filesOfZip(name, openFile(folder, name).bytes)
    : filesOfFile(folder, name);
}

/** Like `filesAt`, for a command that takes no single file. */
export function studyFilesAt(path: string): StudyFiles {
  const files = filesAt(path);
  if (!files.isLoneFile) return files;
  const sheets = files.passedOver;
  const reason = sheets
    ? `no sheet of this workbook is named for a table${sheets.map(suggestionFor).find(Boolean) ?? ''}`
    : 'this command needs a study: a folder, a zip or a workbook';
  throw new InputError(reason, { file: path });
}

export function filesInMemory(contents: Readonly<Record<string, string | Uint8Array>>): StudyFiles {
  return withSheets({
    ...listingOf(Object.keys(contents)),
    paths: Object.keys(contents),
    read(name) {
      if (!Object.hasOwn(contents, name)) throw new InputError('there is no such file or folder', { file: name });
      const content = contents[name];
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
  });
}
