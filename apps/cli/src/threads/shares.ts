import { calculateShare } from '@tieline/processes';
import type { Share, ShareResult } from '@tieline/processes';
import { receivedTable, sentTable } from '@tieline/tables';
import type { SentTable, Study, StudySnapshot, Table } from '@tieline/tables';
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
  /** Takes each `Message`. */
  readonly port: MessagePort;
}

export type Done = readonly [place: number, result: ShareResult];

/** A table that a thread's last result had too, such as the CNECs' names, is sent as its place there. */
export type Message = readonly [
  place: number,
  result: Omit<ShareResult, 'tables'>,
  tables: readonly (SentTable | number)[],
];

export function encoder(): (done: Done) => Message {
  let last: readonly Table[] = [];
  return ([place, { tables, ...rest }]) => {
    const sent = tables.map((table) => (last.includes(table) ? last.indexOf(table) : sentTable(table)));
    last = tables;
    return [place, rest, sent];
  };
}

export function decoder(): (message: Message) => Done {
  let last: readonly Table[] = [];
  return ([place, rest, sent]) => {
    last = sent.map((table) => (typeof table === 'number' ? last[table] : receivedTable(table)));
    return [place, { ...rest, tables: last }];
  };
}

/** Takes shares until none is left. After a fault no thread takes another. */
export async function* takeShares(study: Study, { shares, next }: Pick<Assignment, 'shares' | 'next'>) {
  for (let place; (place = Atomics.add(next, 0, 1)) < shares.length;) {
    const result = await calculateShare(study, shares[place]);
    if (result.fault) Atomics.store(next, 0, shares.length);
    yield [place, result] satisfies Done;
  }
}
