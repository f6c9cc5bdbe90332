import { InputError, mtuAt } from '@tieline/market';
import { XML_LIMITS } from '../xml';

/** XML 1.0 has no way to write these, not even as a reference. */
export const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };
const EIC_SHAPE = /^\d\d[A-Z][A-Z\d-]{12}[A-Z\d]$/;
/** libxml2, the commonest validator, takes no longer decimal. */
const MOST_DECIMALS = 23;
export const LONGEST_REASON = 512;

export function escaped(text: string): string {
  if (text.search(NOT_XML) >= 0) throw new InputError(`${JSON.stringify(text)} has a character that XML cannot hold`);
  return text.replace(/[&<>\r]/g, (character) => ESCAPES[character]);
}

/** The shortest digits that give the number back, without the exponent that xs:decimal forbids. */
export function decimal(value: number): string {
  if (!Number.isFinite(value) || Math.abs(value) >= 1e21) throw new Error(`${value} cannot be written as a decimal`);
  const [mantissa, exponent] = String(Math.abs(value)).split('e') as [string, string?];
  if (exponent === undefined) return String(value);
  const digits = `0.${'0'.repeat(-Number(exponent) - 1)}${mantissa.replace('.', '')}`;
  const text = digits.length - 2 > MOST_DECIMALS ? Math.abs(value).toFixed(MOST_DECIMALS) : digits;
  return Number(text) === 0 ? '0' : `${value < 0 ? '-' : ''}${text}`;
}

/** An element with text, or nothing. */
export function leaf(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  return `<${name}>${typeof value === 'number' ? decimal(value) : escaped(value)}</${name}>`;
}

/** A party, an area or a resource. A name that is no EIC code is marked as the grid model's, scheme A02. */
export function coded(name: string, code: string, longest: number): string {
  if (code.length > longest)
    throw new InputError(`"${code}" is longer than the ${longest} characters of <${name}>; give its EIC code`);
  return `<${name} codingScheme="${EIC_SHAPE.test(code) ? 'A01' : 'A02'}">${escaped(code)}</${name}>`;
}

export const area = (name: string, code: string) => coded(name, code, 18);

export function party(side: 'sender' | 'receiver', code: string, role: string): string[] {
  return [coded(`${side}_MarketParticipant.mRID`, code, 16), leaf(`${side}_MarketParticipant.marketRole.type`, role)];
}

export function interval(name: string, start: number, end: number): string {
  const minute = (instant: number) => `${mtuAt(instant).slice(0, 16)}Z`;
  return `<${name}>${leaf('start', minute(start))}${leaf('end', minute(end))}</${name}>`;
}

export function reason(code: string, text: string | undefined): string {
  return `<Reason>${leaf('code', code)}${leaf('text', text)}</Reason>`;
}

/** Pieces of at most `length` characters, none of them cut in half. */
export function piecesOf(text: string, length: number): string[] {
  return text.length <= length ? [text] : (text.match(new RegExp(`.{1,${length}}`, 'gsu')) ?? []);
}

export function lines(depth: number, elements: readonly string[]): string {
  return elements.map((element) => element && `${'  '.repeat(depth)}${element}\n`).join('');
}

export function opening(root: string, namespace: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="urn:iec62325.351:tc57wg16:${namespace}">\n`;
}

/** Passes a document on, and says at its end if it is past the limits of our own reader. */
export function* watchSize(chunks: Iterable<string>, onTooLarge: () => void): Generator<string> {
  let [bytes, nodes] = [0, 0];
  for (const chunk of chunks) {
    bytes += Buffer.byteLength(chunk);
    nodes += chunk.match(/<\w|codingScheme="|xmlns="/g)?.length ?? 0;
    yield chunk;
  }
  if (bytes > XML_LIMITS.mebibytes * 2 ** 20 || nodes > XML_LIMITS.nodes) onTooLarge();
}
