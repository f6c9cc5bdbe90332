import { calculateShare } from '@tieline/processes';
import type { Share, ShareResult } from '@tieline/processes';
import type { Study, StudySnapshot } from '@tieline/tables';
import type { MessagePort } from 'node:worker_threads';

/** What a thread is told for one step. */
export interface Assignment {
  readonly path: string;
  /** The day whose folder is read, if any. */
  readonly day?: string;
  readonly snapshot: StudySnapshot;
  readonly shares: readonly Share[];
  /** The place of the next share that nobody has taken, in memory that all threads see. */
  readonly next: Int32Array;
  /** Takes each `Done`. */
  readonly port: MessagePort;
}

export type Done = readonly [place: number, result: ShareResult];

/** Takes shares until none is left. After a fault no thread takes another. */
export async function* takeShares(study: Study, { shares, next }: Pick<Assignment, 'shares' | 'next'>) {
  for (let place; (place = Atomics.add(next, 0, 1)) < shares.length;) {
    const result = await calculateShare(study, shares[place]);
    if (result.fault) Atomics.store(next, 0, shares.length);
    yield [place, result] satisfies Done;
  }
}
