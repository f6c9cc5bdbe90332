import { range, sumOf } from '@tieline/market';
import { branchAndBound } from './branch-and-bound';
import { BREACH, limitsOf, UNLIMITED, worthOf } from './limits';
import type { CnecLimits } from './limits';
import { actionCount, NO_ACTION } from './plan';
import type { Plan } from './plan';
import { PlanFlows } from './plan-flows';
import type { NraoCase } from './plan-flows';
import type { NraoSettings, RemedialAction } from './problem';
import { TapProgramme } from './tap-programme';
import { angleOf, atTaps, tapVariablesOf } from './tap-variables';
import type { TapVariables } from './tap-variables';

/** The standard budget. A unit is a microsecond or so of arithmetic. */
const WORK_UNITS = 3e7;
const UNITS_PER_PROGRAMME = 100;
const UNITS_PER_NEW_FLOW = 5;
/** Of two results that are this close, the one with fewer actions wins. */
const LEAST_IMPACT = 1e-3;
/** Far below that, and above the rounding in a programme. */
export const SAME_SCORE = 1e-5;
const CNECS_ADDED_PER_ROUND = 20;

export interface Solution {
  readonly plan: Plan;
  /** The plan with one tap for each PST. */
  readonly chosen: Plan;
  /** The objective, less the minimum impact for each action. */
  readonly score: number;
  /** The CNEC that sets the objective. */
  readonly limiting: number;
  /** The undecided contingency that falls furthest below the objective, if any does. */
  readonly inNeed: string | null;
}

export interface Bound {
  readonly score: number;
  readonly binding: readonly number[];
}

const NO_BOUND: Bound = { score: -Infinity, binding: [] };

/**
 * Bounds plans and finds their taps. The programmes hold only the CNECs that have ever been critical. Each answer is
 * then held against all CNECs, and those that it overlooks become critical.
 */
export class PlanSolver {
  /** Set when a search for taps has ended early. */
  wasCutShort = false;
  private work = 0;
  private readonly flows: PlanFlows;
  private readonly limits: readonly CnecLimits[];
  private readonly critical = new Set<number>();
  private readonly everyCnec: readonly number[];

  constructor(
    readonly nraoCase: NraoCase,
    actions: readonly RemedialAction[],
    readonly settings: NraoSettings,
  ) {
    const { cnecs } = nraoCase;
    this.flows = new PlanFlows(nraoCase, actions, settings.objective);
    this.everyCnec = range(cnecs.length);
    const initial = this.flows.of(NO_ACTION, this.everyCnec);
    if (!initial) throw new Error('The grid without actions has no flows');
    this.limits = initial.map((flows) => limitsOf(cnecs[flows.place], flows, settings));
  }

  /** The share of the budget that is used. It is counted, not timed, so that a rerun gives the same answer. */
  get spent(): number {
    return (this.work + UNITS_PER_NEW_FLOW * this.flows.computed) / (WORK_UNITS * this.settings.budget);
  }

  /** No taps give the plan a higher score. A bound at or below `floor` is only that. */
  bound(plan: Plan, floor = -Infinity, places: Iterable<number> = this.critical): Bound {
    const taps = tapVariablesOf(plan, this.nraoCase.network);
    const { score, binding } = (taps && this.relax(plan, taps, floor, places)) ?? NO_BOUND;
    return { score, binding };
  }

  /** The bound, once its angles have been held against all CNECs. */
  verifiedBound(plan: Plan, floor = -Infinity): Bound & Partial<Pick<Solution, 'inNeed'>> {
    const taps = tapVariablesOf(plan, this.nraoCase.network);
    while (taps) {
      const known = this.critical.size;
      const relaxed = this.relax(plan, taps, floor, this.critical);
      if (!relaxed || relaxed.score <= floor) return relaxed ?? NO_BOUND;
      const assessed = this.assess(plan, taps, relaxed.angles);
      if (!assessed) break;
      if (this.critical.size === known) return { ...relaxed, inNeed: assessed.inNeed };
    }
    return NO_BOUND;
  }

  /** The plan's best taps, if they score above `floor`. At most `mostBoxes` boxes of taps are looked at. */
  solve(plan: Plan, floor: number, mostBoxes: number): Solution | undefined {
    const taps = tapVariablesOf(plan, this.nraoCase.network);
    if (!taps || this.verifiedBound(plan, floor).score <= floor) return undefined;
    let best: Solution | undefined;
    let boxes = 0;
    const toBeat = () => Math.max(floor, best?.score ?? -Infinity) + SAME_SCORE;
    const cost = this.costOf(plan);
    for (let known = -1; known < this.critical.size;) {
      known = this.critical.size;
      for (const isRelative of this.modes()) {
        const programme =
          isRelative || this.countsOverloads(toBeat() + cost)
            ? this.programmeOf(plan, taps, this.critical, isRelative)
            : undefined;
        if (!programme) continue;
        branchAndBound(programme, {
          floor: () => Math.max(toBeat() + cost, isRelative ? -SAME_SCORE : -Infinity),
          goesOn: () => {
            const hasRoom = boxes++ < mostBoxes && (this.spent < 1 || boxes <= 1 + 4 * taps.variables.length);
            this.work += 10 + taps.variables.length * (3 + known / 50);
            this.wasCutShort ||= !hasRoom;
            return hasRoom && known === this.critical.size;
          },
          found: (found) => {
            const solution = this.evaluate(atTaps(plan, found));
            if (solution && solution.score > toBeat()) best = { ...solution, plan };
          },
        });
      }
    }
    return best;
  }

  /** A plan whose taps are all fixed. Undefined if it breaks a limit or splits the grid. */
  evaluate(chosen: Plan): Solution | undefined {
    const { network } = this.nraoCase;
    const taps = tapVariablesOf(chosen, network);
    const angles = taps?.variables.map(({ branch }, variable) => angleOf(network, branch, taps.lowest[variable]));
    const result = taps && angles && this.assess(chosen, taps, angles);
    if (!result || result.objective <= BREACH) return undefined;
    return { ...result, plan: chosen, chosen, score: result.objective - this.costOf(chosen) };
  }

  /** Art. 16(3)(d)(iv): an action is taken only if it is worth this much, or a limit needs it. */
  private costOf(plan: Plan): number {
    return Math.max(this.settings.minImpact, LEAST_IMPACT) * sumOf(plan.stages.values(), actionCount);
  }

  /** Eq. 9 is linear among the plans without an overload, and among those with one. */
  private modes(): boolean[] {
    return this.settings.objective === 'relative' ? [true, false] : [false];
  }

  private countsOverloads(objectiveToBeat: number): boolean {
    return this.settings.objective === 'absolute' || objectiveToBeat < 0;
  }

  private relax(plan: Plan, taps: TapVariables, floor: number, places: Iterable<number>) {
    const cost = this.costOf(plan);
    for (const isRelative of this.modes()) {
      if (!isRelative && !this.countsOverloads(floor + cost)) break;
      const least = Math.max(floor + cost, isRelative ? -SAME_SCORE : -Infinity);
      const relaxation = this.programmeOf(plan, taps, places, isRelative)?.relax(taps, least);
      if (!relaxation) break;
      if (!isRelative || relaxation.bound > least) return { ...relaxation, score: relaxation.bound - cost };
    }
    return undefined;
  }

  private counts({ undecided }: Plan, place: number): boolean {
    const stage = undecided.size > 0 ? this.flows.stages[place] : null;
    return stage === null || !undecided.has(stage);
  }

  private programmeOf(plan: Plan, taps: TapVariables, places: Iterable<number>, isRelative: boolean) {
    const counted = [...places].filter((place) => this.counts(plan, place));
    const size = taps.variables.length;
    this.work += UNITS_PER_PROGRAMME + counted.length * (10 + size / 2) + 2 * size * size;
    const slopesOf = this.flows.slopes(taps);
    const cnecs = this.flows
      .of(plan, counted)
      ?.map((flows) => ({ flows, slopes: slopesOf(flows), limits: this.limits[flows.place] }));
    return cnecs && new TapProgramme(this.nraoCase.network, taps, cnecs, isRelative);
  }

  private assess(plan: Plan, taps: TapVariables, angles: ArrayLike<number>) {
    this.work += UNITS_PER_PROGRAMME + this.everyCnec.length / 2;
    const shiftOf = this.flows.shifts(taps, angles);
    const worth = this.flows
      .of(plan, this.everyCnec)
      ?.map((flows) => worthOf(flows, this.limits[flows.place], shiftOf(flows)));
    if (!worth) return undefined;
    const worstOf = (places: readonly number[]) => {
      let [worst, value] = [-1, UNLIMITED];
      for (const place of places) if (worth[place] < value) value = worth[(worst = place)];
      return { place: worst, value };
    };
    const counted = this.everyCnec.filter((place) => this.counts(plan, place));
    const known = worstOf([...this.critical].filter((place) => this.counts(plan, place))).value;
    this.markCritical(counted.filter((place) => worth[place] < known - SAME_SCORE).sort((a, b) => worth[a] - worth[b]));
    const [limiting, worst] = [worstOf(counted), worstOf(this.everyCnec)];
    const inNeed = worst.value < limiting.value - SAME_SCORE ? this.flows.stages[worst.place] : null;
    return { objective: limiting.value, limiting: limiting.place, inNeed };
  }

  /** An element's CNECs are much alike, so its worst one stands for them in a round. */
  private markCritical(worstFirst: readonly number[]): void {
    const elements = new Set<number>();
    for (const place of worstFirst) {
      const { branch } = this.nraoCase.cnecs[place];
      if (!elements.has(branch)) this.critical.add(place);
      if (elements.add(branch).size === CNECS_ADDED_PER_ROUND) return;
    }
  }
}
