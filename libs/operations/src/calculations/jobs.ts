import type { JobQueue } from '@tieline/platform';
import type { EntityManager } from 'typeorm';
import type { ShareAddress } from '../shares/round';

export const CALCULATION_QUEUE = 'calculation';

export interface CalculationJob {
  readonly calculationId: number;
  /** One share of it, in place of the calculation itself. */
  readonly share?: ShareAddress;
  /** Its shares are in, so this is no new attempt. */
  readonly resumes?: boolean;
}

/** Together they fill a priority's 31 bits. */
const [RUNS, PLACES] = [2 ** 22, 2 ** 9];

/** The earliest run comes first, and its shares in order, so that a thread seldom has to read another study. */
export function queueJob(jobs: JobQueue, manager: EntityManager, job: CalculationJob): Promise<void> {
  const rank = (job.calculationId % RUNS) * PLACES + Math.min(job.share ? job.share.place + 1 : 0, PLACES - 1);
  return jobs.enqueue(manager, CALCULATION_QUEUE, job, -rank);
}
