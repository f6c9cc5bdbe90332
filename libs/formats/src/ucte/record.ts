import { InputError } from '@tieline/market';
import type { Place } from '@tieline/market';
import { linesOf, parseDecimal } from '../text';
import type { SourceFile } from '../text';

/** A field's name, and its columns from 0 with the end left out. */
export type Field = readonly [name: string, start: number, end: number];

/** One line of fixed columns. It may stop early. */
export class UcteRecord {
  constructor(
    private readonly line: string,
    readonly at: Place,
  ) {}

  fault([column]: Field, reason: string): InputError {
    return new InputError(reason, { ...this.at, column });
  }

  /** With its blanks, which are part of a node's code. */
  raw([, start, end]: Field): string {
    return this.line.slice(start, end).padEnd(end - start);
  }

  text(field: Field): string {
    return this.raw(field).trim();
  }

  optionalNumber(field: Field): number | undefined {
    const [, start, end] = field;
    // A shift by one column still leaves a number, without its sign or its last digit.
    if (`${this.line.charAt(start - 1)}${this.line.charAt(end)}`.trim() !== '') {
      const around = this.line.slice(start - 1, end + 1);
      throw this.fault(field, `"${around}" does not keep to its place in the line; are the columns shifted?`);
    }
    const text = this.text(field);
    if (text === '') return undefined;
    const value = parseDecimal(text);
    if (Number.isNaN(value)) throw this.fault(field, `"${text}" is not a number; are the columns shifted?`);
    return value;
  }

  number(field: Field): number {
    const value = this.optionalNumber(field);
    if (value === undefined) throw this.fault(field, 'a value is needed here');
    return value;
  }
}

export type Block = 'N' | 'L' | 'T' | 'R';

/** The records of each block. Comments, tap tables and exchanges are passed over. */
export function readBlocks(file: SourceFile): Record<Block, UcteRecord[]> & { endsInNodes: boolean } {
  const blocks: Record<Block, UcteRecord[]> = { N: [], L: [], T: [], R: [] };
  let current: UcteRecord[] | undefined;
  linesOf(file).forEach((line, index) => {
    const at = { file: file.name, line: index + 1 };
    // Old tools end a file with Ctrl-Z.
    if (line.replace('\u001a', '').trim() === '') return;
    const header = /^##(TT|[A-Z]|.*)/.exec(line)?.[1];
    if (header === undefined) {
      if (!current) throw new InputError('a UCTE-DEF file starts with ##C or ##N', at);
      current.push(new UcteRecord(line, at));
    } else if (header === 'Z') {
      current = blocks.N;
    } else if (Object.hasOwn(blocks, header)) {
      current = blocks[header as Block];
    } else if (['C', 'TT', 'E'].includes(header)) {
      current = [];
    } else {
      throw new InputError(`"${line.trim()}" is no block of UCTE-DEF`, at);
    }
  });
  return { ...blocks, endsInNodes: current === blocks.N };
}
