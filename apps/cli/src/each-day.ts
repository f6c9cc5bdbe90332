import { InputError } from '@tieline/market';
import * as processes from '@tieline/processes';
import { csvBytes, fileStemOf } from '@tieline/tables';
import type { OutputFile } from '@tieline/tables';
import { join } from 'node:path';
import type { Calculation } from './calculations';
import { finishWarnings, openStudy, processOf, showProgress } from './study-commands';
import type { CalculationOptions } from './study-commands';
import { summaryOf } from './summary';
import { counted } from './text-table';
import type { Crew } from './threads/crew';
import { onThreads } from './threads/on-threads';
import { StagedFolder } from './write-folder';
import { formatOf, refuseOverInput } from './write-results';

const EXIT_INTERRUPTED = 130;

/** Calculates one day's folder after another, so that only one day is in memory. */
export async function calculateEachDay(calculation: Calculation, crew: Crew, options: CalculationOptions) {
  const [{ path }, { out, json }] = [crew, options];
  if (out === undefined || json || formatOf(out))
    throw new InputError('--each-day writes a folder for each day, so it needs --out <folder> and takes no --json');
  const study = openStudy(path);
  const days = [...(study.files.days?.keys() ?? [])];
  if (days.length === 0)
    throw new InputError('--each-day needs folders such as 2026-06-17 in the study', { file: path });
  refuseOverInput(
    path,
    out,
    days.map((day) => join(out, day, 'any')),
  );
  const staged = new StagedFolder(out);
  const calculateDay = async (day: string) => {
    const spread = onThreads(crew, day);
    const tables = await processes[processOf(calculation, options)](study.onDay(day), showProgress, spread);
    const files = tables.map((table): OutputFile => [
      join(day, `${fileStemOf(table.definition.name)}.csv`),
      csvBytes(table),
    ]);
    refuseOverInput(
      path,
      out,
      files.map(([name]) => join(out, name)),
    );
    await staged.write(files);
    process.stdout.write(`${summaryOf({ name: `${calculation.name} on ${day}`, tables })}\n`);
  };
  process.once('SIGINT', () => process.exit(EXIT_INTERRUPTED)).once('exit', () => staged.discard());
  for (const day of days) await calculateDay(day);
  staged.commit();
  finishWarnings();
  process.stdout.write(`Wrote ${counted(days.length, 'day')} to ${out}.\n`);
}
