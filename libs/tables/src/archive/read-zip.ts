import type { SourceFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { Inflate } from 'fflate';
import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { MOST_ENTRIES, mostUnpacked, tooLarge } from './limits';

export interface ZipEntry {
  /** With forward slashes, and inside the archive. */
  readonly name: string;
  /** Unpacked. The content is held to it. */
  readonly size: number;
  readonly isLink: boolean;
  chunks(): Generator<Uint8Array>;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const SEE_ZIP64 = 0xffffffff;
/** Unpacks to 16 MiB at the very most. */
const PACKED_BYTES_PER_CHUNK = 16 * 1024;
/** Bytes after a stream's end unpack to nothing, and pile up in the inflater. */
const MOST_IDLE_CHUNKS = 64;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && [3, 5].includes(bytes[2]) && bytes[3] === bytes[2] + 1;
}

const damaged = (file: string) => new InputError('the file is damaged or cut short', { file });

/** Reads little-endian fields, and takes one beyond the end for damage. */
function fieldsOf({ name, bytes }: SourceFile) {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const slice = (at: number, length: number) => {
    if (at < 0 || at + length > buffer.length) throw damaged(name);
    return buffer.subarray(at, at + length);
  };
  return {
    slice,
    u16: (at: number) => slice(at, 2).readUInt16LE(),
    u32: (at: number) => slice(at, 4).readUInt32LE(),
    u64: (at: number) => Number(slice(at, 8).readBigUInt64LE()),
  };
}

type Fields = ReturnType<typeof fieldsOf>;

function findDirectory({ u16, u32, u64 }: Fields, length: number): { count: number; start: number } {
  let end = length - 22;
  while (u32(end) !== SIGNATURE.end) end = length - end > 22 + 0xffff ? -1 : end - 1;
  if (end < 20 || u32(end - 20) !== SIGNATURE.locator64) return { count: u16(end + 10), start: u32(end + 16) };
  return { count: u64(u64(end - 12) + 32), start: u64(u64(end - 12) + 48) };
}

/** The unpacked size, the packed size and the offset. Those that need 64 bits follow in an extra field. */
function extentOf({ u16, u32, u64 }: Fields, at: number): number[] {
  const short = [u32(at + 24), u32(at + 20), u32(at + 42)];
  const start = at + 46 + u16(at + 28);
  for (let extra = start; extra + 4 <= start + u16(at + 30); extra += 4 + u16(extra + 2)) {
    let next = extra - 4;
    if (u16(extra) === 1) return short.map((value) => (value === SEE_ZIP64 ? u64((next += 8)) : value));
  }
  return short;
}

function pathInside(written: string, file: string): string {
  const parts = written.split(/[\\/]/);
  if (/^([a-z]:|[\\/])|\0/i.test(written) || parts.includes('..'))
    throw new InputError(`it names ${JSON.stringify(written)}, which is outside the archive`, { file });
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

function* inflated(packed: Uint8Array, method: number, file: string): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => chunk.length > 0 && ready.push(chunk));
  let idle = 0;
  for (let at = 0; at < packed.length; at += PACKED_BYTES_PER_CHUNK) {
    const piece = packed.subarray(at, at + PACKED_BYTES_PER_CHUNK);
    try {
      if (method === STORED) ready.push(piece);
      else inflate.push(piece, at + piece.length === packed.length);
    } catch {
      throw damaged(file);
    }
    idle = ready.length > 0 ? 0 : idle + 1;
    if (idle > MOST_IDLE_CHUNKS) throw damaged(file);
    yield* ready.splice(0);
  }
}

function entryAt(fields: Fields, at: number, name: string, file: string): ZipEntry {
  const { slice, u16, u32 } = fields;
  const [size, packedSize, offset] = extentOf(fields, at);
  const method = u16(at + 10);
  return {
    name,
    size,
    isLink: u32(at + 38) >>> 28 === 0xa,
    *chunks() {
      if (u16(at + 8) & 1) throw new InputError('it is protected by a password; pack it again without', { file });
      if (method !== STORED && method !== DEFLATED)
        throw new InputError(`${name} is packed by method ${method}; pack it again with Deflate`, { file });
      if (u32(offset) !== SIGNATURE.local) throw damaged(file);
      const packed = slice(offset + 30 + u16(offset + 26) + u16(offset + 28), packedSize);
      let [length, checksum] = [0, 0];
      for (const chunk of inflated(packed, method, file)) {
        [length, checksum] = [length + chunk.length, crc32(chunk, checksum)];
        if (length > size || (length === size && checksum !== u32(at + 16))) throw damaged(file);
        yield chunk;
      }
      if (length < size) throw damaged(file);
    },
  };
}

/** The files of a zip by their paths. Limits are checked on its directory, before anything is unpacked. */
export function readZip(source: SourceFile): Map<string, ZipEntry> {
  const { name: file, bytes } = source;
  if (!isZip(bytes)) throw new InputError('this is not a zip file', { file });
  const fields = fieldsOf(source);
  const { slice, u16, u32 } = fields;
  const { count, start } = findDirectory(fields, bytes.length);
  if (count > MOST_ENTRIES) throw new InputError(`it has more than the limit of ${MOST_ENTRIES} entries`, { file });
  const entries = new Map<string, ZipEntry>();
  let total = 0;
  for (let index = 0, at = start; index < count; index++, at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
    if (u32(at) !== SIGNATURE.central) throw damaged(file);
    const raw = slice(at + 46, u16(at + 28));
    const written = raw.toString(isUtf8(raw) ? 'utf8' : 'latin1');
    const name = pathInside(written, file);
    if (name === '' || /[\\/]$/.test(written)) continue;
    if (entries.has(name)) throw new InputError(`it holds ${name} twice`, { file });
    const entry = entryAt(fields, at, name, file);
    if ((total += entry.size) > mostUnpacked(bytes.length)) throw tooLarge(file, bytes.length);
    entries.set(name, entry);
  }
  return entries;
}
