import type { ProcessName, SubmissionEntity } from '@tieline/platform';
import type { PieceAddress, ShareAddress } from '../shares/round';

/** What a thread knows of a submission. It asks for the content when it needs it. */
export type Input = Pick<SubmissionEntity, 'id' | 'day' | 'timeframe' | 'provider' | 'dataset' | 'fileName'>;

/** A stored run, and the names of its tables. */
export interface Source {
  readonly runId: number;
  readonly day: string;
  readonly process: ProcessName;
  readonly tables: readonly string[];
}

/** A thread's view of the store. Each call waits for the main thread, which alone has the database. */
export interface Stored {
  submission(id: number): Uint8Array;
  /** A table as it is packed, MTU after MTU. */
  result(runId: number, table: string): Uint8Array[];
  share(address: ShareAddress): Uint8Array;
  piece(address: PieceAddress): Uint8Array;
  progress(step: string, done: number, total: number): void;
}

export type Question = { [Name in keyof Stored]: { name: Name; given: Parameters<Stored[Name]> } }[keyof Stored];
