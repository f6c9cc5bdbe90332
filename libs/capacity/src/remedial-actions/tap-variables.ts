import type { Network } from '@tieline/grid';
import { currentTap, measuresAt, pinned } from './plan';
import type { Plan, Stage } from './plan';

/** The tap of one PST in one stage. */
export interface TapVariable {
  readonly stage: Stage;
  readonly branch: number;
}

/** The tap of variable `second` less that of `first` lies from `min` to `max`. */
export interface TapLink {
  readonly first: number;
  readonly second: number;
  readonly min: number;
  readonly max: number;
}

/** The lowest and the highest tap of each variable. */
export interface TapBox {
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
}

export interface TapVariables extends TapBox {
  readonly variables: readonly TapVariable[];
  readonly links: readonly TapLink[];
}

/** The degrees by which a tap shifts the phase beyond the grid's own setting. */
export function angleOf({ branches }: Network, branch: number, tap: number): number {
  const { phaseTaps, shiftDeg } = branches[branch];
  return phaseTaps ? phaseTaps.steps[tap - phaseTaps.lowest].shiftDeg - shiftDeg : 0;
}

/** An asymmetrical PST's taps change its impedance too, so that flows are only nearly linear in its angle. */
export function changesImpedance({ branches }: Network, branch: number): boolean {
  const { x, ratio, phaseTaps } = branches[branch];
  return phaseTaps?.steps.some((step) => Math.abs((step.x * step.ratio) / (x * ratio) - 1) > 1e-9) ?? false;
}

/** The box without the taps that the links rule out. Undefined if it is empty. */
export function tightened(box: TapBox, links: readonly TapLink[]): TapBox | undefined {
  const [lowest, highest] = [[...box.lowest], [...box.highest]];
  for (let isStable = false; !isStable;) {
    if (lowest.some((tap, variable) => tap > highest[variable])) return undefined;
    isStable = true;
    const confine = (variable: number, min: number, max: number) => {
      isStable &&= min <= lowest[variable] && max >= highest[variable];
      lowest[variable] = Math.max(lowest[variable], min);
      highest[variable] = Math.min(highest[variable], max);
    };
    for (const { first, second, min, max } of links) {
      confine(second, lowest[first] + min, highest[first] + max);
      confine(first, lowest[second] - max, highest[second] - min);
    }
  }
  return { lowest, highest };
}

/** The preventive stage first, since a curative range may count from it. */
function stagesOf(plan: Plan): Stage[] {
  return [null, ...[...plan.stages.keys()].filter((stage) => stage !== null)];
}

/** Undefined if no taps meet the plan's ranges. */
export function tapVariablesOf(plan: Plan, network: Network): TapVariables | undefined {
  const variables: TapVariable[] = [];
  const links: TapLink[] = [];
  const [lowest, highest]: number[][] = [[], []];
  for (const stage of stagesOf(plan)) {
    for (const { psts, hasEqualTaps } of measuresAt(plan, stage)) {
      psts.forEach(({ branch, min, max, change }, member) => {
        const earlier = variables.findIndex((variable) => variable.stage === null && variable.branch === branch);
        const own = variables.push({ stage, branch }) - 1;
        const [down, up] = change && earlier < 0 ? change : [-Infinity, Infinity];
        lowest.push(Math.max(min, currentTap(network, branch) + down));
        highest.push(Math.min(max, currentTap(network, branch) + up));
        if (change && earlier >= 0) links.push({ first: earlier, second: own, min: change[0], max: change[1] });
        if (hasEqualTaps && member > 0) links.push({ first: own - 1, second: own, min: 0, max: 0 });
      });
    }
  }
  const box = tightened({ lowest, highest }, links);
  return box && { variables, links, ...box };
}

/** The plan with one tap for each of its variables. */
export function atTaps(plan: Plan, taps: readonly number[]): Plan {
  const left = [...taps];
  const stages = stagesOf(plan).map((stage) => {
    const measures = measuresAt(plan, stage).map((measure) => pinned(measure, left.splice(0, measure.psts.length)));
    return [stage, measures] as const;
  });
  return { ...plan, stages: new Map(stages) };
}
