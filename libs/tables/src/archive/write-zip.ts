import { InputError } from '@tieline/market';
import { Zip, ZipDeflate } from 'fflate';
import { MIB, MOST_UNPACKED_BYTES } from './limits';

/** A file's path inside a folder or an archive, and its content in pieces. */
export type OutputFile = readonly [path: string, chunks: Iterable<string | Uint8Array>];

/** A zip in pieces. Its entries bear one fixed date, so that the same files give the same bytes. */
export function* zipChunks(files: Iterable<OutputFile>): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  let total = 0;
  for (const [path, chunks] of files) {
    const entry = Object.assign(new ZipDeflate(path, { level: 3 }), { mtime: new Date(2000, 0, 1) });
    zip.add(entry);
    for (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      // The writer has no Zip64, and its sizes would wrap around.
      if ((total += bytes.length) >= MOST_UNPACKED_BYTES)
        throw new InputError(`the results exceed the ${MOST_UNPACKED_BYTES / MIB} MiB of one file; write to a folder`);
      entry.push(bytes);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
