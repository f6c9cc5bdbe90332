import { CalculationEntity, outlastOutage } from '@tieline/platform';
import type { ServiceContext } from '@tieline/platform';
import type { ShareAddress } from '../shares/round';
import { countRound, dropRounds, returnShare, saveShare, takeShare } from '../shares/share-store';
import type { TakenShare } from '../shares/share-store';
import { endCalculation, giveUp, isFinal, MOST_ATTEMPTS, publicCause } from './ending';
import { queueJob } from './jobs';
import { isUnderWay, lockCalculation } from './request';
import type { JobSetting } from './run-job';
import { watchCalculation } from './watch';

/** Apart from the share's own transaction, so that workers store their results side by side. It is harmless to repeat. */
function report({ database, jobs }: ServiceContext, calculationId: number, roundId: number): Promise<void> {
  return database.manager.transaction(async (manager) => {
    if (!isUnderWay(await lockCalculation(manager, calculationId))) return;
    const { progress, isLast } = await countRound(manager, roundId);
    await manager.update(CalculationEntity, { id: calculationId }, { progress });
    if (isLast) await queueJob(jobs, manager, { calculationId, resumes: true });
  });
}

async function calculate(
  id: number,
  address: ShareAddress,
  { part, mtus, attempts, recipe }: TakenShare,
  { context, thread, studyKey, signal }: JobSetting,
): Promise<void> {
  const { database, log } = context;
  const watch = watchCalculation(context, id, signal);
  const facts = { run: id, part, mtus, attempts };
  try {
    const task = { recipe, studyKey, share: { part, mtus } };
    const packed = await thread.run('calculateShare', task, { signal: watch.signal });
    await outlastOutage(watch.signal, () =>
      database.manager.transaction((manager) => saveShare(manager, address, packed)),
    );
    log.info(facts, 'share ended');
  } catch (error) {
    if (isFinal(error)) return await endCalculation(context, id, () => ({ status: 'failed', error: error.message }));
    if (watch.signal.aborted && !signal.aborted) return;
    if (!signal.aborted) log.error({ err: error, ...facts }, 'share attempt failed');
    await returnShare(database.manager, address, signal.aborted ? null : publicCause(error));
    throw error;
  } finally {
    watch.stop();
  }
}

/** Calculates and stores one share. Each has its own attempts, so a worker's death costs the run none. */
export async function doShareJob(calculationId: number, address: ShareAddress, setting: JobSetting): Promise<void> {
  const { context, signal } = setting;
  const share = await takeShare(context.database.manager, address);
  if (share && share.productVersion !== context.productVersion) {
    // After an upgrade the run starts again, so that its results are of one release.
    return context.database.manager.transaction(async (manager) => {
      await lockCalculation(manager, calculationId);
      if (await dropRounds(manager, calculationId, context.productVersion))
        await queueJob(context.jobs, manager, { calculationId, resumes: true });
    });
  }
  if (share && share.attempts > MOST_ATTEMPTS) return giveUp(context, calculationId, share.error);
  if (share) await calculate(calculationId, address, share, setting);
  await outlastOutage(signal, () => report(context, calculationId, address.roundId));
}
