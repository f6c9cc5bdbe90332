import type { AcSolution, Network } from '@tieline/grid';
import { TTC_DIRECTIONS } from '@tieline/market';
import { shiftsOf } from './corridor';
import type { Corridor } from './corridor';
import { loadingOf } from './grid-states';
import type { GridState, NtcCnec } from './grid-states';
import { isSecure, predictedLimit, upperEndOf, worstLoading } from './secure-shifts';
import type { ShiftedState, UpperEnd } from './secure-shifts';
import { sensitivitiesOf, SENSITIVITY_SHIFT_MW } from './sensitivity';
import type { CnecSensitivity } from './sensitivity';

export type TtcDirection = (typeof TTC_DIRECTIONS)[number];

export interface LargestShift {
  /** Null if no shift is secure. */
  readonly shift: number | null;
  readonly limitedBy: 'current' | 'divergence' | 'generation';
  readonly limitingCnec: string | null;
}

/** One state of the grid under one corridor's shifts. Each load flow starts from the nearest one that is known. */
class CorridorState {
  readonly sensitivities: readonly CnecSensitivity[];
  readonly monitored: readonly NtcCnec[];
  private readonly solutions = new Map<number, AcSolution>();
  /** For each import without a load flow, how far away the start was. */
  private readonly failures = new Map<number, number>();

  constructor(
    readonly state: GridState,
    private readonly corridor: Corridor,
    network: Network,
  ) {
    const { unshifted, cnecs } = state;
    if (unshifted) this.solutions.set(0, unshifted);
    this.sensitivities = sensitivitiesOf(network, cnecs, (importMw) => unshifted && this.solve(importMw));
    this.monitored = this.sensitivities.filter(({ isMonitored }) => isMonitored).map(({ cnec }) => cnec);
  }

  towards(sign: 1 | -1): ShiftedState {
    return {
      probe: (shift) => {
        const solution = this.solve(sign * shift + 0);
        return { shift, loadings: solution && this.monitored.map((cnec) => loadingOf(solution, cnec)) };
      },
    };
  }

  private solve(importMw: number): AcSolution | undefined {
    const distanceTo = (known: number) => Math.abs(known - importMw);
    const nearest = [...this.solutions.keys()].sort((a, b) => distanceTo(a) - distanceTo(b)).at(0) ?? Infinity;
    if (nearest === importMw) return this.solutions.get(importMw);
    const shifts = shiftsOf(this.corridor, importMw);
    if (!shifts || this.failures.get(importMw) === distanceTo(nearest)) return undefined;
    const solution = this.state.solve(shifts, this.solutions.get(nearest));
    if (solution) this.solutions.set(importMw, solution);
    else this.failures.set(importMw, distanceTo(nearest));
    return solution;
  }
}

/** The search for a corridor's TTCs (SEE balancing methodology, Art. 9(4)). */
export class TtcSearch {
  readonly sensitivities: readonly CnecSensitivity[];
  private readonly states: readonly CorridorState[];

  constructor(
    private readonly corridor: Corridor,
    states: readonly GridState[],
    network: Network,
  ) {
    const all = states.map((state) => new CorridorState(state, corridor, network));
    this.sensitivities = all.flatMap(({ sensitivities }) => sensitivities);
    this.states = all.filter(({ state, monitored }) => !state.contingency || monitored.length > 0);
  }

  /** The state that looks tightest is searched, and each other one only if it fails at the shift so far. */
  largestShift(direction: TtcDirection): LargestShift {
    const sign = direction === 'import' ? 1 : -1;
    const tightestFirst = this.states
      .map((own) => {
        const state = own.towards(sign);
        const [lower, upper] = [0, sign * SENSITIVITY_SHIFT_MW]
          .sort((a, b) => a - b)
          .map((shift) => state.probe(shift));
        return { own, state, predicted: Math.min(predictedLimit(lower, upper), Number.MAX_VALUE) };
      })
      .sort((a, b) => a.predicted - b.predicted);
    let limit: (UpperEnd & { own: CorridorState }) | undefined;
    for (;;) {
      const shift = limit?.shift;
      const failing = tightestFirst.find(({ state }) => shift === undefined || !isSecure(state.probe(shift)));
      if (!failing) break;
      const { own, state } = failing;
      const end = upperEndOf(state);
      if (shift !== undefined && isSecure(state.probe(shift))) continue;
      // Secure shifts that all lie above another state's leave none in common.
      if (!end || end.shift > (shift ?? Infinity))
        return { ...this.causeOf(own, state, shift ?? 0, sign), shift: null };
      limit = { ...end, own };
    }
    if (!limit) throw new Error('There is no base case');
    return { ...this.causeOf(limit.own, limit.own.towards(sign), limit.shift + 1, sign), shift: limit.shift };
  }

  private causeOf(
    { monitored }: CorridorState,
    state: ShiftedState,
    shift: number,
    sign: number,
  ): Omit<LargestShift, 'shift'> {
    const probe = state.probe(shift);
    const limitingCnec = monitored[probe.loadings?.indexOf(worstLoading(probe)) ?? -1]?.id ?? null;
    if (probe.loadings) return { limitedBy: 'current', limitingCnec };
    return { limitedBy: shiftsOf(this.corridor, sign * shift) ? 'divergence' : 'generation', limitingCnec };
  }
}
