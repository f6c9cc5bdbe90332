import { cached, range } from '@tieline/market';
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
  for (let row = 0; row < shareCounts.length; row++) {
    for (let border = 0; border < width; border++) {
      if (ptdf[row * width + border] > 0) shareCounts[row] += limited[border] = 1;
    }
  }
  const rows = range(domain.ram.length).filter((row) => shareCounts[row] > 0);
  const iteration = new AtcIteration(ptdf, domain.ram, shareCounts, limited, start?.slice() ?? new Float64Array(width));
  for (let growth = Infinity; growth >= CONVERGED_MW;) growth = iteration.step();
  const { atc } = iteration;
  return {
    atcs: atc.map((mw, border) => (limited[border] ? roundedDown(mw) : Infinity)),
    limiting: rows
      .filter((row) => domain.ram[row] - dotAt(ptdf, row * width, atc) < NO_MARGIN_MW)
      .map((row) => domain.ids[row]),
  };
}

/** Each row shares its margin equally among the borders that load it, and each border grows by its smallest share. */
class AtcIteration {
  private count = 0;
  private readonly steps: Float64Array;
  private readonly margins: Float64Array;
  /** For each iteration, the rows that it must look at. */
  private readonly due = new Map<number, number[]>();

  constructor(
    private readonly ptdf: Float64Array,
    private readonly ram: Float64Array,
    private readonly shareCounts: Int32Array,
    private readonly limited: Uint8Array,
    readonly atc: Float64Array,
  ) {
    this.steps = new Float64Array(atc.length);
    this.margins = new Float64Array(ram.length);
    this.due.set(
      0,
      range(ram.length).filter((row) => shareCounts[row] > 0),
    );
  }

  /** Gives the growth of all ATCs together. */
  step(): number {
    const { steps, atc, count } = this;
    const due = this.due.get(count) ?? [];
    this.due.delete(count);
    for (let border = 0; border < steps.length; border++) steps[border] = this.limited[border] ? Infinity : 0;
    for (const row of due) this.lowerSteps(row);
    for (const row of due) cached(this.due, count + Math.max(1, this.idleIterations(row)), () => []).push(row);
    let growth = 0;
    for (let border = 0; border < steps.length; border++) {
      atc[border] += steps[border];
      growth += steps[border];
    }
    this.count++;
    return growth;
  }

  private lowerSteps(row: number): void {
    const { ptdf, steps } = this;
    const width = steps.length;
    this.margins[row] = Math.max(0, this.ram[row] - dotAt(ptdf, row * width, this.atc));
    const share = this.margins[row] / this.shareCounts[row];
    for (let border = 0; border < width; border++) {
      const factor = ptdf[row * width + border];
      if (share < steps[border] * factor) steps[border] = share / factor;
    }
  }

  /**
   * For how many iterations a row cannot set any border's step. Steps never grow, so it is enough to suppose that they
   * stay as they are. Passing the row over for that long changes no result.
   */
  private idleIterations(row: number): number {
    const { ptdf, steps } = this;
    let total = 0;
    let largest = 0;
    for (let border = 0; border < steps.length; border++) {
      const flow = ptdf[row * steps.length + border] * steps[border];
      total += flow;
      if (flow > largest) largest = flow;
    }
    return total > 0 ? Math.floor((this.margins[row] - this.shareCounts[row] * largest) / total) : 0;
  }
}
