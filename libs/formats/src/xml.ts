import { InputError, parseMtu } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { SaxesParser } from 'saxes';
import { decodeText, parseDecimal } from './text';
import type { SourceFile } from './text';

/** The start is included, the end is not. */
export interface Interval {
  readonly start: Mtu;
  readonly end: Mtu;
}

export function holds(interval: Interval | undefined, mtu: Mtu): boolean {
  return !interval || (interval.start <= mtu && mtu < interval.end);
}

/** An element under its local name. Its readers name the file, line and element of a fault. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  text = '';

  constructor(
    readonly name: string,
    readonly attributes: Readonly<Partial<Record<string, string>>>,
    readonly at: Place,
  ) {}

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

/** Reads a document whose root must be `rootName`. No entity is resolved. */
export function readXml(file: SourceFile, rootName: string): XmlElement {
  const parser = new SaxesParser();
  const document = new XmlElement('', {}, { file: file.name });
  const open = [document];
  const addText = (text: string) => (open[open.length - 1].text += text);
  parser.on('error', ({ message }) => {
    throw new InputError(`this is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`, {
      file: file.name,
      line: parser.line,
    });
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element = new XmlElement(name.replace(/^.*:/, ''), attributes, { file: file.name, line: parser.line });
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(decodeText(file).replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1')).close();
  const [root] = document.children;
  if (root.name !== rootName) throw root.fault(`stands where <${rootName}> is expected`);
  return root;
}
