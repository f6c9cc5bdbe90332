#!/usr/bin/env node
import { CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { EXIT_BAD_INPUT, EXIT_FAILURE } from './exit-codes';
import { createProgram } from './program';
import { outliveReaders, printToStderr } from './terminal';

function exitCodeOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  printToStderr(`error: ${process.env.TIELINE_DEBUG ? stack : message}`);
  return name === 'InputError' ? EXIT_BAD_INPUT : EXIT_FAILURE;
}

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

outliveReaders();
try {
  await createProgram(version).parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
