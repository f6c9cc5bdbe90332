import type { Network, Setting } from '@tieline/grid';
import { groupBy, InputError, sumOf } from '@tieline/market';
import type { RemedialAction, TapRange } from './problem';

/** What is chosen as one: an action, or the actions of a group of PSTs. */
export interface Measure {
  readonly actions: readonly RemedialAction[];
  readonly switching: readonly Setting[];
  readonly psts: readonly TapRange[];
  readonly hasEqualTaps: boolean;
}

/** The id of the contingency that curative measures follow, or null for the preventive ones. */
export type Stage = string | null;

/** A choice of measures. Their taps are still free within their ranges. */
export interface Plan {
  readonly stages: ReadonlyMap<Stage, readonly Measure[]>;
  /** The curative CNECs of these contingencies do not count yet, so that the plan bounds all that extend it. */
  readonly undecided: ReadonlySet<string>;
}

export const NO_ACTION: Plan = { stages: new Map(), undecided: new Set() };

export function measuresAt(plan: Plan, stage: Stage): readonly Measure[] {
  return plan.stages.get(stage) ?? [];
}

export function withMeasures(plan: Plan, stage: Stage, measures: readonly Measure[]): Plan {
  const stages = new Map(plan.stages).set(stage, measures);
  if (measures.length === 0) stages.delete(stage);
  return { ...plan, stages };
}

export function actionCount(measures: readonly Measure[]): number {
  return sumOf(measures, ({ actions }) => actions.length);
}

/** Two measures of one stage cannot set one PST, move one branch, or switch one branch both ways. */
export function conflict(a: Measure, b: Measure): boolean {
  const clash = (one: Setting, other: Setting) =>
    one.branch === other.branch &&
    one.kind === other.kind &&
    !(one.kind === 'switch' && other.kind === 'switch' && one.closed === other.closed);
  return (
    a.psts.some(({ branch }) => b.psts.some((pst) => pst.branch === branch)) ||
    a.switching.some((one) => b.switching.some((other) => clash(one, other)))
  );
}

export function pinned(measure: Measure, taps: readonly number[]): Measure {
  return { ...measure, psts: measure.psts.map((pst, at) => ({ ...pst, min: taps[at], max: taps[at] })) };
}

export function currentTap({ branches }: Network, branch: number): number {
  return branches[branch].phaseTaps?.current ?? 0;
}

/** The range within the taps that the PST has. */
function withinTaps(action: RemedialAction, pst: TapRange, { branches }: Network): TapRange {
  const { id, phaseTaps } = branches[pst.branch];
  if (!phaseTaps) throw new InputError(`the action "${action.id}" sets a tap, but ${id} has none`, action.at);
  const highest = phaseTaps.lowest + phaseTaps.steps.length - 1;
  const [min, max] = [Math.max(pst.min, phaseTaps.lowest), Math.min(pst.max, highest)];
  if (min <= max && (!pst.change || pst.change[0] <= pst.change[1])) return { ...pst, min, max };
  const reason = `the tap range of "${action.id}" is empty: ${id} has the taps ${phaseTaps.lowest} to ${highest}`;
  throw new InputError(reason, action.at);
}

/** The measures that some actions give. Parallel PSTs keep equal taps (Core day-ahead methodology, Art. 16(3)(d)(iii)). */
export function measuresOf(actions: readonly RemedialAction[], network: Network): Measure[] {
  return [...groupBy(actions, (action) => action.group ?? action)].map(([group, members]) => {
    const psts = members.flatMap((action) => action.psts.map((pst) => withinTaps(action, pst, network)));
    const measure = { actions: members, switching: members.flatMap(({ switching }) => switching), psts };
    if (typeof group !== 'string') return { ...measure, hasEqualTaps: false };
    const common = { min: Math.max(...psts.map(({ min }) => min)), max: Math.min(...psts.map(({ max }) => max)) };
    if (common.min > common.max) {
      const names = members.map(({ id }) => `"${id}"`).join(', ');
      throw new InputError(`the PSTs of the group "${group}" have no common tap: ${names}`, members[0].at);
    }
    return { ...measure, psts: psts.map((pst) => ({ ...pst, ...common })), hasEqualTaps: true };
  });
}
