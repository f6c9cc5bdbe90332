import type { SourceFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize, sep } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** The files of a study, wherever they are kept. */
export interface StudyFiles {
  readonly names: readonly string[];
  /** The bytes as stored. A name may lead into a folder of the study. */
  read(name: string): Uint8Array;
}

const SYSTEM_FAULTS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission to read it is denied',
  EISDIR: 'this is a folder, not a file',
};

function reading<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const reason = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(reason, { file }) : error;
  }
}

export function isFolder(path: string): boolean {
  return reading(path, () => statSync(path).isDirectory());
}

/** The study in a folder, or the study that consists of one file. */
export function filesAt(path: string): StudyFiles {
  const folder = isFolder(path) ? path : dirname(path);
  const isStudyFile = (name: string) =>
    !/^(\.|~\$)/.test(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile() === true;
  return {
    names: folder === path ? reading(path, () => readdirSync(path).filter(isStudyFile).sort()) : [basename(path)],
    read(name) {
      if (isAbsolute(name) || normalize(name).split(sep)[0] === '..') {
        throw new InputError('a study may only name files inside its own folder', { file: name });
      }
      return reading(name, () => readFileSync(join(folder, name)));
    },
  };
}

export function filesInMemory(contents: Readonly<Record<string, string | Uint8Array>>): StudyFiles {
  return {
    names: Object.keys(contents).sort(),
    read(name) {
      if (!Object.hasOwn(contents, name)) throw new InputError('there is no such file or folder', { file: name });
      const content = contents[name];
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
  };
}

/** A file's content, unpacked if it is gzipped, whatever its name says. */
export function openFile(files: StudyFiles, name: string): SourceFile {
  const bytes = files.read(name);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return { name, bytes };
  try {
    return { name, bytes: gunzipSync(bytes) };
  } catch (error) {
    throw new InputError(`the gzip file is damaged or cut short (${(error as Error).message})`, { file: name });
  }
}
