import type { Mtu, MtuMinutes } from '@tieline/market';
import type { ProcessName } from '../records/vocabulary';

/** What a run records about itself. */
export interface RunFacts {
  readonly process: ProcessName;
  readonly day: string;
  readonly mtus: Mtu[];
  readonly mtuMinutes: MtuMinutes;
  /** Every zone and hub that its results name. */
  readonly zones: string[];
  readonly title: string | null;
  readonly synthetic: boolean;
  /** `study.json` with the defaults of the release that calculated the run. */
  readonly settings: object;
  readonly warnings: string[];
  readonly productVersion: string;
}

export interface Run extends RunFacts {
  readonly id: number;
  readonly storedAt: Date;
}

/** The presolved rows are stored a second time by themselves: they are 1 in 300 of a domain, and the most asked for. */
export type Selection = 'all' | 'presolved';

/** The rows of one table in one MTU. */
export interface PackedResult {
  readonly tableName: string;
  readonly selection: Selection;
  /** `UNDATED` for rows without one. */
  readonly mtu: Mtu;
  readonly rowCount: number;
  readonly packed: Uint8Array;
}

/** A run that is ready to be stored. It is plain data, and comes from a worker as it is. */
export interface PackedRun {
  readonly facts: RunFacts;
  readonly results: readonly PackedResult[];
}
