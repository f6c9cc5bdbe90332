import { sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Valued } from '../valuation';

/** What one MTU shows of one oriented border. The values are those of capacity for energy, in EUR/MW/h. */
export interface BorderError {
  readonly from: string;
  readonly to: string;
  readonly allocatedMw: number;
  readonly bestMw: number;
  readonly forecastValue: number | null;
  readonly actualValue: number;
}

export interface MtuError {
  readonly mtu: Mtu;
  readonly welfareLoss: number;
  readonly welfareGain: number;
  readonly energySurplusChange: number;
  readonly borders: readonly BorderError[];
}

/** Below a tenth of a cent, a loss is the solver's rounding, and must not carry all the weight. */
const LEAST_LOSS_EUR = 1e-3;

/**
 * The loss of each MTU against the best allocation. A block can lose in one MTU to win in another, so MTUs that are
 * cleared together share their net loss, and none is negative.
 */
export function welfareLosses(best: readonly Valued[], made: readonly Valued[]): number[] {
  const differences = best.map(({ welfare }, at) => welfare - made[at].welfare);
  const [net, gross] = [sumOf(differences, (eur) => eur), sumOf(differences, (eur) => Math.max(0, eur))];
  return differences.map((eur) => (net > 0 && eur > 0 ? (eur * net) / gross : 0));
}

export function overAllocation({ allocatedMw, bestMw }: BorderError): number {
  return Math.max(0, allocatedMw - bestMw);
}

export function overAllocatedMw({ borders }: MtuError, counts: (border: BorderError) => boolean = () => true): number {
  return sumOf(borders.filter(counts), overAllocation);
}

/** HCZCA methodology, Art. 19(4). */
export function forecastErrorOne(mtus: readonly MtuError[]): number {
  return sumOf(mtus, ({ welfareLoss }) => welfareLoss);
}

/** Art. 19(6): the mean over-allocation, weighted by the loss of welfare. */
export function forecastErrorTwo(mtus: readonly MtuError[], counts?: (border: BorderError) => boolean): number {
  const losing = mtus.filter(({ welfareLoss }) => welfareLoss > LEAST_LOSS_EUR);
  return losing.length > 0
    ? sumOf(losing, (mtu) => mtu.welfareLoss * overAllocatedMw(mtu, counts)) / forecastErrorOne(losing)
    : 0;
}
