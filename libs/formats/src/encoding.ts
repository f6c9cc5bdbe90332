import { InputError } from '@tieline/market';
import type { Warn } from '@tieline/market';
import { isAscii, isUtf8 } from 'node:buffer';
import { CodePageVote, decodeCodePage } from './code-pages';
import type { CodePage } from './code-pages';
import type { ChunkedFile, SourceFile } from './text';

export const CODE_PAGES = ['windows-1252', 'windows-1250'] as const;
type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;

const CHUNK_BYTES = 2 ** 20;
const [LF, CR] = [0x0a, 0x0d];

export interface TextOptions {
  /** For a file that is not Unicode. Without it, the file's words decide. */
  readonly codePage?: CodePage;
  readonly warn?: Warn;
  readonly mostBytes: number;
  readonly mostLines?: number;
}

/** A file's text in pieces, as often as it is asked for. */
export interface TextSource {
  /** No fewer than the text has. */
  readonly lines: number;
  pieces(): Generator<string>;
}

/** The bytes in chunks of a bounded size. */
function* chunksOf(file: SourceFile | ChunkedFile): Generator<Buffer> {
  for (const bytes of 'bytes' in file ? [file.bytes] : file.chunks()) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield buffer.subarray(start, start + CHUNK_BYTES);
  }
}

/** Chunks of an even length or that end with an ASCII character, so that none splits a character or a word. */
function* alignedChunks(file: SourceFile | ChunkedFile, isUtf16: boolean): Generator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for (const next of chunksOf(file)) {
    const chunk = rest.length > 0 ? Buffer.concat([rest, next]) : next;
    let end = chunk.length;
    if (isUtf16) end -= end % 2;
    else while (end > 0 && chunk[end - 1] > 0x40) end--;
    // An endless word is cut before the first byte of its last character.
    if (chunk.length - end > CHUNK_BYTES) {
      for (end = chunk.length - 1; end > chunk.length - 4 && chunk[end] >> 6 === 2;) end--;
    }
    rest = chunk.subarray(end);
    if (end > 0) yield chunk.subarray(0, end);
  }
  if (rest.length > 0) yield rest;
}

function startOf(file: SourceFile | ChunkedFile): Buffer {
  let start = Buffer.alloc(0);
  for (const chunk of chunksOf(file)) {
    start = Buffer.concat([start, chunk.subarray(0, 256 - start.length)]);
    if (start.length === 256) break;
  }
  return start;
}

/** Without a byte-order mark, UTF-16 shows by the zero in every other byte of Latin text. */
function utf16Of(start: Buffer): Encoding | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) <= start.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function countOf(chunk: Buffer, byte: number): number {
  let count = 0;
  for (let at = chunk.indexOf(byte); at >= 0; at = chunk.indexOf(byte, at + 1)) count++;
  return count;
}

/** Counts lines under any ending, chunk by chunk. */
class LineCount {
  private ends = 0;
  private last = LF;

  add(chunk: Buffer): void {
    this.ends += countOf(chunk, LF) - Number(this.last === CR && chunk[0] === LF);
    for (let at = chunk.indexOf(CR); at >= 0; at = chunk.indexOf(CR, at + 1)) if (chunk[at + 1] !== LF) this.ends++;
    this.last = chunk.at(-1) ?? this.last;
  }

  get lines(): number {
    return this.ends + Number(this.last !== LF && this.last !== CR);
  }
}

function notText(file: string): InputError {
  return new InputError('this is not a text file, or it is damaged', { file });
}

function* decode(file: SourceFile | ChunkedFile, encoding: Encoding): Generator<string> {
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    for (const chunk of alignedChunks(file, true)) {
      if (chunk.length % 2 === 1) throw notText(file.name);
      yield (encoding === 'utf-16be' ? Buffer.from(chunk).swap16() : chunk).toString('utf16le');
    }
    return;
  }
  for (const chunk of alignedChunks(file, false)) {
    if (isAscii(chunk)) yield chunk.toString('latin1');
    else yield encoding === 'utf-8' ? chunk.toString() : decodeCodePage(chunk, encoding);
  }
}

function codePageOf(file: SourceFile | ChunkedFile, warn: Warn | undefined): CodePage {
  const vote = new CodePageVote();
  for (const chunk of alignedChunks(file, false)) if (!isAscii(chunk)) vote.add(chunk);
  const { page, doubt } = vote.result();
  if (doubt) {
    const other = CODE_PAGES.find((name) => name !== page) ?? page;
    const advice = `if "${doubt[0]}" should be "${doubt[1]}", set files.encoding in study.json to "${other}"`;
    warn?.(`the encoding is not certain, and is taken as ${page}; ${advice}, or save as UTF-8`, { file: file.name });
  }
  return page;
}

/**
 * Passes over a file's bytes once, to find its encoding and to refuse it before any memory is spent on it. It is UTF-16
 * where its first bytes show that, UTF-8 where that is valid, and else in a Windows code page.
 */
export function openText(file: SourceFile | ChunkedFile, options: TextOptions): TextSource {
  const { mostBytes, mostLines = Infinity } = options;
  const refuse = (reason: string) => new InputError(reason, { file: file.name });
  const tooLarge = () => refuse(`the file's content is larger than the limit of ${mostBytes / 2 ** 20} MiB`);
  if (('bytes' in file ? file.bytes.length : (file.size ?? 0)) > mostBytes) throw tooLarge();
  const start = startOf(file);
  const utf16 = utf16Of(start);
  const count = new LineCount();
  let [size, valid] = [0, true];
  for (const piece of utf16 ? decode(file, utf16) : alignedChunks(file, false)) {
    const chunk = typeof piece === 'string' ? Buffer.from(piece) : piece;
    size += piece.length * (utf16 ? 2 : 1);
    if (size > mostBytes) throw tooLarge();
    if (chunk.includes(0)) throw notText(file.name);
    valid &&= isUtf8(chunk);
    count.add(chunk);
    if (count.lines > mostLines) throw refuse(`the file has more than the limit of ${mostLines} lines`);
  }
  if (!valid && start.toString('latin1').startsWith('\xef\xbb\xbf')) {
    throw refuse('the file starts as UTF-8, but parts of it are in another encoding; save all of it as UTF-8');
  }
  const encoding = utf16 ?? (valid ? 'utf-8' : (options.codePage ?? codePageOf(file, options.warn)));
  return {
    lines: count.lines,
    *pieces() {
      let isFirst = true;
      for (const piece of decode(file, encoding)) {
        yield isFirst ? piece.replace(/^\ufeff+/, '') : piece;
        isFirst = false;
      }
    },
  };
}
