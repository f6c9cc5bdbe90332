import type { ChunkedFile, SourceFile } from '@tieline/formats';
import { groupBy, InputError, isDay } from '@tieline/market';
import { gunzipSync } from 'node:zlib';
import { MIB, mostUnpacked, tooLarge } from './archive/limits';
import { namesOnDay } from './file-names';
import { gunzipInChunks, isGzip, STREAMED_FROM_BYTES } from './large-files';
import type { Table } from './table';
import type { Sheet } from './workbook/read-workbook';

/** The files of a study, wherever they are kept. */
export interface StudyFiles {
  readonly names: readonly string[];
  /** Its folders that are named for a day, such as `2026-06-17`, each with the names of its files. */
  readonly days?: ReadonlyMap<string, readonly string[]>;
  /** All its files, also those in other folders, where they are known beforehand. */
  readonly paths?: readonly string[];
  /** The bytes as stored. A name may lead into a folder of the study. */
  read(name: string): Uint8Array;
  /** The file in chunks, if it is too large to read at once. */
  large?(name: string): ChunkedFile | undefined;
  /** The table that a file holds, where it is at hand without parsing. */
  table?(name: string): Table | undefined;
  /** The sheet that a name like `study.xlsx[lta]` stands for. */
  sheet?(name: string): Sheet | undefined;
  /** It is one file and no study, so only a command that takes a single file can read it. */
  readonly isLoneFile?: boolean;
  /** The tables beside a study's workbook, which are not read; or the sheets of a lone workbook. */
  readonly passedOver?: readonly string[];
}

/** What editors and file managers leave behind. */
export function isLitter(name: string): boolean {
  return /^(\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i.test(name);
}

/** Sorts paths into a study's own files and those of its days. */
export function listingOf(paths: Iterable<string>): Pick<StudyFiles, 'names' | 'days'> {
  const byFolder = groupBy([...paths].sort(), (name) => name.slice(0, Math.max(0, name.lastIndexOf('/'))));
  const days = [...byFolder].filter(([folder]) => isDay(folder));
  return {
    names: byFolder.get('') ?? [],
    days: new Map(days.map(([day, names]) => [day, names.map((name) => name.slice(day.length + 1))])),
  };
}

/** The files as one day sees them. */
export function filesOnDay(files: StudyFiles, day: string): StudyFiles {
  return { ...files, names: namesOnDay(files.names, day, files.days?.get(day) ?? []), days: undefined };
}

/** Node's longest text is as long as this. */
const MOST_BYTES_AT_ONCE = 512 * MIB;

/** A file's content, unpacked if it is gzipped, whatever its name says. */
export function openFile(files: StudyFiles, name: string): SourceFile {
  const bytes = files.read(name);
  if (!isGzip(bytes)) return { name, bytes };
  try {
    return { name, bytes: gunzipSync(bytes, { maxOutputLength: mostUnpacked(bytes.length, MOST_BYTES_AT_ONCE) }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw tooLarge(name, bytes.length, MOST_BYTES_AT_ONCE);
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
