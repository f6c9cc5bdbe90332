import { InputError, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { mergeTables } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { Spread } from './spread';

/** Told after each MTU how far a step has come. */
export type Progress = (step: string, done: number, total: number) => void;

/** What a command calculates: tables in, tables out. Warnings go to the study. */
export type Process = (study: Study, progress?: Progress, spread?: Spread) => Promise<Table[]>;

/** One step of `run`, under the name of its command. */
export interface Step {
  readonly name: string;
  readonly tables: readonly Table[];
}

/** Runs `work`, and names the MTU in an input error that points at no row. */
export function inMtu<Result>(mtu: Mtu, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (
      !(error instanceof InputError) ||
      mtu === UNDATED ||
      error.reason.endsWith(`(MTU ${mtu})`) ||
      (error.place?.line ?? error.place?.row)
    )
      throw error;
    throw new InputError(`${error.reason} (MTU ${mtu})`, error.place);
  }
}

/** Calculates MTU after MTU, and joins their tables. */
export function eachMtu(
  step: string,
  mtus: readonly Mtu[],
  progress: Progress | undefined,
  calculate: (mtu: Mtu) => Table[],
): Table[] {
  progress?.(step, 0, mtus.length);
  const tables = mtus.flatMap((mtu, done) => {
    const own = inMtu(mtu, () => calculate(mtu));
    progress?.(step, done + 1, mtus.length);
    return own;
  });
  return mergeTables(tables);
}

export function stamped<Row>(mtu: Mtu, rows: readonly Row[]): (Row & { mtu: Mtu })[] {
  return rows.map((row) => ({ mtu, ...row }));
}
