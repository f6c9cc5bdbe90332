import { SubmissionEntity } from '@tieline/platform';
import type { CalculationEntity, ServiceContext } from '@tieline/platform';
import { Any } from 'typeorm';
import { regionOf } from '../regions/regions';
import type { Recipe } from '../studies/assembly';
import type { Source } from '../threads/stored';

export async function sourceOf({ store }: ServiceContext, runId: number): Promise<Source> {
  const [{ day, process }, contents] = [await store.run(runId), await store.contents(runId)];
  return { runId, day, process, tables: contents.map(({ tableName }) => tableName) };
}

export async function sourcesOf(context: ServiceContext, runIds: readonly number[]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const runId of runIds) sources.push(await sourceOf(context, runId));
  return sources;
}

/** The exact versions that a calculation reads. */
export function submissionsOf(
  { database }: ServiceContext,
  { submissionIds }: CalculationEntity,
): Promise<SubmissionEntity[]> {
  return database.manager.find(SubmissionEntity, { where: { id: Any(submissionIds) }, order: { id: 'ASC' } });
}

export async function recipeOf(context: ServiceContext, calculation: CalculationEntity): Promise<Recipe> {
  const { process, day, timeframe, firstDay, fallback, sourceRunIds } = calculation;
  const sources = await sourcesOf(context, sourceRunIds);
  const region = await regionOf(context.database.manager, calculation.region);
  return {
    process,
    day,
    timeframe,
    firstDay,
    fallback,
    region,
    sources,
    inputs: await submissionsOf(context, calculation),
  };
}
