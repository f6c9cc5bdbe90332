import type { Study, Table } from '@tieline/tables';

/** Told after each MTU how far a step has come. */
export type Progress = (step: string, done: number, total: number) => void;

/** What a command calculates: tables in, tables out. Warnings go to the study. */
export type Process = (study: Study, progress?: Progress) => Promise<Table[]>;

/** One step of `run`, under the name of its command. */
export interface Step {
  readonly name: string;
  readonly tables: readonly Table[];
}
