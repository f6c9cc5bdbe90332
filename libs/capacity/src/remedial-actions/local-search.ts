import { unique } from '@tieline/market';
import { curativeStageOf } from '../cnec';
import type { Offer } from './offer';
import { currentTap, measuresAt, NO_ACTION, withMeasures } from './plan';
import type { Measure, Plan, Stage } from './plan';
import { SAME_SCORE } from './plan-solver';
import type { Bound, PlanSolver, Solution } from './plan-solver';

/** The boxes of taps for a plan on the way, and for the last one. */
const BOXES = { step: 400, last: 20_000 };
/** The rest of the budget is for the last plan's taps. */
const SHARE_OF_BUDGET = 0.8;

/** The share of the objective that a step must gain. Small steps are many, so they wait until no large one is left. */
const LEAST_GAINS = [5e-3, 5e-4, 0];

export function better(a: Solution, b: Solution | undefined): Solution {
  return b && b.score > a.score + SAME_SCORE ? b : a;
}

/** Improves a plan by one measure more, one less, or one in place of another. The taps are chosen anew each time. */
export class LocalSearch {
  /** PSTs that may stay where they are cost nothing to have in a plan, so each plan on the way has them. */
  private readonly standing: Measure[] = [];
  private leastGain = LEAST_GAINS[0];

  constructor(
    private readonly solver: PlanSolver,
    private readonly offer: Offer,
  ) {
    const { network } = solver.nraoCase;
    for (const measure of offer.at(null)) {
      const taps = measure.psts.map(({ branch }) => currentTap(network, branch));
      const canStay = measure.psts.every(({ min, max }, at) => min <= taps[at] && taps[at] <= max);
      const isEven = !measure.hasEqualTaps || unique(taps).length === 1;
      if (measure.switching.length === 0 && canStay && isEven && offer.fits(null, this.standing, measure)) {
        this.standing.push(measure);
      }
    }
  }

  /** The best single step, again and again: once with the preventive stage first, and once with all stages together. */
  greedy(): Solution | undefined {
    const start = withMeasures(NO_ACTION, null, this.standing);
    const preventive = this.offer.curable.size > 0 ? this.from({ ...start, undecided: this.offer.curable }) : undefined;
    const starts = [...(preventive ? [{ ...preventive.plan, undecided: start.undecided }] : []), start];
    const ends = starts.flatMap((plan) => this.from(plan) ?? []);
    return ends.length > 0 ? ends.reduce(better) : undefined;
  }

  beyondGreedy(start: Solution): Solution {
    return LEAST_GAINS.reduce((best, gain) => {
      this.leastGain = gain;
      return this.kicked(this.descend(best.plan, this.boundOf(best.plan, best), best.score) ?? best);
    }, start);
  }

  /** Takes a step that does not pay by itself, and descends from there, for as long as that finds better plans. */
  private kicked(start: Solution): Solution {
    if (this.solver.spent >= SHARE_OF_BUDGET) return start;
    const { solver } = this;
    const here = this.boundOf(start.plan, start);
    const onBinding = this.withGain(solver.bound(start.plan, -Infinity, here.binding).score);
    const kicks = this.neighbours(start.plan, here)
      .filter(({ plan, isRemoval }) => isRemoval || solver.bound(plan, onBinding, here.binding).score > onBinding)
      .map(({ plan }) => ({ plan, ...solver.bound(plan) }))
      .sort((a, b) => Number(a.score < b.score) - Number(a.score > b.score));
    for (const { plan, binding } of kicks) {
      const found = this.descend(plan, { score: here.score, binding }, start.score);
      if (found) return this.kicked(found);
    }
    return start;
  }

  /** Looks longer for the taps, and then drops each measure that is not worth its minimum impact. */
  polished(start: Solution): Solution {
    const { solver } = this;
    let best = better(start, solver.solve(start.plan, start.score, BOXES.last));
    for (const stage of [...start.plan.stages.keys()]) {
      for (let place = measuresAt(best.plan, stage).length - 1; place >= 0; place--) {
        const without = (plan: Plan) => withMeasures(plan, stage, measuresAt(plan, stage).toSpliced(place, 1));
        const plan = without(best.plan);
        const sameTaps = solver.evaluate(without(best.chosen));
        best = better(best, sameTaps && { ...sameTaps, plan });
        best = better(best, solver.solve(plan, best.score, BOXES.step));
      }
    }
    return best;
  }

  private withGain(score: number): number {
    return score === -Infinity ? score : score + SAME_SCORE + this.leastGain * Math.abs(score);
  }

  private from(plan: Plan): Solution | undefined {
    const own = this.solver.solve(plan, -Infinity, BOXES.step);
    return this.descend(plan, this.boundOf(plan, own), own?.score ?? -Infinity) ?? own;
  }

  private boundOf(plan: Plan, solution: Solution | undefined): Bound {
    const { score, binding } = this.solver.verifiedBound(plan);
    return { score, binding: unique([...binding, ...(solution && solution.limiting >= 0 ? [solution.limiting] : [])]) };
  }

  /** A step must raise the bound too: a score that only gains by luck in rounding the taps would gather idle actions. */
  private descend(plan: Plan, here: Bound, score: number): Solution | undefined {
    const { solver } = this;
    const floor = this.withGain(here.score);
    const candidates = (solver.spent < SHARE_OF_BUDGET ? this.neighbours(plan, here) : [])
      .filter((next) => solver.bound(next.plan, floor, here.binding).score > floor)
      .map((next) => ({ ...next, bound: solver.bound(next.plan, floor).score }))
      .filter(({ bound }) => bound > floor)
      .sort((a, b) => b.bound - a.bound);
    let best: Solution | undefined;
    for (const next of candidates) {
      const toBeat = best?.score ?? score;
      if (next.bound <= toBeat || solver.spent >= SHARE_OF_BUDGET) break;
      if (solver.verifiedBound(next.plan, Math.max(floor, toBeat)).score <= Math.max(floor, toBeat)) continue;
      best = solver.solve(next.plan, toBeat, BOXES.step) ?? best;
    }
    return best && (this.descend(best.plan, this.boundOf(best.plan, best), best.score) ?? best);
  }

  /** Curative measures matter only for the contingencies of the CNECs that bind. */
  private neighbours(plan: Plan, { binding }: Bound): { plan: Plan; isRemoval: boolean }[] {
    const { offer } = this;
    const curative = binding
      .map((place) => curativeStageOf(this.solver.nraoCase.cnecs[place]))
      .filter((stage) => stage === null || !plan.undecided.has(stage));
    return unique<Stage>([null, ...curative]).flatMap((stage) => {
      const taken = measuresAt(plan, stage);
      const without = (measure: Measure) => taken.filter((other) => other !== measure);
      return offer.at(stage).flatMap((measure) => {
        const isRemoval = taken.includes(measure);
        if (isRemoval && this.standing.includes(measure)) return [];
        const rests = offer.fits(stage, taken, measure) ? [taken] : taken.map(without);
        const options = isRemoval
          ? [without(measure)]
          : rests.filter((rest) => offer.fits(stage, rest, measure)).map((rest) => [...rest, measure]);
        return options.map((measures) => ({ plan: withMeasures(plan, stage, measures), isRemoval }));
      });
    });
  }
}
