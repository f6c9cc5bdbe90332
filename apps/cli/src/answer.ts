// The way of every command that turns a study into tables: open it, calculate, write, and say what came of it.
import { InputError } from '@tieline/market';
import { fileStemOf, jsonChunks, Study } from '@tieline/tables';
import type { OutputFile, Table } from '@tieline/tables';
import { join } from 'node:path';
import { studyAt } from './open-study';
import type { SingleFile } from './open-study';
import { spooled } from './output/spool';
import { writableBaseOf, writeFolder } from './output/write-folder';
import { checkOutput, formatOf, looseFilesOf, refuseOverInput, writeResults } from './output/write-results';
import type { ResultFiles } from './output/write-results';
import { counted } from './summaries/text-table';
import { print, printChunks, showStatus } from './terminal';
import { WarningPrinter } from './warnings';

const MOST_NAMED_TABLES = 8;
const LACKS_AN_INPUT = /^(the study (has no|needs)|nothing to run)/;
const FOR_DAY_FOLDERS = "to calculate the study's day folders, add --each-day";

export interface OutputOptions {
  readonly json?: boolean;
  readonly out?: string;
  readonly eachDay?: boolean;
}

export interface Request {
  readonly command: string;
  readonly path: string;
  readonly singleFile?: SingleFile;
  /** It calculates one day, and reads a day's folder only with `--each-day`. */
  readonly isForOneDay?: boolean;
}

export interface Results {
  readonly named: ResultFiles['named'];
  /** The HTML reports, which are made only to be written. */
  readonly pages?: () => Promise<OutputFile[]>;
  summary(): string;
}

/** `day` is that of `--each-day`. */
export type Work = (study: Study, day?: string) => Promise<Results>;

export function byName(tables: readonly Table[]): Results['named'] {
  return tables.map((table) => [table.definition.name, table]);
}

async function filesOf({ named, pages }: Results): Promise<ResultFiles> {
  if (pages) showStatus('drawing the report');
  return { named, pages: await pages?.() };
}

function closingOf({ named, pages }: Results, out: string | undefined, toOpen: readonly string[]): string {
  const names = named.length <= MOST_NAMED_TABLES ? `: ${named.map(([name]) => fileStemOf(name)).join(', ')}` : '';
  const tables = counted(named.length, 'table');
  if (out !== undefined)
    return `Wrote ${tables} to ${out}${names}.${toOpen.length > 0 ? ` Open ${toOpen.join(', ')}.` : ''}`;
  return pages
    ? `Add --out <folder> for the HTML report and ${tables}${names}.`
    : `Add --out <folder> or --json for ${tables}${names}.`;
}

async function deliver(path: string, { json, out }: OutputOptions, results: Results): Promise<void> {
  const toOpen = out === undefined ? [] : await writeResults(path, out, await filesOf(results));
  await printChunks(json ? jsonChunks(results.named) : [`${results.summary()}\n${closingOf(results, out, toOpen)}\n`]);
}

/** Calculates one day's folder after another, so that only one day is in memory. Gives the files of all days. */
async function calculateEachDay(study: Study, path: string, out: string, work: Work): Promise<OutputFile[]> {
  const days = [...(study.files.days?.keys() ?? [])];
  if (days.length === 0)
    throw new InputError('--each-day needs folders such as 2026-06-17 in the study', { file: path });
  const refuse = (names: string[]) =>
    refuseOverInput(
      path,
      out,
      names.map((name) => join(out, name)),
    );
  refuse(days.map((day) => join(day, 'any')));
  const calculateDay = async (day: string) => {
    showStatus(`reading ${join(path, day)}`);
    const results = await work(study.onDay(day), day);
    const files = looseFilesOf(await filesOf(results)).map(([name, chunks]): OutputFile => [join(day, name), chunks]);
    refuse(files.map(([name]) => name));
    print(`${results.summary()}\n`);
    showStatus(`putting ${day} aside`);
    return spooled(files, writableBaseOf(out));
  };
  const files: OutputFile[] = [];
  for (const day of days) files.push(...(await calculateDay(day)));
  return files;
}

function withAdvice(error: unknown, advice: string): unknown {
  if (!(error instanceof InputError) || !LACKS_AN_INPUT.test(error.reason)) return error;
  return new InputError(`${error.reason}; ${advice}`, error.place);
}

export async function answer(request: Request, options: OutputOptions, work: Work): Promise<void> {
  const [{ command, path }, { out, json, eachDay }] = [request, options];
  if (eachDay && (out === undefined || json || formatOf(out)))
    throw new InputError('--each-day writes a folder for each day, so it needs --out <folder> and takes no --json');
  if (out !== undefined) checkOutput(path, out);
  showStatus(`reading ${path}`);
  const warnings = new WarningPrinter();
  const { files, singleFile } = studyAt(path, request.singleFile);
  const study = Study.open(files, { singleFile, onWarning: warnings.warn });
  const dayCount = files.days?.size ?? 0;
  const skipsDays = request.isForOneDay && dayCount > 0 && !eachDay;
  const advice = skipsDays ? FOR_DAY_FOLDERS : `"tieline ${command} --help" names the files that it reads`;
  const finish = async <Result>(working: Promise<Result>) => {
    try {
      return await working;
    } catch (error) {
      throw withAdvice(error, advice);
    } finally {
      warnings.finish();
    }
  };

  if (eachDay && out !== undefined) {
    await writeFolder(out, await finish(calculateEachDay(study, path, out, work)));
    return print(`Wrote ${counted(dayCount, 'day')} to ${out}.\n`);
  }
  const results = await finish(work(study));
  // The study itself warns of a folder whose day is calculated without it.
  if (skipsDays && results.named.every(([, { columns }]) => !columns.mtu?.some(Boolean)))
    warnings.warn(`only the files at the top are used; ${FOR_DAY_FOLDERS}`);
  await deliver(path, options, results);
}
