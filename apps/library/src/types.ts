// What a program sees of Tieline. These declarations stand alone, so that the package needs none of our libraries'.
import type { Rows, RowsToGive, Settings } from '../generated/tables';

export type { Rows, RowsToGive, Settings };

/** Such as `energyBids`. The data handbook describes each table. */
export type TableName = keyof Rows;

/** Contents by name, as in a study folder: `grid.uct`, `lta.csv` or `2026-06-17/ntc.xlsx`. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Rows by table. They are checked like those of a file. */
export type Tables = { readonly [Name in TableName]?: readonly RowsToGive[Name][] };

/** A table or document replaces the study's own of that name. Of two here, the later in this list wins. */
export interface StudyContent {
  readonly files?: Files;
  /** Of an earlier calculation: one's output is the next one's input. */
  readonly results?: Results;
  readonly tables?: Tables;
  /** The keys of `study.json`. Those that are not given stay as they are, and `undefined` takes one away. */
  readonly settings?: Settings;
}

/** The inputs of calculations. It never changes, and its files are read when a calculation needs them. */
export interface Study {
  /** Another study, which differs from this one by `content`. */
  with(content: StudyContent): Study;
  /** An input table's rows as the calculations read them. A table that the study lacks has none. */
  rows<Name extends TableName>(name: Name): Rows[Name][];
}

export interface Results {
  readonly names: readonly TableName[];
  /** What the calculation has noticed and worked around. Read them before you trust the figures. */
  readonly warnings: readonly string[];
  /** Throws if `names` lacks the table. */
  rows<Name extends TableName>(name: Name): Rows[Name][];
  /** The file that `--out` would write. */
  csv(name: TableName): Uint8Array;
}

/** One step of `run`, under the name of its command. */
export interface Step {
  readonly name: string;
  readonly results: Results;
}

export interface Run {
  readonly steps: readonly Step[];
  /** Of all steps. */
  readonly warnings: readonly string[];
  /** Throws if the study had no inputs for this step. */
  step(name: string): Results;
  /** The page that `--out` writes as `report.html`. */
  html(): string;
}

export interface CalculationOptions {
  /** Told how many of a step's MTUs are done. */
  readonly onProgress?: (step: string, done: number, total: number) => void;
}

export interface ReportOptions extends CalculationOptions {
  /** The first delivery day, such as `2026-04-01`. Default: the study's. */
  readonly from?: string;
  readonly to?: string;
  /** Default: each report that the period has data for. */
  readonly kinds?: readonly ('forecast' | 'welfare' | 'reductions' | 'annual')[];
}

export interface ExampleOptions {
  readonly region?: 'core' | 'see';
  readonly seed?: number;
  readonly day?: string;
  readonly mtuMinutes?: 15 | 30 | 60;
}

/** A fault that can be mended in the input. */
export interface InputError extends Error {
  /** The message without the place. */
  readonly reason: string;
  readonly place?: Place;
}

export interface Place {
  readonly file: string;
  /** In a text file. */
  readonly line?: number;
  /** In a list of rows or a workbook. */
  readonly row?: number;
  readonly column?: string;
}

/** Rejects with an `InputError` if the study has a fault. */
export type Calculation = (study: Study, options?: CalculationOptions) => Promise<Results>;
