import { packRun } from '@tieline/platform';
import type { PackedRun, ProcessName } from '@tieline/platform';
import * as processes from '@tieline/processes';
import { openFile, Study } from '@tieline/tables';
import { zipSync } from 'fflate';
import { assemble } from '../studies/assembly';
import type { Recipe } from '../studies/assembly';
import { filesOf } from '../studies/shelf';
import type { Stored } from '../threads/stored';

/** The very functions behind the commands of the same names. */
export const PROCESSES: Readonly<Record<ProcessName, processes.Process>> = {
  'day-ahead': processes.dayAhead,
  forecast: processes.forecast,
  allocate: processes.allocate,
  couple: processes.couple,
  intraday: processes.intraday,
  balancing: processes.balancing,
  ntc: processes.ntc,
  'validate-forecast': processes.validateForecast,
  settle: processes.settle,
  report: (study, progress) => processes.periodicReports(study, progress),
};

export async function calculate(
  recipe: Recipe & { readonly productVersion: string },
  stored: Stored,
): Promise<PackedRun> {
  const { process, day, productVersion } = recipe;
  const study = new Study(filesOf(assemble(recipe, stored)));
  const tables = await PROCESSES[process](study, (...progress) => stored.progress(...progress));
  return packRun(study, { name: process, tables }, { day, productVersion });
}

/** A calculation's study as a zip. `tieline <process>` on its files gives the run's results. */
export function exportStudy(recipe: Recipe, stored: Stored): Uint8Array {
  const entries = assemble(recipe, stored);
  const files = filesOf(entries);
  // What came gzipped is written plain, unless its name says otherwise.
  const contentOf = (name: string) => (/\.gz$/i.test(name) ? files.read(name) : openFile(files, name).bytes);
  return zipSync(Object.fromEntries(entries.map(({ name }) => [name, contentOf(name)])), { level: 1 });
}
