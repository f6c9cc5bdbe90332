import type { ChunkedFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { Gunzip } from 'fflate';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { mostUnpacked, tooLarge } from './archive/limits';

/** A table above this size is never held in memory as a whole. */
export const STREAMED_FROM_BYTES = 32 * 2 ** 20;

const CHUNK_BYTES = 2 ** 20;
/** Gzip packs at most a thousandfold, which bounds what one step unpacks. */
const PACKED_CHUNK_BYTES = 2 ** 15;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function* chunksAt(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The file at a path in chunks, if it is large and not gzipped. */
export function largeFileAt(path: string, name: string): ChunkedFile | undefined {
  const { size } = statSync(path);
  if (size < STREAMED_FROM_BYTES) return undefined;
  const [first] = chunksAt(path);
  return isGzip(first) ? undefined : { name, size, chunks: () => chunksAt(path) };
}

/** Node's zlib cannot stream without waiting, and fflate checks no checksum, so that is done here. */
export function* gunzipInChunks(name: string, packed: Uint8Array): Generator<Uint8Array> {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const ready: Uint8Array[] = [];
  let [checksum, unpacked] = [0, 0];
  const endMember = (end: number) => {
    if (view.getUint32(end - 8, true) !== checksum) throw new Error('incorrect data check');
    checksum = 0;
  };
  const gunzip = new Gunzip((chunk) => {
    if (chunk.length === 0) return;
    checksum = crc32(chunk, checksum);
    unpacked += chunk.length;
    ready.push(chunk);
  });
  gunzip.onmember = endMember;
  for (let start = 0; start < packed.length; start += PACKED_CHUNK_BYTES) {
    const end = start + PACKED_CHUNK_BYTES;
    try {
      gunzip.push(packed.subarray(start, end), end >= packed.length);
      if (end >= packed.length) endMember(packed.length);
    } catch (error) {
      throw new InputError(`the gzip file is damaged or cut short (${(error as Error).message})`, { file: name });
    }
    // Judged on what has been read so far, a bomb is refused at its start.
    if (unpacked > mostUnpacked(end)) throw tooLarge(name, end);
    yield* ready.splice(0);
  }
}
