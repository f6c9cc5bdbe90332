// All that a command prints. This file loads no library.
import type { Progress } from '@tieline/processes';
import { EXIT_FAILURE } from './exit-codes';

const CLEAR_LINE = '\r\x1b[K';

let hasStatus = false;

function clearStatus(): void {
  if (hasStatus) process.stderr.write(CLEAR_LINE);
  hasStatus = false;
}

/** What is going on, on a terminal only. The next thing that is printed replaces it. */
export function showStatus(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (!isTTY || process.env.TERM === 'dumb') return;
  // A line that wraps could not be taken back.
  process.stderr.write(CLEAR_LINE + text.slice(0, (columns || 80) - 1));
  hasStatus = true;
}

export const showProgress: Progress = (step, done, total) => showStatus(`${step}: ${done} of ${total} MTUs`);

export function print(text: string): void {
  clearStatus();
  process.stdout.write(text);
}

/** For much text: it keeps pace with the reader, and stops when that has gone. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  clearStatus();
  for (const chunk of chunks) if (await new Promise((resolve) => process.stdout.write(chunk, resolve))) return;
}

export function printToStderr(line: string): void {
  clearStatus();
  process.stderr.write(`${line}\n`);
}

/** A reader such as `head` may close its pipe early. The work goes on to its end, and keeps its exit code. */
export function outliveReaders(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      if (code === 'EPIPE' || process.exitCode) return;
      process.exitCode = EXIT_FAILURE;
      if (stream === process.stdout) printToStderr(`error: the output is cut short (${message})`);
    });
  }
}
