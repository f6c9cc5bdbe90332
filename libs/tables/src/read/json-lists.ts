import { MOST_JSON_DEPTH, parseJsonText } from '@tieline/formats';
import type { TextSource } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { LIMITS } from './limits';

const [LF, QUOTE, COMMA, BACKSLASH] = [0x0a, 0x22, 0x2c, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Some elements of a list. */
export interface Batch {
  /** The list's number among the document's lists. */
  readonly list: number;
  readonly parse: () => unknown[];
}

function batchOf(list: number, text: string, file: string, line: number, mayBeEmpty: boolean): Batch {
  const parse = () => {
    if (!mayBeEmpty && text.trim() === '')
      throw new InputError('this is not valid JSON (a stray comma)', { file, line });
    try {
      return parseJsonText(`[${text}]`, file) as unknown[];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The position counts from the batch's start, which means nothing to a user.
      const own = error.place?.line;
      throw new InputError(error.reason.replace(/ at position \d+/, ''), { file, line: own && line + own - 1 });
    }
  };
  return { list, parse };
}

/**
 * Cuts the outermost lists of a JSON document into batches that `JSON.parse` can take, so that the document is never
 * in memory. Returns what is left of it, where each such list holds nothing but its number.
 */
export function* splitLists(text: TextSource, file: string): Generator<Batch, string> {
  let [outline, pending] = ['', ''];
  let [depth, listDepth, list, line, batchLine] = [0, -1, -1, 1, 1];
  let [inString, isFirstBatch, skipped] = [false, true, 0];
  for (const piece of text.pieces()) {
    let [from, lastComma, commaLine] = [0, -1, 0];
    let at = skipped;
    for (; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (code === QUOTE) inString = !inString;
      else if (inString) at += code === BACKSLASH ? 1 : 0;
      else if (code === LF) line++;
      else if (code === COMMA && depth === listDepth) [lastComma, commaLine] = [at, line];
      else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        if (++depth > MOST_JSON_DEPTH) {
          throw new InputError(`the JSON is nested deeper than the limit of ${MOST_JSON_DEPTH} levels`, { file, line });
        }
        if (code === OPEN_OBJECT || listDepth >= 0 || depth > 2) continue;
        outline += `${piece.slice(from, at + 1)}${++list}`;
        [from, listDepth, batchLine, isFirstBatch] = [at + 1, depth, line, true];
      } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && depth-- === listDepth && listDepth > 0) {
        yield batchOf(list, pending + piece.slice(from, at), file, batchLine, isFirstBatch);
        [from, pending, listDepth, lastComma] = [at, '', -1, -1];
      }
    }
    skipped = at - piece.length;
    if (lastComma >= 0) {
      yield batchOf(list, pending + piece.slice(from, lastComma), file, batchLine, false);
      [from, pending, batchLine, isFirstBatch] = [lastComma + 1, '', commaLine, false];
    }
    if (listDepth >= 0) pending += piece.slice(from);
    else outline += piece.slice(from);
    if (Math.max(pending.length, outline.length) > LIMITS.rowLength) {
      throw new InputError(`a row is longer than the limit of ${LIMITS.rowLength} characters`, { file, line });
    }
  }
  if (listDepth >= 0) throw new InputError('this is not valid JSON (it ends inside a list)', { file, line });
  return outline;
}
