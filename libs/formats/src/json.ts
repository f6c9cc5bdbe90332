import { InputError, quoted } from '@tieline/market';
import { requireHeap } from './memory';
import { decodeText } from './text';
import type { SourceFile } from './text';

export const MOST_JSON_DEPTH = 64;

const lineAt = (text: string, position: number) => text.slice(0, position).split('\n').length;

/** `JSON.parse` has no limits of its own, and ends the process where the heap runs out. */
function checkJsonShape(text: string, file: string): void {
  let [depth, heap, inString] = [0, 2 * text.length, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === ',') heap += 32;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      heap += 64;
      if (++depth > MOST_JSON_DEPTH) {
        throw new InputError(`the JSON is nested deeper than the limit of ${MOST_JSON_DEPTH} levels`, { file });
      }
    }
  }
  requireHeap(heap, file);
}

/** What people and their scripts write, and `JSON.parse` mostly refuses without saying where. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/\/[/*]|#/y, 'it allows no comments'],
  [/,\s*[\]}]/y, 'a stray comma'],
  [/['\u201c\u201e]/y, 'text needs straight double quotes'],
  [/NaN|Infinity|None/y, 'a value that is missing is null'],
  [/True|False/y, 'true and false are in lower case'],
];

function firstSlip(text: string): { position: number; cause: string } | undefined {
  let inString = false;
  for (let position = 0; position < text.length; position++) {
    const character = text[position];
    if (character === '"') inString = !inString;
    else if (inString) position += Number(character === '\\');
    else if (!/[\d\s]/.test(character)) {
      const slip = SLIPS.find(([pattern]) => Object.assign(pattern, { lastIndex: position }).test(text));
      if (slip) return { position, cause: slip[1] };
    }
  }
  return undefined;
}

function faultOfJson(text: string, { message }: SyntaxError): { position?: number; cause: string } {
  const stated = /position (\d+)/.exec(message)?.[1];
  const position = stated === undefined ? undefined : Number(stated);
  // What follows the parser's fault may be out of step, as after a missing quote.
  const slip = firstSlip(position === undefined ? text : text.slice(0, position + 2));
  return slip ?? { position, cause: message.replace(/\s+/g, ' ') };
}

export function parseJsonText(text: string, file: string): unknown {
  checkJsonShape(text, file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { position, cause } = faultOfJson(text, error as SyntaxError);
    const line = position === undefined ? undefined : lineAt(text, position);
    throw new InputError(`this is not valid JSON (${cause})`, { file, line });
  }
}

/** Of a key that stands twice in an object, `JSON.parse` keeps the last. The text is valid JSON. */
function refuseRepeatedKey(text: string, file: string): void {
  const open: Set<string>[] = [];
  let [start, end] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '{') open.push(new Set());
    else if (text[at] === '}') open.pop();
    else if (text[at] === '"') {
      for (start = ++at; text[at] !== '"'; at++) at += Number(text[at] === '\\');
      end = at;
    } else if (text[at] === ':') {
      const [key, keys] = [text.slice(start, end), open[open.length - 1]];
      if (keys.has(key)) throw new InputError(`${quoted(key)} is given twice`, { file, line: lineAt(text, start) });
      keys.add(key);
    }
  }
}

/** A document that is read whole, and may have been edited by hand. */
export function parseJson(file: SourceFile): unknown {
  const text = decodeText(file);
  const document = parseJsonText(text, file.name);
  refuseRepeatedKey(text, file.name);
  return document;
}
