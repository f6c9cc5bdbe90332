import { PGlite } from '@electric-sql/pglite';
import { InputError } from '@tieline/market';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../message-of';
import { lockFolder } from './folder-lock';

export interface EmbeddedDatabase {
  readonly pglite: PGlite;
  close(): Promise<void>;
}

/** The PostgreSQL inside PGlite. It opens the folders of its own major version, and of no other. */
const POSTGRES_MAJOR = 19;

const FOLDER_FAULTS: Readonly<Partial<Record<string, string>>> = {
  EEXIST: 'it is a file',
  ENOTDIR: 'its path leads through a file',
  EACCES: 'permission to write there is denied',
  EPERM: 'permission to write there is denied',
  EROFS: 'the file system is read-only',
};

async function takeFolder(folder: string): Promise<() => void> {
  try {
    await mkdir(folder, { recursive: true });
    return await lockFolder(folder);
  } catch (error) {
    const reason = FOLDER_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(`TIELINE_DATA: ${folder} cannot be the data folder: ${reason}`) : error;
  }
}

/** Creation takes seconds. It happens under another name, so a process killed meanwhile leaves no half database. */
async function createDatabase(path: string): Promise<void> {
  const draft = `${path}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, path);
}

/** PGlite would abort on another version without saying why, and create a new database over one that names none. */
async function expectOwnVersion(path: string): Promise<void> {
  const names = await readdir(path);
  if (names.length === 0) return;
  const major = names.includes('PG_VERSION') ? Number(await readFile(join(path, 'PG_VERSION'), 'utf8')) : 0;
  if (major === POSTGRES_MAJOR) return;
  if (!major) throw new InputError(`the database in ${path} has no valid file PG_VERSION; restore it from a backup`);
  throw new InputError(
    `the database in ${path} is of PostgreSQL ${major}, and this release embeds PostgreSQL ${POSTGRES_MAJOR}; ` +
      (major > POSTGRES_MAJOR ? 'upgrade Tieline' : 'use the release that has written it'),
  );
}

/** Opens the database in a data folder, which this process then has to itself. Creates whatever is missing. */
export async function openEmbedded(folder: string): Promise<EmbeddedDatabase> {
  const unlock = await takeFolder(folder);
  try {
    const path = join(folder, 'database');
    if (!existsSync(path)) await createDatabase(path);
    await expectOwnVersion(path);
    const pglite = await PGlite.create(path).catch((cause: unknown) => {
      throw new InputError(`the database in ${path} does not open (${messageOf(cause)}); restore it from a backup`);
    });
    return { pglite, close: () => pglite.close().finally(unlock) };
  } catch (error) {
    unlock();
    throw error;
  }
}
