import { InputError } from '@tieline/market';
import { createHmac, randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Database } from '../database/database';

const SECRET_BYTES = 32;

/** A file, since `tieline token` cannot open an embedded database that a service holds. It appears whole or not at all. */
async function secretInFolder(folder: string): Promise<Uint8Array> {
  const path = join(folder, 'secret');
  const existing = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw new InputError(`TIELINE_DATA: ${path} cannot be read (${error.code})`);
  });
  if (existing && existing.length < SECRET_BYTES)
    throw new InputError(`${path} is damaged; restore it, or delete it and issue new tokens`);
  if (existing) return existing;
  const draft = `${path}.${process.pid}`;
  await mkdir(folder, { recursive: true });
  await writeFile(draft, randomBytes(SECRET_BYTES), { mode: 0o600, flush: true });
  await link(draft, path)
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error;
    })
    .finally(() => rm(draft));
  return readFile(path);
}

/** The installation's secret. Whoever asks first makes it. A PostgreSQL database must be open. */
export async function readSecret(database: Database): Promise<Uint8Array> {
  if ('folder' in database.location) return secretInFolder(database.location.folder);
  await database.manager.query('INSERT INTO secret (value) VALUES ($1) ON CONFLICT DO NOTHING', [
    randomBytes(SECRET_BYTES),
  ]);
  const [{ value }] = await database.manager.query<{ value: Uint8Array }[]>('SELECT value FROM secret');
  return value;
}

export function secretFor(secret: Uint8Array, purpose: string): Uint8Array {
  return createHmac('sha256', secret).update(purpose).digest();
}
