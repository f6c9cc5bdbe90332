/*
 * With u a binary and r a block's ratio:
 *
 *   minMw u <= accepted <= mw u      a bid with a minimum volume, or in an exclusive or multipart group
 *   accepted = mw r,  r <= u         each row of a block, which has one u
 */
import { cached } from '@tieline/market';
import type { Constraint, Programme, Term, Variable } from '@tieline/numerics';
import type { BidVolume } from '../market';

export interface Decision {
  readonly accepted: Variable;
  /** 1 if the bid may be accepted. */
  readonly taken?: Variable;
}

/** The constraint that holds a taken bid at its minimum. */
export interface Minimum extends Required<Decision> {
  readonly mw: number;
  readonly constraint: Constraint;
}

/** The bids of one market, over the MTUs that are cleared together. */
export class BidDecisions {
  readonly minimums: Minimum[] = [];
  /** The bids without any condition, by curve. */
  readonly ladders: Term[][] = [];
  private readonly ratios = new Map<string, Variable>();
  private readonly takenBlocks = new Map<Variable, Variable>();

  constructor(private readonly programme: Programme) {}

  add({ mw, minMw, block }: BidVolume, isInGroup = false): Decision {
    const { programme } = this;
    const accepted = programme.addVariable({ upper: mw });
    const ratio = block ? cached(this.ratios, block, () => programme.addVariable({ upper: 1 })) : undefined;
    if (ratio !== undefined)
      programme.addEquation([
        [accepted, 1],
        [ratio, -mw],
      ]);
    if (!minMw && !isInGroup) return { accepted };

    const taken =
      ratio === undefined
        ? this.switchOn(accepted, mw)
        : cached(this.takenBlocks, ratio, () => this.switchOn(ratio, 1));
    if (minMw) {
      const constraint = programme.addConstraint(
        [
          [accepted, 1],
          [taken, -minMw],
        ],
        { lower: 0 },
      );
      this.minimums.push({ accepted, taken, mw: minMw, constraint });
    }
    return { accepted, taken };
  }

  /** Each curve is one MTU's independent bids, with what they add to its balance. */
  addLadders(curves: readonly Term[][]): void {
    this.ladders.push(...curves.filter(({ length }) => length > 0));
  }

  private switchOn(variable: Variable, most: number): Variable {
    const taken = this.programme.addBinary();
    this.programme.addConstraint(
      [
        [variable, 1],
        [taken, -most],
      ],
      { upper: 0 },
    );
    return taken;
  }
}
