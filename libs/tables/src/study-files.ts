import type { ChunkedFile, SourceFile } from '@tieline/formats';
import { groupBy, InputError, isDay } from '@tieline/market';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize, sep } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { gunzipInChunks, isGzip, largeFileAt, STREAMED_FROM_BYTES } from './large-files';
import type { Table } from './table';

/** The files of a study, wherever they are kept. */
export interface StudyFiles {
  readonly names: readonly string[];
  /** Its folders that are named for a day, such as `2026-06-17`, each with the names of its files. */
  readonly days?: ReadonlyMap<string, readonly string[]>;
  /** The bytes as stored. A name may lead into a folder of the study. */
  read(name: string): Uint8Array;
  /** The file in chunks, if it is too large to read at once. */
  large?(name: string): ChunkedFile | undefined;
  /** The table that a file holds, where it is at hand without parsing. */
  table?(name: string): Table | undefined;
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
  const statOf = (...parts: string[]) => statSync(join(folder, ...parts), { throwIfNoEntry: false });
  const list = (inside: string) => reading(path, () => readdirSync(join(folder, inside)).sort());
  const filesIn = (inside: string) =>
    list(inside).filter((name) => !/^(\.|~\$)/.test(name) && statOf(inside, name)?.isFile());
  const days = folder === path ? list('').filter((name) => isDay(name) && statOf(name)?.isDirectory()) : [];
  const pathOf = (name: string) => {
    if (isAbsolute(name) || normalize(name).split(sep)[0] === '..') {
      throw new InputError('a study may only name files inside its own folder', { file: name });
    }
    return join(folder, name);
  };
  return {
    names: folder === path ? filesIn('') : [basename(path)],
    days: new Map(days.map((day) => [day, filesIn(day)])),
    read: (name) => reading(name, () => readFileSync(pathOf(name))),
    large: (name) => reading(name, () => largeFileAt(pathOf(name), name)),
  };
}

export function filesInMemory(contents: Readonly<Record<string, string | Uint8Array>>): StudyFiles {
  const byFolder = groupBy(Object.keys(contents).sort(), (name) => name.slice(0, Math.max(0, name.indexOf('/'))));
  const days = [...byFolder].filter(([folder]) => isDay(folder));
  return {
    names: byFolder.get('') ?? [],
    days: new Map(days.map(([day, names]) => [day, names.map((name) => name.slice(day.length + 1))])),
    read(name) {
      if (!Object.hasOwn(contents, name)) throw new InputError('there is no such file or folder', { file: name });
      const content = contents[name];
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
  };
}

/** Gzip packs a thousandfold, so a small upload could fill the memory. Node's longest text is as long as this. */
const MOST_UNPACKED_MIB = 512;

/** A file's content, unpacked if it is gzipped, whatever its name says. */
export function openFile(files: StudyFiles, name: string): SourceFile {
  const bytes = files.read(name);
  if (!isGzip(bytes)) return { name, bytes };
  try {
    return { name, bytes: gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_MIB * 2 ** 20 }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw new InputError(`the gzip file unpacks to more than the limit of ${MOST_UNPACKED_MIB} MiB`, { file: name });
    throw new InputError(`the gzip file is damaged or cut short (${(error as Error).message})`, { file: name });
  }
}

/** Like `openFile`, for a table in text: a large one comes in chunks. */
export function openTable(files: StudyFiles, name: string): SourceFile | ChunkedFile {
  const large = files.large?.(name);
  if (large) return large;
  const bytes = files.read(name);
  if (!isGzip(bytes)) return { name, bytes };
  try {
    return { name, bytes: gunzipSync(bytes, { maxOutputLength: STREAMED_FROM_BYTES }) };
  } catch {
    // A damaged file is refused as its chunks are read.
    return { name, chunks: () => gunzipInChunks(name, bytes) };
  }
}
