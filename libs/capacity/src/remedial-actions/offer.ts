import { cached, unique } from '@tieline/market';
import { curativeStageOf } from '../cnec';
import { actionCount, conflict, measuresOf } from './plan';
import type { Measure, Stage } from './plan';
import type { NraoCase } from './plan-flows';
import type { RemedialAction } from './problem';

/** The measures that are available in each stage. */
export class Offer {
  /** The contingencies that have curative CNECs and curative measures. */
  readonly curable: ReadonlySet<string>;
  private readonly measures = new Map<Stage, Measure[]>();

  constructor(
    private readonly nraoCase: NraoCase,
    private readonly actions: readonly RemedialAction[],
    private readonly maxCurative: number,
  ) {
    const ids = nraoCase.cnecs.flatMap((cnec) => curativeStageOf(cnec) ?? []);
    this.curable = new Set(unique(ids).filter((id) => this.at(id).length > 0));
  }

  at(stage: Stage): readonly Measure[] {
    const isAvailable = ({ preventive, curativeAfter }: RemedialAction) =>
      stage === null ? preventive : curativeAfter === 'any' || curativeAfter.includes(stage);
    return cached(this.measures, stage, () =>
      measuresOf(this.actions.filter(isAvailable), this.nraoCase.network).filter((measure) =>
        this.fits(stage, [], measure),
      ),
    );
  }

  /** Whether a measure can join those of a stage (Core day-ahead methodology, Art. 16(3)(d)(v)). */
  fits(stage: Stage, taken: readonly Measure[], measure: Measure): boolean {
    const isFew = stage === null || actionCount([...taken, measure]) <= this.maxCurative;
    return isFew && !taken.some((other) => conflict(other, measure));
  }
}
