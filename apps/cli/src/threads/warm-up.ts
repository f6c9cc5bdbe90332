import { range } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Solver, Term } from '@tieline/numerics';
import { setImmediate } from 'node:timers/promises';

const [ZONES, BIDS, ROWS] = [12, 1500, 60];
const MOST_ROUNDS = 40;

/** A made-up market of the usual shape. */
function clearOnce(solver: Solver, round: number): void {
  const draw = (place: number) => Math.abs(Math.sin(round + place * place));
  Programme.with(solver, (programme) => {
    const positions = range(ZONES).map(() => programme.addFreeVariable());
    const bids = range(BIDS).map((bid) => programme.addVariable({ upper: 1 + 99 * draw(bid) }));
    programme.addEquation(positions.map((position) => [position, 1]));
    positions.forEach((position, zone) => {
      const own = bids.filter((bid) => bid % ZONES === zone).map((bid): Term => [bid, 1]);
      programme.addEquation([...own, [position, -1]], 3000);
    });
    for (const step of range(3)) {
      for (const row of range(ROWS / 3)) {
        const terms = positions.map((position): Term => [position, draw(position + 97 * row + 7 * step) - 0.6]);
        programme.addConstraint(terms, { upper: 200 });
      }
      programme.minimise(bids.map((bid) => [bid, 100 * draw(bid + 0.5 + step) + 20 * (bid % ZONES)]));
    }
  });
}

/**
 * V8 compiles HiGHS as it runs, once for all threads. A thread that has to wait for the study anyway gives it something
 * to run.
 */
export async function warmUp(solver: Solver, isWaiting: () => boolean): Promise<void> {
  for (let round = 0; round < MOST_ROUNDS && isWaiting(); round++) {
    clearOnce(solver, round);
    await setImmediate();
  }
}
