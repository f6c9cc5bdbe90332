import type { Command } from 'commander';

const WIDTH = 80;
const LABEL_WIDTH = 10;

/** Tables go by the names of their files, and documents with their extension. An entry may be `ntc or domain`. */
export interface Help {
  readonly reads?: readonly string[];
  readonly optional?: readonly string[];
  /** The main ones. */
  readonly gives?: readonly string[];
  readonly note?: string;
  readonly examples: readonly string[];
}

function wrapped(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + piece.length < width) lines[last] += ` ${piece}`;
    else lines.push(piece);
  }
  return lines;
}

function listOf(label: string, entries: readonly string[] = []): string[] {
  const pieces = entries.map((entry, at) => (at < entries.length - 1 ? `${entry},` : entry));
  return wrapped(pieces, WIDTH - LABEL_WIDTH).map((line, at) => (at === 0 ? label : '').padEnd(LABEL_WIDTH) + line);
}

function textOf({ reads, optional, gives, note, examples }: Help): string {
  const sections = [
    [...listOf('Reads:', reads), ...listOf('Optional:', optional), ...listOf('Gives:', gives)],
    wrapped(note?.split(' ') ?? [], WIDTH),
    [examples.length > 1 ? 'Examples:' : 'Example:', ...examples.map((example) => `  ${example}`)],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).join('\n');
}

export function addCommand(program: Command, name: string, summary: string, help: Help): Command {
  return program
    .command(name)
    .description(summary)
    .addHelpText('after', () => textOf(help))
    .showHelpAfterError(`See "tieline ${name} --help".`);
}
