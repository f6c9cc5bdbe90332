import { InputError } from '@tieline/market';

/** A user's file, unpacked, under the name that messages give it. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file that is too large to hold. Each call of `chunks` starts at its first byte. */
export interface ChunkedFile {
  readonly name: string;
  /** In bytes, where it is known without reading. */
  readonly size?: number;
  chunks(): Iterable<Uint8Array>;
}

/** Windows-1252 differs from Latin-1 in these 32 characters. Some Node releases decode the one as the other. */
const WINDOWS_1252_FROM_0X80 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** UTF-16 where the first bytes show it, UTF-8 where that is valid, else Windows-1252. A byte-order mark is dropped. */
export function decodeText({ name, bytes }: SourceFile): string {
  let text: string;
  try {
    text = new TextDecoder(utf16Of(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    text = Buffer.from(bytes)
      .toString('latin1')
      .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_FROM_0X80[character.charCodeAt(0) - 0x80]);
  }
  if (text.includes('\0')) throw new InputError('this is not a text file, or it is damaged', { file: name });
  return text;
}

export function linesOf(file: SourceFile): string[] {
  return decodeText(file).split(/\r\n|\n|\r/);
}

export function parseJson(file: SourceFile): unknown {
  const text = decodeText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError(`this is not valid JSON (${message.replace(/\s+/g, ' ')})`, { file: file.name, line });
  }
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A finite number in plain decimal spelling, else NaN. `Number` alone would also take blanks and `0x10`. */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
