import type { SourceFile } from '@tieline/formats';
import { InputError, isDay } from '@tieline/market';
import { posix } from 'node:path';
import { isGzip, STREAMED_FROM_BYTES } from '../large-files';
import { isLitter, listingOf } from '../study-files';
import type { StudyFiles } from '../study-files';
import { MIB } from './limits';
import { readZip } from './read-zip';
import type { ZipEntry } from './read-zip';

const MOST_BYTES_HELD = 2048 * MIB;
const MOST_TOP_FOLDERS = 8;

/** The folders that hold all else, as zipping a folder makes them. A day's folder belongs to the study. */
function topFolderOf(paths: readonly string[]): string {
  let top = '';
  for (const folder of paths.at(0)?.split('/').slice(0, -1).slice(0, MOST_TOP_FOLDERS) ?? []) {
    if (!paths.every((path) => path.startsWith(`${top}${folder}/`))) break;
    if (isDay(folder) && !paths.includes(`${top}${folder}/study.json`)) break;
    top += `${folder}/`;
  }
  return top;
}

/** The study in a zip. Nothing is written to disk, and a file is unpacked when it is read. */
export function filesInZip(source: SourceFile): StudyFiles {
  const all = [...readZip(source).values()].filter(({ name }) => !name.split('/').some(isLitter));
  if (all.length === 0) throw new InputError('the zip file is empty', { file: source.name });
  const top = topFolderOf(all.map(({ name }) => name));
  const entries = new Map(all.map((entry) => [entry.name.slice(top.length), entry]));
  const entryOf = (file: string): ZipEntry => {
    const entry = entries.get(posix.normalize(file.replaceAll('\\', '/')));
    if (!entry) throw new InputError(`there is no such file in ${source.name}`, { file });
    if (entry.isLink) throw new InputError('this is a link; put the file itself into the zip', { file });
    return entry;
  };
  return {
    ...listingOf(entries.keys()),
    read(file) {
      const entry = entryOf(file);
      if (entry.size > MOST_BYTES_HELD)
        throw new InputError(`it unpacks to more than the limit of ${MOST_BYTES_HELD / MIB} MiB`, { file });
      return Buffer.concat([...entry.chunks()]);
    },
    large(name) {
      const entry = entryOf(name);
      if (entry.size < STREAMED_FROM_BYTES) return undefined;
      const [first] = entry.chunks();
      return isGzip(first) ? undefined : { name, size: entry.size, chunks: () => entry.chunks() };
    },
  };
}
