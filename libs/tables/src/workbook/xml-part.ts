import { InputError } from '@tieline/market';
import { SaxesParser } from 'saxes';
import type { ZipEntry } from '../archive/read-zip';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their prefix, which differs between programs. */
export interface XmlHandlers {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const MOST_DEPTH = 64;
const BYTES_PER_STEP = 64 * 1024;
/** A cell holds 32,767 characters. Without a limit, one endless text or tag would fill the memory. */
const MOST_STEPS_PER_TAG = 32;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

export function* textOfPart(part: ZipEntry): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of part.chunks()) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8');
    for (let at = 0; at < chunk.length; at += BYTES_PER_STEP)
      yield decoder.decode(chunk.subarray(at, at + BYTES_PER_STEP), { stream: true });
  }
}

/** Parses a workbook's part, and pauses after each piece so that the caller can pass on what has come. */
export function* parseInSteps(part: ZipEntry, file: string, handlers: XmlHandlers): Generator<void> {
  const refuse = (cause: string): never => {
    throw new InputError(`the workbook is damaged: ${part.name} ${cause}`, { file });
  };
  const parser = new SaxesParser<{ position: false; xmlns: false }>({ position: false, xmlns: false });
  let [depth, sinceTag] = [0, 0];
  const onText = (text: string) => handlers.text?.(text);
  parser.on('error', ({ message }) => refuse(`is not valid XML (${message.slice(0, 100)})`));
  parser.on('doctype', () => refuse('declares a document type'));
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_DEPTH) refuse(`nests deeper than ${MOST_DEPTH} levels`);
    sinceTag = 0;
    handlers.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handlers.close?.(localName(name));
  });
  for (const text of textOfPart(part)) {
    if ((sinceTag += text.length) > MOST_STEPS_PER_TAG * BYTES_PER_STEP) refuse('has a text or tag of over 2 MiB');
    parser.write(text);
    yield;
  }
  parser.close();
}

export function parsePart(part: ZipEntry, file: string, handlers: XmlHandlers): void {
  const steps = parseInSteps(part, file, handlers);
  while (!steps.next().done);
}
