import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { borderValidationTable, columnsOf, rowsOf, Study, validationTable } from '@tieline/tables';
import type { TableDefinition } from '@tieline/tables';
import { gzipSync } from 'node:zlib';
import { PROCESSES } from '../calculations/calculate';
import { check } from '../inputs/check';
import type { Candidate } from '../inputs/check';
import { assemble } from '../studies/assembly';
import type { Recipe } from '../studies/assembly';
import { filesOf } from '../studies/shelf';
import { entryOf, shelfOf, tableIn } from '../studies/submitted';
import type { Input, Stored } from '../threads/stored';
import { effectOf } from './effect';

/** No stored submission has it. */
const CANDIDATE_ID = -1;

export interface PreviewRequest {
  readonly candidate: Candidate;
  /** Without the version that the candidate would replace. */
  readonly recipe: Recipe;
  readonly mtu: Mtu;
}

function calculateMtu(recipe: Recipe, stored: Stored, mtu: Mtu) {
  const study = new Study(filesOf(assemble(recipe, stored)));
  if (!study.mtus([]).includes(mtu)) throw new InputError(`mtu: ${mtu} is no MTU of ${recipe.day}`);
  return PROCESSES[recipe.process](study.with([], { mtus: [mtu] }));
}

/** A submission's check, and then a run's calculation for one MTU, without the candidate and with it. */
export async function previewValidation({ candidate, recipe, mtu }: PreviewRequest, stored: Stored) {
  const { faults, warnings } = check(candidate, stored);
  if (faults.length > 0) return { faults, warnings, effect: null };
  const { day, timeframe, provider, dataset, fileName, content } = candidate;
  const inputs = [...recipe.inputs, { id: CANDIDATE_ID, day, timeframe, provider, dataset, fileName }];
  const submission = (id: number) => (id === CANDIDATE_ID ? gzipSync(content) : stored.submission(id));
  const before = await calculateMtu(recipe, stored, mtu);
  const after = await calculateMtu({ ...recipe, inputs }, { ...stored, submission }, mtu);
  return { faults, warnings, effect: effectOf([before, after]) };
}

/** A submitted validation as `submitRows` takes it, whatever its file's format was. */
export function validationRows({ own, inputs }: { own: Input; inputs: readonly Input[] }, stored: Stored) {
  const definition: TableDefinition = own.dataset === 'validation' ? validationTable : borderValidationTable;
  const columns = Object.keys(columnsOf(definition));
  return rowsOf(tableIn(definition, entryOf(own, stored), shelfOf(inputs, stored))).map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name, cell]) => columns.includes(name) && cell !== null)),
  );
}
