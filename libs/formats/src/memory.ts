import { InputError } from '@tieline/market';
import { getHeapStatistics } from 'node:v8';

/** The heap's limit includes the young generation, which holds nothing for long. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** Node ends a process that runs out of heap, so a file that would not fit is refused beforehand. */
export function requireHeap(bytes: number, file: string): void {
  const room = getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  if (bytes <= 0.8 * room) return;
  const reason = `the file needs more memory than the ${Math.round(room / 2 ** 20)} MiB that Node may use`;
  throw new InputError(`${reason}; raise --max-old-space-size in NODE_OPTIONS, or split the file by day`, { file });
}
