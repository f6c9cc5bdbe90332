import { range } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { positivePtdfs } from './domain';
import type { FlowBasedDomain } from './domain';

/** The iteration ends when the ATCs together grow by less than 1 kW. */
const CONVERGED_MW = 0.001;
/** What the iteration can leave on a limiting row when it ends. */
const NO_MARGIN_MW = 0.05;

/** To whole MW. 100 MW that arithmetic left at 99.99999999999 stay 100. */
export function roundedDown(mw: number): number {
  return Math.floor(mw + 1e-7);
}

export interface AtcOptions {
  /** The ATCs before the first iteration. Default: zero. */
  readonly start?: BorderValues;
  /** For each row: zone-to-zone PTDFs below it count as zero (Core balancing methodology, Art. 9(4)). */
  readonly ptdfThresholds?: ArrayLike<number>;
}

export interface Extraction {
  /** A border that loads no row has Infinity. */
  readonly atcs: BorderValues;
  /** The rows with no margin left before the ATCs are rounded down (Art. 9(5)(b)(vii)). */
  readonly limiting: readonly string[];
}

export function thresholdedPtdfs(domain: FlowBasedDomain, thresholds?: ArrayLike<number>): Float64Array {
  const ptdf = positivePtdfs(domain);
  const width = domain.region.borders.length;
  return thresholds ? ptdf.map((factor, entry) => (factor < thresholds[Math.floor(entry / width)] ? 0 : factor)) : ptdf;
}

/**
 * ATCs that fit the domain all at once, in whole MW (Core balancing methodology, Art. 9(5); Core day-ahead
 * methodology, Art. 23(5)). A negative margin counts as zero.
 */
export function extractAtcs(domain: FlowBasedDomain, { start, ptdfThresholds }: AtcOptions = {}): Extraction {
  const width = domain.region.borders.length;
  const ptdf = thresholdedPtdfs(domain, ptdfThresholds);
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
  return {
    atcs: atc.map((mw, border) => (limited[border] ? roundedDown(mw) : Infinity)),
    limiting: rows
      .filter((row) => domain.ram[row] - dotAt(ptdf, row * width, atc) < NO_MARGIN_MW)
      .map((row) => domain.ids[row]),
  };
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
