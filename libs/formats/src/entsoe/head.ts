import { SaxesParser } from 'saxes';
import { decodeText } from '../text';
import type { SourceFile } from '../text';

const SEARCHED_BYTES = 2 ** 18;
const PIECE = 2 ** 12;

/** What a document says of itself at its top. */
export interface DocumentHead {
  readonly root: string;
  /** The text of the root's first children, such as `mRID` and `type`. */
  readonly fields: ReadonlyMap<string, string>;
}

/** A long file is cut before a tag, so that no character is cut in half, in UTF-16 either. */
function startOf(bytes: Uint8Array): Uint8Array {
  const tag = bytes.lastIndexOf('<'.charCodeAt(0), SEARCHED_BYTES);
  if (tag < PIECE) return bytes.subarray(0, SEARCHED_BYTES);
  return bytes.subarray(0, tag % 2 === 1 && bytes[tag - 1] === 0 ? tag - 1 : tag);
}

/** Reads no further than the first series or the first fault. Undefined if the file does not start like XML. */
export function readHead(file: SourceFile): DocumentHead | undefined {
  const text = decodeText({ name: file.name, bytes: startOf(file.bytes) }).trimStart();
  const parser = new SaxesParser();
  const fields = new Map<string, string>();
  const open: string[] = [];
  let root: string | undefined;
  let isDone = false;
  parser.on('error', () => (isDone = true));
  parser.on('opentag', ({ name }) => {
    const local = name.replace(/^.*:/, '');
    if (!isDone) root ??= local;
    isDone ||= local.endsWith('TimeSeries');
    open.push(local);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (value) => {
    if (!isDone && open.length === 2) fields.set(open[1], value.trim());
  });
  for (let start = 0; start < text.length && !isDone; start += PIECE) parser.write(text.slice(start, start + PIECE));
  return root === undefined ? undefined : { root, fields };
}
