import { calculateShare } from '@tieline/processes';
import type { ShareResult, Spread } from '@tieline/processes';
import type { Study, Table } from '@tieline/tables';
import { createHash } from 'node:crypto';
import type { Stored } from '../threads/stored';
import { unpackShare } from './pack-share';
import type { SetAside } from './pack-share';
import type { Round, ShareAddress } from './round';

/** A spread that answers from the complete rounds. At any other, its process stands still for good and `next` resolves. */
export function storedSpread(assembled: Study, complete: Readonly<Partial<Record<string, number>>>, stored: Stored) {
  const setAside: (SetAside & ShareAddress)[] = [];
  const known = new Map<string, Table>();
  let ask: (round: Round) => void;
  const next = new Promise<Round>((resolve) => (ask = resolve));

  const spread: Spread = async (study, shares, onDone) => {
    const key = createHash('sha256').update(JSON.stringify(shares)).digest('hex');
    const roundId = complete[key];
    if (study === assembled && roundId === undefined)
      return new Promise<never>(() => ask({ key, shares, warnings: study.warnings }));
    const results: ShareResult[] = [];
    for (const [place, share] of shares.entries()) {
      // Other workers have only the assembled study, not one that the process has made from it.
      if (study !== assembled || roundId === undefined) results.push(await calculateShare(study, share));
      else {
        const own = unpackShare(stored.share({ roundId, place }), known);
        setAside.push(...own.setAside.map((table) => ({ ...table, roundId, place })));
        results.push(own.result);
      }
      if (results[place].fault) break;
      onDone(share);
    }
    return results;
  };
  return { spread, next, setAside };
}
