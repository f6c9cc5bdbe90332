import { InputError } from '@tieline/market';

export const MIB = 2 ** 20;
export const MOST_UNPACKED_BYTES = 4096 * MIB;
export const MOST_ENTRIES = 100_000;

/** Real tables pack up to some fiftyfold and a run of one byte a thousandfold, so the ratio shows a bomb at once. */
const MOST_RATIO = 250;
const ANY_RATIO_UP_TO_BYTES = 64 * MIB;

/** What a file of `packed` bytes may unpack to. */
export function mostUnpacked(packed: number, most = MOST_UNPACKED_BYTES): number {
  return Math.min(most, Math.max(ANY_RATIO_UP_TO_BYTES, MOST_RATIO * packed));
}

export function tooLarge(file: string, packed: number, most = MOST_UNPACKED_BYTES): InputError {
  const limit = mostUnpacked(packed, most) === most ? `${most / MIB} MiB` : `${MOST_RATIO} times its size`;
  return new InputError(`it unpacks to more than the limit of ${limit}`, { file });
}
