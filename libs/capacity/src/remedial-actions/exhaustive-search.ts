import type { Network } from '@tieline/grid';
import { groupBy, range } from '@tieline/market';
import { UNLIMITED } from './limits';
import type { Offer } from './offer';
import { measuresAt, NO_ACTION, pinned, withMeasures } from './plan';
import type { Measure, Plan, Stage } from './plan';
import { SAME_SCORE } from './plan-solver';
import type { PlanSolver, Solution } from './plan-solver';
import { changesImpedance } from './tap-variables';

/** With more sets of measures than this in one stage, no budget would see the proof through. */
const MOST_SETS = 2 ** 17;

/** A PST whose impedance follows its tap has no exact linear bound, so each of its taps is a measure of its own. */
function exactForms(measure: Measure, network: Network): Measure[] {
  if (!measure.psts.some(({ branch }) => changesImpedance(network, branch))) return [measure];
  const tapsOf = measure.psts.map(({ min, max }) => range(max - min + 1).map((step) => min + step));
  const combinations = measure.hasEqualTaps
    ? tapsOf[0].map((tap) => tapsOf.map(() => tap))
    : tapsOf.reduce<number[][]>((heads, taps) => heads.flatMap((head) => taps.map((tap) => [...head, tap])), [[]]);
  return combinations.map((taps) => pinned(measure, taps));
}

/** A measure that only turns PSTs, and is not yet decided. */
interface OpenMeasure {
  readonly stage: Stage;
  readonly measure: Measure;
}

/** A stand-in that lets the PSTs of some measures do all that any choice among those could. It costs nothing. */
function anyOf(measures: readonly Measure[], stage: Stage, network: Network): Measure {
  const psts = [
    ...groupBy(
      measures.flatMap((measure) => measure.psts),
      ({ branch }) => branch,
    ),
  ].map(([branch, ranges]) => {
    const { lowest = 0, current = 0, steps = [] } = network.branches[branch].phaseTaps ?? {};
    const staying = stage === null ? [current] : [lowest, lowest + steps.length - 1];
    const taps = [...staying, ...ranges.flatMap(({ min, max }) => [min, max])];
    const changes = [0, ...ranges.flatMap(({ change }) => change ?? [-steps.length, steps.length])];
    const change = [Math.min(...changes), Math.max(...changes)] as const;
    return { branch, min: Math.min(...taps), max: Math.max(...taps), change };
  });
  return { actions: [], switching: [], psts, hasEqualTaps: false };
}

/**
 * Goes through every set of preventive measures. A contingency's curative sets are gone through only where its CNECs
 * hold the objective down, and a bound passes over whatever cannot beat the best plan so far.
 */
export class ExhaustiveSearch {
  private isComplete = true;

  constructor(
    private readonly solver: PlanSolver,
    private readonly offer: Offer,
    private best: Solution,
  ) {}

  run(): { best: Solution; isOptimal: boolean } {
    this.solver.wasCutShort = false;
    this.decide({ ...NO_ACTION, undecided: this.offer.curable }, [], null);
    return { best: this.best, isOptimal: this.isComplete && !this.solver.wasCutShort };
  }

  private get floor(): number {
    return this.best.score + SAME_SCORE;
  }

  private hasBudget(): boolean {
    return (this.isComplete &&= this.solver.spent < 1);
  }

  /** Tries each set of a stage's measures that change the grid itself: no bound holds until those are decided. */
  private decide(plan: Plan, open: readonly OpenMeasure[], stage: Stage): void {
    const { network } = this.solver.nraoCase;
    const shapesGrid = ({ switching, psts }: Measure) =>
      switching.length > 0 || psts.some(({ branch }) => changesImpedance(network, branch));
    const measures = this.offer.at(stage);
    const turning = measures.filter((measure) => !shapesGrid(measure)).map((measure) => ({ stage, measure }));
    const stillOpen = [...open, ...turning];
    const undecided = new Set([...plan.undecided].filter((other) => other !== stage));
    const sets = this.setsOf(measures.filter(shapesGrid), stage, MOST_SETS / 2 ** turning.length);
    const options = sets
      .map((taken) => withMeasures({ ...plan, undecided }, stage, taken))
      .map((next) => {
        const needsOrder = sets.length > 1 && this.hasBudget();
        return {
          next,
          bound: needsOrder ? this.solver.bound(this.widened(next, stillOpen), this.floor).score : UNLIMITED,
        };
      })
      .filter(({ bound }) => bound > this.floor)
      .sort((a, b) => b.bound - a.bound);
    for (const { next, bound } of options) if (bound > this.floor) this.extend(next, stillOpen);
  }

  /** Decides first a contingency that the bound overlooks, then which PSTs turn, and their taps last. */
  private extend(plan: Plan, open: readonly OpenMeasure[]): void {
    if (!this.hasBudget()) return;
    const { score, inNeed } = this.solver.verifiedBound(this.widened(plan, open), this.floor);
    if (score <= this.floor) return;
    if (inNeed) return this.decide(plan, open, inNeed);
    if (open.length > 0) {
      const [{ stage, measure }, ...rest] = open;
      const taken = measuresAt(plan, stage);
      this.extend(plan, rest);
      if (this.offer.fits(stage, taken, measure)) this.extend(withMeasures(plan, stage, [...taken, measure]), rest);
      return;
    }
    const solution = this.solver.solve(plan, this.best.score, Infinity);
    if (solution?.inNeed) this.decide(plan, open, solution.inNeed);
    else this.best = solution ?? this.best;
  }

  private widened(plan: Plan, open: readonly OpenMeasure[]): Plan {
    return [...groupBy(open, ({ stage }) => stage)].reduce((wider, [stage, own]) => {
      const taken = measuresAt(plan, stage);
      const fitting = own.map(({ measure }) => measure).filter((measure) => this.offer.fits(stage, taken, measure));
      return withMeasures(wider, stage, [...taken, anyOf(fitting, stage, this.solver.nraoCase.network)]);
    }, plan);
  }

  private setsOf(measures: readonly Measure[], stage: Stage, most: number): Measure[][] {
    let sets: Measure[][] = [[]];
    for (const forms of measures.map((measure) => exactForms(measure, this.solver.nraoCase.network))) {
      if (sets.length > most) break;
      const grown = (taken: Measure[]) =>
        forms.filter((measure) => this.offer.fits(stage, taken, measure)).map((measure) => [...taken, measure]);
      sets = [...sets, ...sets.flatMap(grown)];
    }
    this.isComplete &&= sets.length <= most;
    return this.isComplete ? sets : [];
  }
}
