import type { Origin } from '../table';

/** A file's header and records, before any cell has been given a meaning. */
export interface Records {
  readonly header: readonly string[];
  readonly headerLine?: number;
  readonly records: readonly (readonly unknown[])[];
  readonly origin: Origin;
  /** The character between fields, where the file is text. */
  readonly separator?: string;
}

/** Whether a header names a column of the table that is being read. */
export type IsColumn = (header: string) => boolean;
