import type { ServiceContext } from '@tieline/platform';
import type { Threads } from '../threads/threads';
import { CALCULATION_QUEUE } from './jobs';
import type { CalculationJob } from './jobs';
import { doRunJob } from './run-job';
import { doShareJob } from './share-job';

/** Each thread takes one job at a time, and no job waits for another. */
export class Runner {
  constructor(
    private readonly context: ServiceContext,
    private readonly threads: readonly Threads[],
  ) {}

  async start(): Promise<void> {
    await Promise.all(this.threads.map((thread) => this.work(thread)));
  }

  private work(thread: Threads): Promise<void> {
    const { context } = this;
    // A table's warnings arise when it is read. Those of a job that has failed are lost, so its study is read anew.
    let failures = 0;
    return context.jobs.work<CalculationJob>(CALCULATION_QUEUE, async (job, attempt) => {
      const setting = { ...attempt, context, thread, studyKey: `${job.calculationId} ${failures}` };
      try {
        await (job.share ? doShareJob(job.calculationId, job.share, setting) : doRunJob(job, setting));
      } catch (error) {
        failures++;
        throw error;
      }
    });
  }
}
