import { CalculationEntity, outlastOutage } from '@tieline/platform';
import type { JobAttempt, ServiceContext } from '@tieline/platform';
import type { JoinedRun } from '../shares/join';
import type { Round } from '../shares/round';
import { addRound, copyPieces, roundsOf } from '../shares/share-store';
import type { Recipe } from '../studies/assembly';
import type { Threads } from '../threads/threads';
import { endCalculation, giveUp, isFinal, MOST_ATTEMPTS, publicCause } from './ending';
import { queueJob } from './jobs';
import type { CalculationJob } from './jobs';
import { recipeOf } from './recipe';
import { isUnderWay, lockCalculation } from './request';
import { watchCalculation } from './watch';

/** A study of fewer gzipped bytes is calculated sooner than it is spread. */
const LEAST_BYTES_TO_SPREAD = 16 * 1024;

export interface JobSetting extends JobAttempt {
  readonly context: ServiceContext;
  readonly thread: Threads;
  /** Under it the thread keeps the study. */
  readonly studyKey: string;
}

async function begin(context: ServiceContext, id: number, isAttempt: boolean): Promise<CalculationEntity | undefined> {
  const calculation = await context.database.manager.transaction(async (manager) => {
    const own = await lockCalculation(manager, id);
    if (!isUnderWay(own)) return undefined;
    const anew = isAttempt ? { attempts: own.attempts + 1, progress: null } : {};
    return manager.save(Object.assign(own, { status: 'running', ...anew }));
  });
  if (!calculation || calculation.attempts <= MOST_ATTEMPTS) return calculation;
  await giveUp(context, id, calculation.error);
  return undefined;
}

async function prepare(context: ServiceContext, calculation: CalculationEntity) {
  const { database, productVersion } = context;
  const { plan, complete } = await roundsOf(database.manager, calculation.id, productVersion);
  const [{ spreads }] = await database.manager.query<{ spreads: boolean }[]>(
    'SELECT coalesce(sum(octet_length(gzipped)), 0) >= $2 AS spreads FROM submission WHERE id = ANY ($1)',
    [calculation.submissionIds, LEAST_BYTES_TO_SPREAD],
  );
  const { recipe, warnings } = plan ?? { recipe: await recipeOf(context, calculation), warnings: [] };
  return { recipe, warnings, productVersion, complete: spreads ? complete : undefined };
}

function queueRound(context: ServiceContext, calculationId: number, recipe: Recipe, round: Round): Promise<void> {
  return context.database.manager.transaction(async (manager) => {
    if (!isUnderWay(await lockCalculation(manager, calculationId))) return;
    const roundId = await addRound(manager, calculationId, context.productVersion, recipe, round);
    if (roundId === undefined) return;
    for (const place of round.shares.keys())
      await queueJob(context.jobs, manager, { calculationId, share: { roundId, place } });
  });
}

function succeed(context: ServiceContext, id: number, run: JoinedRun): Promise<void> {
  return endCalculation(context, id, async (manager) => {
    const { id: runId } = await context.store.save(manager, run);
    await copyPieces(manager, runId, run.pieces);
    return { status: 'succeeded', error: null, runId };
  });
}

/** Takes a calculation to its end, or to its next round of shares. */
export async function doRunJob(
  { calculationId: id, resumes = false }: CalculationJob,
  { context, thread, studyKey, signal, isRepeat }: JobSetting,
): Promise<void> {
  const { database, log } = context;
  const isAttempt = isRepeat || !resumes;
  const calculation = await begin(context, id, isAttempt);
  if (!calculation) return;
  const { process, attempts } = calculation;
  log.info({ run: id, process, attempts }, isAttempt ? 'run started' : 'run resumed');
  const watch = watchCalculation(context, id, signal);
  try {
    const task = await outlastOutage(watch.signal, () => prepare(context, calculation));
    // The shares have told their progress, and it must not start again.
    const progress = resumes ? undefined : watch.progress;
    const outcome = await thread.run('calculate', { ...task, studyKey }, { signal: watch.signal, progress });
    // An outage costs neither the results nor an attempt.
    await outlastOutage(watch.signal, () =>
      'shares' in outcome ? queueRound(context, id, task.recipe, outcome) : succeed(context, id, outcome),
    );
  } catch (error) {
    if (isFinal(error)) return await endCalculation(context, id, () => ({ status: 'failed', error: error.message }));
    if (watch.signal.aborted && !signal.aborted) return;
    // A shutdown is no fault of the calculation's, and does not count.
    const note = signal.aborted ? { attempts: attempts - 1 } : { error: publicCause(error) };
    if (!signal.aborted) log.error({ err: error, run: id, attempts }, 'run attempt failed');
    await database.manager.update(
      CalculationEntity,
      { id, status: 'running', attempts },
      { ...note, status: 'queued', progress: null },
    );
    throw error;
  } finally {
    watch.stop();
  }
}
