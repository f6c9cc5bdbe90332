import * as processes from '@tieline/processes';
import type { Progress } from '@tieline/processes';
import { filesAt, fileStemOf, jsonChunks, Study, studyFilesAt } from '@tieline/tables';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Calculation } from './calculations';
import { summaryOf } from './summary';
import type { Crew } from './threads/crew';
import { onThreads } from './threads/on-threads';
import { WarningPrinter } from './warnings';
import { checkOutput, writeResults } from './write-results';
import type { ResultFiles } from './write-results';

export interface OutputOptions {
  readonly json?: boolean;
  readonly out?: string;
}

export interface CalculationOptions extends OutputOptions {
  readonly ac?: boolean;
  readonly threads?: number;
  readonly eachDay?: boolean;
}

const CLEAR_LINE = process.stderr.isTTY ? '\r\x1b[K' : '';

export const showProgress: Progress = (step, done, total) => {
  if (process.stderr.isTTY)
    process.stderr.write(done < total ? `${CLEAR_LINE}${step}: ${done} of ${total} MTUs` : CLEAR_LINE);
};

const warnings = new WarningPrinter((line) => process.stderr.write(`${CLEAR_LINE}${line}\n`));

export const finishWarnings = (): void => warnings.finish();

export function openStudy(path: string, singleFile?: string): Study {
  return Study.open(singleFile ? filesAt(path) : studyFilesAt(path), { singleFile, onWarning: warnings.warn });
}

interface Results extends ResultFiles {
  summary(): string;
  /** Ends the summary, unless the results go into one file. */
  readonly closing: string;
}

export async function deliver(path: string, { json, out }: OutputOptions, results: Results): Promise<void> {
  warnings.finish();
  const written = out === undefined ? undefined : await writeResults(path, out, results);
  const closing = written ? `Wrote ${written.join(', ')}.` : results.closing;
  for (const chunk of json ? jsonChunks(results.named) : [`${results.summary()}\n${closing}\n`]) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}

export function processOf(calculation: Calculation, { ac }: CalculationOptions): Calculation['process'] {
  return (ac ? calculation.acProcess : undefined) ?? calculation.process;
}

export async function calculate(calculation: Calculation, crew: Crew, options: CalculationOptions): Promise<void> {
  const { path } = crew;
  checkOutput(path, options.out);
  const tables = await processes[processOf(calculation, options)](
    openStudy(path, calculation.singleFile),
    showProgress,
    onThreads(crew),
  );
  const names = tables.map(({ definition }) => fileStemOf(definition.name)).join(', ');
  await deliver(path, options, {
    named: tables.map((table) => [table.definition.name, table]),
    summary: () => summaryOf({ name: calculation.name, tables }),
    closing: options.out
      ? `Wrote to ${options.out}: ${names}.`
      : `Add --out <folder> or --json for the tables: ${names}.`,
  });
}

export async function runAll(crew: Crew, options: CalculationOptions): Promise<void> {
  const { path } = crew;
  checkOutput(path, options.out);
  const study = openStudy(path);
  const steps = await processes.runStudy(study, showProgress, onThreads(crew));
  const report = options.out === undefined ? [] : [(await import('@tieline/report')).renderReport(study, steps)];
  await deliver(path, options, {
    named: steps.flatMap(({ name, tables }) =>
      tables.map((table) => [`${name}/${table.definition.name}`, table] as const),
    ),
    pages: [['report.html', report]],
    summary: () => steps.map(summaryOf).join('\n'),
    closing: options.out
      ? `Wrote the tables to ${options.out}. Open ${join(options.out, 'report.html')}.`
      : 'Add --out <folder> for the tables and the HTML report.',
  });
}
