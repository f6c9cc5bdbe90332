import { InputError, isDay } from '@tieline/market';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, normalize, relative, sep } from 'node:path';
import { largeFileAt } from './large-files';
import { isLitter } from './study-files';
import type { StudyFiles } from './study-files';

const SYSTEM_FAULTS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  ENAMETOOLONG: 'there is no such file or folder',
  ERR_INVALID_ARG_VALUE: 'there is no such file or folder',
  ELOOP: 'this link leads in a circle',
  EACCES: 'permission to read it is denied',
  EISDIR: 'this is a folder, not a file',
  ERR_FS_FILE_TOO_LARGE: 'it exceeds the limit of 2 GiB; unpack it into a folder',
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

const leadsOut = (path: string) => isAbsolute(path) || normalize(path).split(sep)[0] === '..';

/** A folder's files. `chosen` is one that the user has named, which may be a link to anywhere. */
export function filesInFolder(folder: string, chosen?: string): StudyFiles {
  const holdsFolder = (...parts: string[]) => existsSync(join(folder, ...parts)) && isFolder(join(folder, ...parts));
  const list = (inside: string) => reading(folder, () => readdirSync(join(folder, inside)).sort());
  // A broken link is listed, so that its table is refused and not taken for absent.
  const filesIn = (inside: string) => list(inside).filter((name) => !isLitter(name) && !holdsFolder(inside, name));
  const pathOf = (name: string) => {
    if (name === chosen) return join(folder, name);
    // A study that was made on Windows has backslashes.
    const inside = name.replaceAll('\\', '/');
    if (leadsOut(inside)) throw new InputError('a study may only name files inside its own folder', { file: name });
    const path = realpathSync(join(folder, inside));
    if (leadsOut(relative(realpathSync(folder), path)))
      throw new InputError('this link leads out of the study; put the file itself there', { file: name });
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory())
      throw new InputError('this is a pipe or a device, not a file', { file: name });
    return path;
  };
  const days = chosen ? [] : list('').filter((name) => isDay(name) && holdsFolder(name));
  return {
    get names() {
      return filesIn('');
    },
    days: new Map(days.map((day) => [day, filesIn(day)])),
    read: (name) => reading(name, () => readFileSync(pathOf(name))),
    large: (name) => reading(name, () => largeFileAt(pathOf(name), name)),
  };
}
