import { InputError } from '@tieline/market';
import type { OutputFile } from '@tieline/tables';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { showStatus } from '../terminal';
import { undoOnSignal } from './undo-on-signal';

const [appendFile, fsync] = [promisify(fs.appendFile), promisify(fs.fsync)];
const MB = 1e6;

const FILE_IN_THE_WAY = 'a file stands in the way of this folder';
const SYSTEM_FAULTS: Readonly<Partial<Record<string, string>>> = {
  ENOTDIR: FILE_IN_THE_WAY,
  EEXIST: FILE_IN_THE_WAY,
  EACCES: 'this folder cannot be written',
  EROFS: 'this folder cannot be written',
  EPERM: 'this folder cannot be written, or a file in it is open in another program',
  EBUSY: 'a file in this folder is open in another program',
  ENAMETOOLONG: 'this name is too long',
  EXDEV: 'a link in this folder leads to another disk',
};

/** The steps that take back what has been done, the last one first. */
type Undo = (() => void)[];

function explained(error: unknown, folder: string): unknown {
  const reason = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
  return reason ? new InputError(reason, { file: folder }) : error;
}

/** The folder itself if it is there, else the one in which it will be made. It refuses one that cannot be written. */
export function writableBaseOf(folder: string): string {
  let base = resolve(folder);
  while (!fs.existsSync(base) && base !== dirname(base)) base = dirname(base);
  if (!fs.statSync(base).isDirectory()) throw new InputError(FILE_IN_THE_WAY, { file: folder });
  try {
    fs.accessSync(base, fs.constants.W_OK);
  } catch (error) {
    throw explained(error, folder);
  }
  return base;
}

export function requireEmptyFolder(folder: string): void {
  if (fs.existsSync(folder) && (!fs.statSync(folder).isDirectory() || fs.readdirSync(folder).length > 0))
    throw new InputError('this is not an empty folder, and nothing in it is overwritten', { file: folder });
  writableBaseOf(folder);
}

/** The system writes one chunk while the next is made. Between two chunks a signal is heard. */
async function writeFile(path: string, [name, chunks]: OutputFile): Promise<void> {
  // Opened in step with the program, so that no file appears while a signal has the folder removed.
  const file = fs.openSync(path, 'wx');
  let [writing, size] = [Promise.resolve(), 0];
  try {
    showStatus(`writing ${name}`);
    for (const chunk of chunks) {
      await writing;
      writing = appendFile(file, chunk);
      if (Math.floor(size / MB) < Math.floor((size += chunk.length) / MB))
        showStatus(`writing ${name}: ${Math.floor(size / MB)} MB`);
    }
    await (writing = writing.then(() => fsync(file)));
  } finally {
    await writing.finally(() => fs.closeSync(file));
  }
}

function makeFolder(path: string, undo: Undo): void {
  if (fs.existsSync(path)) return;
  makeFolder(dirname(path), undo);
  fs.mkdirSync(path);
  undo.unshift(() => fs.rmdirSync(path));
}

function move(from: string, to: string, undo: Undo): void {
  fs.renameSync(from, to);
  undo.unshift(() => fs.renameSync(to, from));
}

/** What a result replaces is put aside, so that a failure halfway leaves the earlier results as they were. */
function moveInto(folder: string, scratch: string, paths: readonly string[], undo: Undo): void {
  paths.forEach((path, at) => {
    const target = join(folder, path);
    makeFolder(dirname(target), undo);
    const earlier = fs.lstatSync(target, { throwIfNoEntry: false });
    if (earlier?.isDirectory()) throw new InputError('a folder stands where this result belongs', { file: target });
    if (earlier) move(target, join(scratch, `earlier-${at}`), undo);
    move(join(scratch, 'staged', path), target, undo);
  });
}

/** Writes all files or none: they are written aside, and moved into place when the last one is complete. */
export async function writeFolder(folder: string, files: readonly OutputFile[]): Promise<void> {
  const target = resolve(folder);
  const undo: Undo = [];
  const takeBack = () => undo.splice(0).forEach((step) => step());
  const stopListening = undoOnSignal(takeBack);
  try {
    makeFolder(dirname(target), undo);
    const scratch = fs.mkdtempSync(join(fs.existsSync(target) ? target : dirname(target), '.tieline-'));
    const removeScratch = () => fs.rmSync(scratch, { recursive: true, force: true });
    undo.unshift(removeScratch);
    for (const file of files) {
      const path = join(scratch, 'staged', file[0]);
      fs.mkdirSync(dirname(path), { recursive: true });
      await writeFile(path, file);
    }
    const paths = files.map(([path]) => path);
    if (fs.existsSync(target)) moveInto(target, scratch, paths, undo);
    else fs.renameSync(join(scratch, 'staged'), target);
    undo.length = 0;
    removeScratch();
  } catch (error) {
    takeBack();
    throw explained(error, folder);
  } finally {
    stopListening();
  }
}
