import { InputError } from '@tieline/market';
import { readFileSync } from 'node:fs';
import type { Clock } from './context';

export const SYSTEM_CLOCK: Clock = { now: () => new Date() };

/** For tests and rehearsals: the time is what a file says, and stands still until the file changes. */
export function clockInFile(path: string): Clock {
  const read = () => {
    try {
      const time = new Date(readFileSync(path, 'utf8').trim());
      return Number.isNaN(time.getTime()) ? undefined : time;
    } catch {
      return undefined;
    }
  };
  const first = read();
  if (!first) throw new InputError(`TIELINE_CLOCK_FILE: ${path} does not hold a time like 2026-06-16T08:00:00+02:00`);
  let last = first;
  // A file that is just being written is empty.
  return { now: () => (last = read() ?? last) };
}
