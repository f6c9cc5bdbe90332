/*
 * The secure shifts of one state of the grid. A current is close to convex in the shift, so they are taken to form
 * one interval, which need not hold zero. Shifts are whole MW. The first step is that of the sensitivities, whose
 * load flow is known already.
 */
import { SENSITIVITY_SHIFT_MW } from './sensitivity';

/** What the load flow says of one shift. */
export interface Probe {
  readonly shift: number;
  /** For each monitored CNEC, its current over its limit. Absent where there is no load flow. */
  readonly loadings?: readonly number[];
}

export interface ShiftedState {
  probe(shift: number): Probe;
}

/** The largest secure shift, and the probe of the next MW. */
export interface UpperEnd {
  readonly shift: number;
  readonly beyond: Probe;
}

const FIRST_STRIDE_MW = 400;
/** A load flow that converges nowhere within this of zero is given up. */
const FARTHEST_START_MW = 6400;
/** No grid carries this. It ends a search in which nothing moves. */
const LARGEST_SHIFT_MW = 1e6;

export function worstLoading({ loadings }: Probe): number {
  return loadings?.reduce((worst, loading) => Math.max(worst, loading), 0) ?? Infinity;
}

export function isSecure(probe: Probe): boolean {
  return worstLoading(probe) <= 1;
}

/** The shift at which the first rising current reaches its limit, on the straight lines through two probes. */
export function predictedLimit(lower: Probe, upper: Probe): number {
  return (lower.loadings ?? []).reduce((first, loading, cnec) => {
    const slope = ((upper.loadings?.[cnec] ?? NaN) - loading) / (upper.shift - lower.shift);
    return slope > 0 ? Math.min(first, lower.shift + (1 - loading) / slope) : first;
  }, Infinity);
}

function convergingProbe(state: ShiftedState): Probe | undefined {
  const shifts = [0];
  for (let mw = SENSITIVITY_SHIFT_MW; mw <= FARTHEST_START_MW; mw *= 2) shifts.push(mw, -mw);
  const shift = shifts.find((mw) => state.probe(mw).loadings);
  return shift === undefined ? undefined : state.probe(shift);
}

/** Walks down the worst loading. Each insecure shift rules out the side on which the loading is higher. */
function secureProbe(state: ShiftedState): Probe | undefined {
  const start = convergingProbe(state);
  let [below, above] = [-LARGEST_SHIFT_MW, LARGEST_SHIFT_MW];
  let stride = FIRST_STRIDE_MW;
  for (let probe = start; start && probe; stride *= 2) {
    if (isSecure(probe)) return probe;
    const { shift, loadings } = probe;
    const slope = loadings
      ? worstLoading(state.probe(shift + 1)) - worstLoading(probe)
      : Math.sign(shift - start.shift);
    if (slope < 0) below = shift;
    else above = shift;
    if (above - below <= 1) break;
    // Somewhat past where a straight line reaches the limit, since the loading flattens on the way.
    const wanted = loadings ? Math.min(stride, (1.3 * (worstLoading(probe) - 1)) / Math.abs(slope)) : Infinity;
    const next = shift + (slope < 0 ? 1 : -1) * Math.max(1, Math.ceil(wanted));
    probe = state.probe(below < next && next < above ? next : Math.floor((below + above) / 2));
  }
  return undefined;
}

/** Undefined if no shift is secure. */
export function upperEndOf(state: ShiftedState): UpperEnd | undefined {
  let secure = secureProbe(state);
  if (!secure) return undefined;
  let earlier: Probe | undefined;
  let beyond: Probe | undefined;
  for (let round = 0, stride = FIRST_STRIDE_MW; !beyond || beyond.shift > secure.shift + 1; round++) {
    let next: number;
    if (beyond) {
      // Every third step halves the gap, so that a bad prediction cannot stall the search.
      const predicted = round % 3 === 2 ? Infinity : Math.floor(predictedLimit(secure, beyond));
      next = Math.min(
        beyond.shift - 1,
        predicted < Infinity ? predicted : Math.floor((secure.shift + beyond.shift) / 2),
      );
    } else {
      next = earlier ? Math.ceil(predictedLimit(earlier, secure)) : secure.shift + SENSITIVITY_SHIFT_MW;
      next = Math.min(next, secure.shift + (stride *= 2));
    }
    const probe = state.probe(Math.max(secure.shift + 1, next));
    if (isSecure(probe) && probe.shift < LARGEST_SHIFT_MW) [earlier, secure] = [secure, probe];
    else beyond = probe;
    // A load flow that has failed from afar may converge from next door.
    if (beyond && !beyond.loadings && beyond.shift === secure.shift + 1) {
      const again = state.probe(beyond.shift);
      if (isSecure(again)) [earlier, secure, beyond, stride] = [secure, again, undefined, 1];
      else beyond = again;
    }
  }
  return { shift: secure.shift, beyond };
}
