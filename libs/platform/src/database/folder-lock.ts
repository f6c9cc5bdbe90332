import { InputError } from '@tieline/market';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Takes a data folder for this process, and returns what gives it back. PGlite has no lock of its own, and two
 * processes on one folder lose rows. The operating system holds this lock, so it ends with its process, however that
 * ends, and a lock file that is left behind means nothing.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  // A native module: a service on PostgreSQL runs without it.
  const { tryLock } = await import('fs-native-extensions');
  const descriptor = openSync(join(folder, 'lock'), 'a');
  if (tryLock(descriptor)) return () => closeSync(descriptor);
  closeSync(descriptor);
  throw new InputError(`another Tieline process uses ${folder}; stop it, or set TIELINE_DATA to another folder`);
}
