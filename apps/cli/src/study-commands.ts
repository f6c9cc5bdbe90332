import { InputError } from '@tieline/market';
import * as processes from '@tieline/processes';
import type { Progress } from '@tieline/processes';
import { csvChunks, filesAt, fileStemOf, isFolder, jsonChunks, Study } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Calculation } from './calculations';
import { summaryOf } from './summary';
import { WarningPrinter } from './warnings';
import { writeFolder } from './write-folder';
import type { OutputFile } from './write-folder';

export interface OutputOptions {
  readonly json?: boolean;
  readonly out?: string;
}

export interface CalculationOptions extends OutputOptions {
  readonly ac?: boolean;
}

const CLEAR_LINE = process.stderr.isTTY ? '\r\x1b[K' : '';

export const showProgress: Progress = (step, done, total) => {
  if (process.stderr.isTTY)
    process.stderr.write(done < total ? `${CLEAR_LINE}${step}: ${done} of ${total} MTUs` : CLEAR_LINE);
};

const warnings = new WarningPrinter((line) => process.stderr.write(`${CLEAR_LINE}${line}\n`));

export function openStudy(path: string, singleFile?: string): Study {
  const isStudyFolder = isFolder(path);
  if (!isStudyFolder && !singleFile)
    throw new InputError('this command needs a study folder, not a file', { file: path });
  const study = new Study(filesAt(path), {
    singleFile: isStudyFolder ? undefined : singleFile,
    onWarning: warnings.warn,
  });
  study.warnOfUnknownTables();
  return study;
}

/** A result such as `ntc.csv` has the name of an input, and would replace it or be read in its place. */
function refuseOutputOverInput(path: string, out: string, files: readonly OutputFile[]): void {
  const same = (a: string, b: string) => existsSync(a) && realpathSync(a) === realpathSync(b);
  if (files.some(([name]) => same(join(out, name), path) || same(dirname(join(out, name)), path))) {
    throw new InputError('results would be written over the input; choose another folder for --out', { file: out });
  }
}

export function csvFile(table: Table, folder = '.'): OutputFile {
  return [join(folder, `${fileStemOf(table.definition.name)}.csv`), csvChunks(table)];
}

interface Results {
  readonly named: readonly (readonly [string, Table])[];
  readonly files: readonly OutputFile[];
  summary(): string;
  /** Ends the summary. */
  readonly closing: string;
}

export async function deliver(path: string, { json, out }: OutputOptions, results: Results): Promise<void> {
  warnings.finish();
  if (out !== undefined) {
    refuseOutputOverInput(path, out, results.files);
    writeFolder(out, results.files);
  }
  for (const chunk of json ? jsonChunks(results.named) : [`${results.summary()}\n${results.closing}\n`]) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}

export async function calculate(calculation: Calculation, path: string, options: CalculationOptions): Promise<void> {
  const chosen = (options.ac ? calculation.acProcess : undefined) ?? calculation.process;
  const tables = await processes[chosen](openStudy(path, calculation.singleFile), showProgress);
  const names = tables.map(({ definition }) => fileStemOf(definition.name)).join(', ');
  await deliver(path, options, {
    named: tables.map((table) => [table.definition.name, table]),
    files: tables.map((table) => csvFile(table)),
    summary: () => summaryOf({ name: calculation.name, tables }),
    closing: options.out
      ? `Wrote to ${options.out}: ${names}.`
      : `Add --out <folder> or --json for the tables: ${names}.`,
  });
}

export async function runAll(path: string, options: OutputOptions): Promise<void> {
  const study = openStudy(path);
  const steps = await processes.runStudy(study, showProgress);
  const report = options.out === undefined ? [] : [(await import('@tieline/report')).renderReport(study, steps)];
  await deliver(path, options, {
    named: steps.flatMap(({ name, tables }) =>
      tables.map((table) => [`${name}/${table.definition.name}`, table] as const),
    ),
    files: [
      ...steps.flatMap(({ name, tables }) => tables.map((table) => csvFile(table, name))),
      ['report.html', report],
    ],
    summary: () => steps.map(summaryOf).join('\n'),
    closing: options.out
      ? `Wrote the tables to ${options.out}. Open ${join(options.out, 'report.html')}.`
      : 'Add --out <folder> for the tables and the HTML report.',
  });
}
