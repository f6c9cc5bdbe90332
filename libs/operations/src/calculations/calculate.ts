import { packRun } from '@tieline/platform/packing';
import type { ProcessName } from '@tieline/platform';
import * as processes from '@tieline/processes';
import { openFile } from '@tieline/tables';
import { zipSync } from 'fflate';
import { withSetAside } from '../shares/join';
import type { JoinedRun } from '../shares/join';
import { packShare } from '../shares/pack-share';
import type { PackedShare, Plan, Round } from '../shares/round';
import { storedSpread } from '../shares/stored-spread';
import { assemble } from '../studies/assembly';
import type { Recipe } from '../studies/assembly';
import { filesOf } from '../studies/shelf';
import type { Stored } from '../threads/stored';
import { forgetStudy, keptStudy } from './kept-study';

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

interface Task {
  readonly recipe: Recipe;
  readonly studyKey: string;
}

export interface RunTask extends Task, Plan {
  readonly productVersion: string;
  /** By key, the rounds whose results are in. Without it the run is not spread. */
  readonly complete?: Readonly<Record<string, number>>;
}

/** A run's results, or the shares that it needs first. */
export async function calculate(
  { recipe, studyKey, warnings, productVersion, complete }: RunTask,
  stored: Stored,
): Promise<JoinedRun | Round> {
  const { process, day } = recipe;
  const study = keptStudy(studyKey, recipe, stored);
  for (const warning of warnings) study.warn(warning);
  const { spread, next, setAside } = storedSpread(study, complete ?? {}, stored);
  const outcome = await Promise.race([
    PROCESSES[process](study, (...progress) => stored.progress(...progress), complete && spread),
    next,
  ]);
  if ('shares' in outcome) return outcome;
  forgetStudy();
  const run = packRun(study, outcome, { process, day, productVersion });
  return withSetAside(run, outcome, setAside, stored);
}

export async function calculateShare(
  { recipe, studyKey, share }: Task & { readonly share: processes.Share },
  stored: Stored,
): Promise<PackedShare> {
  const result = await processes.calculateShare(keptStudy(studyKey, recipe, stored), share);
  // A process that runs another's part, as a report does, reads its tables.
  return packShare(result, share.part === recipe.process ? processes.passedOnBy(share) : []);
}

/** A calculation's study as a zip. `tieline <process>` on its files gives the run's results. */
export function exportStudy(recipe: Recipe, stored: Stored): Uint8Array {
  const entries = assemble(recipe, stored);
  const files = filesOf(entries);
  // What came gzipped is written plain, unless its name says otherwise.
  const contentOf = (name: string) => (/\.gz$/i.test(name) ? files.read(name) : openFile(files, name).bytes);
  return zipSync(Object.fromEntries(entries.map(({ name }) => [name, contentOf(name)])), { level: 1 });
}
