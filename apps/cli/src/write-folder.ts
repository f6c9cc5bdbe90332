import { InputError } from '@tieline/market';
import type { OutputFile } from '@tieline/tables';
import { appendFileSync, closeSync, existsSync, fsyncSync, lstatSync, mkdirSync, mkdtempSync } from 'node:fs';
import { openSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export type { OutputFile };

const SYSTEM_FAULTS: Readonly<Partial<Record<string, string>>> = {
  ENOTDIR: 'a file stands in the way of this folder',
  EEXIST: 'a file stands in the way of this folder',
  EACCES: 'this folder cannot be written',
  EROFS: 'this folder cannot be written',
  EPERM: 'this folder cannot be written, or a file in it is open in another program',
  EBUSY: 'a file in this folder is open in another program',
  ENAMETOOLONG: 'this name is too long',
  EXDEV: 'a link in this folder leads to another disk',
};

/** The steps that take back what has been done, the last one first. */
type Undo = (() => void)[];

function writeChunks(path: string, chunks: OutputFile[1]): void {
  const descriptor = openSync(path, 'wx');
  try {
    for (const chunk of chunks) appendFileSync(descriptor, chunk);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function makeFolder(path: string, undo: Undo): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path), undo);
  mkdirSync(path);
  undo.unshift(() => rmdirSync(path));
}

function move(from: string, to: string, undo: Undo): void {
  renameSync(from, to);
  undo.unshift(() => renameSync(to, from));
}

/** What a result replaces is put aside, so that a failure halfway leaves the earlier results as they were. */
function moveInto(folder: string, scratch: string, paths: readonly string[], undo: Undo): void {
  paths.forEach((path, at) => {
    const target = join(folder, path);
    makeFolder(dirname(target), undo);
    const earlier = lstatSync(target, { throwIfNoEntry: false });
    if (earlier?.isDirectory()) throw new InputError('a folder stands where this result belongs', { file: target });
    if (earlier) move(target, join(scratch, `earlier-${at}`), undo);
    move(join(scratch, 'staged', path), target, undo);
  });
}

/** Writes everything aside first, and moves it into place only when all of it is there. */
export function writeFolder(folder: string, files: readonly OutputFile[]): void {
  const target = resolve(folder);
  const undo: Undo = [];
  try {
    const exists = existsSync(target);
    makeFolder(dirname(target), undo);
    const scratch = mkdtempSync(join(exists ? target : dirname(target), '.tieline-'));
    const clear = () => rmSync(scratch, { recursive: true, force: true });
    undo.unshift(clear);
    const staged = join(scratch, 'staged');
    for (const [path, chunks] of files) {
      mkdirSync(dirname(join(staged, path)), { recursive: true });
      writeChunks(join(staged, path), chunks);
    }
    const paths = files.map(([path]) => path);
    if (exists) moveInto(target, scratch, paths, undo);
    else renameSync(staged, target);
    undo.length = 0;
    clear();
  } catch (error) {
    for (const step of undo) step();
    const reason = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(reason, { file: folder }) : error;
  }
}
