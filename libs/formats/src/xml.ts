import { InputError, parseMtu } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { SaxesParser } from 'saxes';
import { openText } from './encoding';
import { parseDecimal } from './text';
import type { SourceFile } from './text';

/** The start is included, the end is not. */
export interface Interval {
  readonly start: Mtu;
  readonly end: Mtu;
}

export function holds(interval: Interval | undefined, mtu: Mtu): boolean {
  return !interval || (interval.start <= mtu && mtu < interval.end);
}

/** A document is held whole, so these keep it within a heap of 512 MiB. */
export const XML_LIMITS = { mebibytes: 100, depth: 100, nodes: 1_500_000 };

type Attributes = Readonly<Partial<Record<string, string>>>;

const NO_ATTRIBUTES: Attributes = Object.freeze(Object.create(null) as Attributes);
const NO_CHILDREN: readonly XmlElement[] = [];

/** An element under its local name. Its readers name the file, line and element of a fault. */
export class XmlElement {
  children = NO_CHILDREN;
  text = '';

  constructor(
    readonly name: string,
    readonly attributes: Attributes,
    private readonly file: string,
    private readonly line?: number,
  ) {}

  get at(): Place {
    return { file: this.file, line: this.line };
  }

  fault(reason: string): InputError {
    return new InputError(`<${this.name}> ${reason}`, this.at);
  }

  /** The descendants along a path of names. */
  all(...path: string[]): XmlElement[] {
    const [name, ...rest] = path;
    const named = this.children.filter((child) => child.name === name);
    return rest.length === 0 ? named : named.flatMap((child) => child.all(...rest));
  }

  optional(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  child(name: string): XmlElement {
    const child = this.optional(name);
    if (!child) throw this.fault(`lacks <${name}>`);
    return child;
  }

  attribute(name: string): string {
    const value = this.attributes[name];
    if (value === undefined) throw this.fault(`lacks the attribute ${name}`);
    return value;
  }

  /** ETSO's documents hold a value in the attribute `v`, the others as text. */
  get value(): string {
    return (this.attributes.v ?? this.text).trim();
  }

  number(text = this.value): number {
    const value = parseDecimal(text.trim());
    if (Number.isNaN(value)) throw this.fault(`holds "${text}", which is not a number`);
    return value;
  }

  word<const Word extends string>(words: readonly Word[], text = this.value): Word {
    const word = words.find((known) => known.toLowerCase() === text.trim().toLowerCase());
    if (word === undefined) throw this.fault(`holds "${text}", which is not one of: ${words.join(', ')}`);
    return word;
  }

  flag(text = this.value): boolean {
    return ['true', '1'].includes(this.word(['true', 'false', '1', '0'], text));
  }

  interval(): Interval {
    const ends = this.value.split('/');
    try {
      if (ends.length === 2) return { start: parseMtu(ends[0], 'UTC'), end: parseMtu(ends[1], 'UTC') };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    throw this.fault(`holds "${this.value}", which is not like 2026-06-16T22:00Z/2026-06-17T22:00Z`);
  }
}

/** The parser's own map of attributes takes four times the memory of a plain object. */
function compact(attributes: Attributes): [Attributes, number] {
  const entries = Object.entries(attributes);
  return [entries.length > 0 ? Object.fromEntries(entries) : NO_ATTRIBUTES, entries.length];
}

/** Reads a document whose root must be `rootName`. No entity is resolved. */
export function readXml(file: SourceFile, rootName: string): XmlElement {
  const parser = new SaxesParser();
  const refuse = (reason: string) => {
    throw new InputError(reason, { file: file.name, line: parser.line });
  };
  const source = openText(file, { mostBytes: XML_LIMITS.mebibytes * 2 ** 20 });
  const document = new XmlElement('', NO_ATTRIBUTES, file.name);
  const open = [document];
  const localNames = new Map<string, string>();
  let nodes = 0;
  const addText = (text: string) => {
    const element = open[open.length - 1];
    if (element.children.length === 0) element.text += text;
  };
  parser.on('error', ({ message }) => refuse(`this is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`));
  parser.on(
    'doctype',
    (text) => text.includes('<!ENTITY') && refuse('entities are not resolved; write their text out'),
  );
  parser.on('opentag', ({ name, attributes: given }) => {
    const [attributes, count] = compact(given);
    if (open.length > XML_LIMITS.depth) refuse(`elements may be nested ${XML_LIMITS.depth} deep at most`);
    if ((nodes += 1 + count) > XML_LIMITS.nodes)
      refuse(`a document may have ${XML_LIMITS.nodes.toLocaleString('en-GB')} elements and attributes at most`);
    const localName = localNames.get(name) ?? name.slice(name.lastIndexOf(':') + 1);
    localNames.set(name, localName);
    const element = new XmlElement(localName, attributes, file.name, parser.line);
    const parent = open[open.length - 1];
    if (parent.children === NO_CHILDREN) [parent.children, parent.text] = [[element], ''];
    else (parent.children as XmlElement[]).push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    // A list that has grown keeps room for 16 more.
    const element = open.pop();
    if (element && element.children.length > 1) element.children = element.children.slice();
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  let isFirst = true;
  for (const piece of source.pieces()) {
    // Blanks before the declaration are not well-formed, yet common.
    parser.write(isFirst ? piece.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1') : piece);
    isFirst = false;
  }
  parser.close();
  const [root] = document.children;
  if (root.name !== rootName) throw root.fault(`stands where <${rootName}> is expected`);
  return root;
}
