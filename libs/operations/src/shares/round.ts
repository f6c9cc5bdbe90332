// A run that is spread never waits for its shares. When its process asks for shares that are not calculated yet, the
// job ends, and they are queued as a round. The last of them queues the run again: the process starts from the top,
// and this time gets their results.
import type { Mtu } from '@tieline/market';
import type { PackedResult } from '@tieline/platform';
import type { Share } from '@tieline/processes';
import type { Recipe } from '../studies/assembly';

/** What every job of a run works from, so that a region that is changed meanwhile cannot split it. */
export interface Plan {
  readonly recipe: Recipe;
  /** Those that arose before the round. A thread that has read the tables already would not give them again. */
  readonly warnings: readonly string[];
}

/** The shares that a process has asked for at once. */
export interface Round extends Pick<Plan, 'warnings'> {
  /** A digest of the shares, by which the process finds them again. */
  readonly key: string;
  readonly shares: readonly Share[];
}

export interface ShareAddress {
  readonly roundId: number;
  readonly place: number;
}

/** One MTU of a table that a share has packed for the store. */
export interface PieceAddress extends ShareAddress {
  readonly tableName: string;
  readonly mtu: Mtu;
}

export interface PackedShare {
  readonly result: Uint8Array;
  readonly hasFault: boolean;
  readonly pieces: readonly PackedResult[];
}
