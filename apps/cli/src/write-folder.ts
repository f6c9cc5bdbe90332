import { InputError } from '@tieline/market';
import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** A file's path inside the folder, and its content in pieces. */
export type OutputFile = readonly [path: string, chunks: Iterable<string | Uint8Array>];

function writeChunks(path: string, chunks: OutputFile[1]): void {
  mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(path, 'w');
  try {
    for (const chunk of chunks) appendFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

function moveInto(folder: string, staged: string, paths: readonly string[]): void {
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (statSync(join(folder, path), { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError('a folder stands where this result belongs', { file: join(folder, path) });
    }
  }
  for (const path of paths) renameSync(join(staged, path), join(folder, path));
}

/** Writes everything aside first, and moves it into place only when all of it is there. */
export function writeFolder(folder: string, files: readonly OutputFile[]): void {
  const target = resolve(folder);
  let scratch: string | undefined;
  try {
    const exists = existsSync(target);
    mkdirSync(dirname(target), { recursive: true });
    scratch = mkdtempSync(join(exists ? target : dirname(target), `.${basename(target)}-`));
    const staged = join(scratch, 'staged');
    for (const [path, chunks] of files) writeChunks(join(staged, path), chunks);
    const paths = files.map(([path]) => path);
    if (exists) moveInto(target, staged, paths);
    else renameSync(staged, target);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (['ENOTDIR', 'EEXIST'].includes(code))
      throw new InputError('a file stands in the way of this folder', { file: folder });
    if (['EACCES', 'EROFS', 'EPERM'].includes(code))
      throw new InputError('this folder cannot be written', { file: folder });
    throw error;
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}
