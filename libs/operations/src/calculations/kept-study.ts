import { Study } from '@tieline/tables';
import { assemble } from '../studies/assembly';
import type { Recipe } from '../studies/assembly';
import { filesOf } from '../studies/shelf';
import type { Stored } from '../threads/stored';

/** The study of this thread's last task. */
let kept: { readonly key: string; readonly study: Study } | undefined;
/** Each task has a line of its own to the main thread, and a kept study reads on that of the present one. */
let present: Stored;

/** Assembled once for all tasks in a row that have the same key, so that its files are read once. */
export function keptStudy(key: string, recipe: Recipe, stored: Stored): Study {
  present = stored;
  if (kept?.key !== key) {
    forgetStudy();
    const reading: Stored = {
      ...stored,
      submission: (id) => present.submission(id),
      result: (runId, table) => present.result(runId, table),
    };
    kept = { key, study: new Study(filesOf(assemble(recipe, reading))) };
  }
  return kept.study;
}

export function forgetStudy(): void {
  kept = undefined;
}
