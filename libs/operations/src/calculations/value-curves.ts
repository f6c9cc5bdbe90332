import { valueCurvesOf } from '@tieline/processes';
import type { CurveRequest, MtuValueCurves } from '@tieline/processes';
import { allocationsTable, Study } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { assemble, resultOf } from '../studies/assembly';
import type { Recipe } from '../studies/assembly';
import { filesOf } from '../studies/shelf';
import type { Stored } from '../threads/stored';

/** `runId` holds the allocation that `recipe` has led to. */
export function valueCurves(
  { recipe, runId, request }: { readonly recipe: Recipe; readonly runId: number; readonly request: CurveRequest },
  stored: Stored,
): Promise<MtuValueCurves> {
  const allocations = resultOf(stored, runId, allocationsTable.name) as Table<typeof allocationsTable>;
  return valueCurvesOf(new Study(filesOf(assemble(recipe, stored))), allocations, request);
}
