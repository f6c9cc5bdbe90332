import { range } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { positivePtdfs } from './domain';
import type { FlowBasedDomain } from './domain';

/** The iteration ends when the ATCs together grow by less than 1 kW. */
const CONVERGED_MW = 0.001;
/** So that 100 MW which arithmetic left at 99.99999999999 are not rounded down to 99. */
const ROUNDING_MW = 1e-7;

export interface AtcOptions {
  /** The ATCs before the first iteration. Default: zero. */
  readonly start?: BorderValues;
  /** Zone-to-zone PTDFs below it count as zero (Core balancing methodology, Art. 9(4)). */
  readonly ptdfThreshold?: number;
}

/**
 * ATCs that fit the domain all at once, in whole MW (Core balancing methodology, Art. 9(5); Core day-ahead
 * methodology, Art. 23(5)). A negative margin counts as zero. A border that loads no row gets Infinity.
 */
export function extractAtcs(domain: FlowBasedDomain, { start, ptdfThreshold = 0 }: AtcOptions = {}): BorderValues {
  const width = domain.region.borders.length;
  const ptdf = positivePtdfs(domain).map((factor) => (factor < ptdfThreshold ? 0 : factor));
  const shareCounts = new Int32Array(domain.ram.length);
  const limited = new Uint8Array(width);
  ptdf.forEach((factor, entry) => {
    if (factor > 0) shareCounts[Math.floor(entry / width)] += limited[entry % width] = 1;
  });
  const rows = range(domain.ram.length).filter((row) => shareCounts[row] > 0);

  const atc = start?.slice() ?? new Float64Array(width);
  const steps = new Float64Array(width);
  const margins = new Float64Array(domain.ram.length);
  const dueAt = new Float64Array(domain.ram.length);
  for (let iteration = 0, growth = Infinity; growth >= CONVERGED_MW; iteration++) {
    const due = rows.filter((row) => dueAt[row] <= iteration);
    limited.forEach((isLimited, border) => (steps[border] = isLimited ? Infinity : 0));
    for (const row of due) {
      margins[row] = Math.max(0, domain.ram[row] - dotAt(ptdf, row * width, atc));
      const share = margins[row] / shareCounts[row];
      for (let border = 0; border < width; border++) {
        const factor = ptdf[row * width + border];
        if (factor > 0 && share < steps[border] * factor) steps[border] = share / factor;
      }
    }
    for (const row of due) dueAt[row] = iteration + idleIterations(ptdf, row, margins[row], shareCounts[row], steps);
    growth = 0;
    steps.forEach((step, border) => ((atc[border] += step), (growth += step)));
  }
  return atc.map((mw, border) => (limited[border] ? Math.floor(mw + ROUNDING_MW) : Infinity));
}

/**
 * For how many iterations a row cannot set any border's step. Steps never grow, so it is enough to suppose that they
 * stay as they are. Passing the row over for that long changes no result.
 */
function idleIterations(ptdf: Float64Array, row: number, margin: number, shareCount: number, steps: Float64Array) {
  let [total, largest] = [0, 0];
  for (let border = 0; border < steps.length; border++) {
    const flow = ptdf[row * steps.length + border] * steps[border];
    total += flow;
    largest = Math.max(largest, flow);
  }
  return total > 0 ? Math.floor((margin - shareCount * largest) / total) : 0;
}
