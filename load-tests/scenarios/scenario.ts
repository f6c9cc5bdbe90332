import type { DaySize } from '../data/synthetic-day.ts';
import type { Figure } from '../runner/figures.ts';
import type { Outcome } from '../runner/k6.ts';
import type { Stage } from '../runner/stage.ts';

export const [DAY, NEXT_DAY] = ['2026-06-17', '2026-06-18'];

/** 96 MTUs, 12,000 CNECs and 46,080 reserve bids. */
export const FULL_DAY: DaySize = { mtuMinutes: 15, cnecs: 12_000, bidsPerAuction: 10 };

/** What the command line may change. */
export interface Sizes {
  readonly cnecs?: number;
  readonly mtus?: number;
  readonly seconds?: number;
}

/** Seeds its data, has its k6 script run on a plan, and gives the figures. */
export interface Scenario {
  /** Settings of the services that differ from the defaults. */
  readonly env?: NodeJS.ProcessEnv;
  run(stage: Stage, sizes: Sizes, k6: (plan: object) => Promise<Outcome>): Promise<Figure[]>;
}
