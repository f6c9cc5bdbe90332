import type { OutputFile } from '@tieline/tables';
import { randomUUID } from 'node:crypto';
import { appendFileSync, closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const CHUNK_BYTES = 4 * 2 ** 20;

function* chunksOf(spool: number, start: number, end: number, isLast: boolean): Generator<Uint8Array> {
  for (let at = start; at < end;) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - at));
    const length = readSync(spool, chunk, 0, chunk.length, at);
    if (length === 0) throw new Error('results that were put aside have been cut short');
    at += length;
    yield chunk.subarray(0, length);
  }
  if (isLast) closeSync(spool);
}

/**
 * Takes files out of memory until they are written, once and in order. They wait on the disk of `folder`, in a file
 * without a name, which the system frees however the program ends.
 */
export function spooled(files: readonly OutputFile[], folder: string): OutputFile[] {
  const path = join(folder, `.tieline-${randomUUID()}`);
  const spool = openSync(path, 'wx+');
  unlinkSync(path);
  let size = 0;
  return files.map(([name, chunks], place) => {
    const start = size;
    for (const chunk of chunks) {
      appendFileSync(spool, chunk);
      size += Buffer.byteLength(chunk);
    }
    return [name, chunksOf(spool, start, size, place === files.length - 1)];
  });
}
