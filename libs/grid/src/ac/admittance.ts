/*
 * The bus admittance matrix Y = G + jB, in per unit.
 *
 *   y   a branch's series admittance, 1 / (r + jx)
 *   h   half its shunt admittance, (g + jb) / 2
 *   t   its ideal transformer, ratio * exp(j * shift)
 *
 *   I(from) = (y + h) / |t|^2 * V(from) - y / conj(t) * V(to)
 *   I(to)   = -y / t * V(from) + (y + h) * V(to)
 */
import type { SparseMatrix } from '@tieline/numerics';
import { RADIANS_PER_DEGREE } from '../network';
import type { Branch, Network } from '../network';

/** Writes G and B of a branch's four terms: from-from, from-to, to-from and to-to. */
export function branchTerms({ r, x, g, b, ratio, shiftDeg }: Branch, terms: Float64Array): Float64Array {
  const seriesG = r / (r * r + x * x);
  const seriesB = -x / (r * r + x * x);
  const cos = Math.cos(shiftDeg * RADIANS_PER_DEGREE) / ratio;
  const sin = Math.sin(shiftDeg * RADIANS_PER_DEGREE) / ratio;
  terms[6] = seriesG + g / 2;
  terms[7] = seriesB + b / 2;
  terms[0] = terms[6] / (ratio * ratio);
  terms[1] = terms[7] / (ratio * ratio);
  terms[2] = seriesB * sin - seriesG * cos;
  terms[3] = -seriesB * cos - seriesG * sin;
  terms[4] = -seriesB * sin - seriesG * cos;
  terms[5] = seriesG * sin - seriesB * cos;
  return terms;
}

export function hasImpedance({ closed, kind }: Branch): boolean {
  return closed && kind !== 'coupler';
}

/** Each bus's diagonal entry comes first. Parallel branches share an entry. */
function patternOf({ branches }: Network, busOf: Int32Array, size: number): SparseMatrix {
  const lastEnd = new Int32Array(size).fill(-1);
  const earlierEnd = new Int32Array(2 * branches.length);
  const farBus = new Int32Array(2 * branches.length);
  for (let end = 0; end < farBus.length; end++) {
    const branch = branches[end >> 1];
    if (!hasImpedance(branch)) continue;
    const bus = busOf[end & 1 ? branch.to : branch.from];
    farBus[end] = busOf[end & 1 ? branch.from : branch.to];
    earlierEnd[end] = lastEnd[bus];
    lastEnd[bus] = end;
  }
  const starts = new Int32Array(size + 1);
  const rows = new Int32Array(size + farBus.length);
  const seenAt = new Int32Array(size).fill(-1);
  let count = 0;
  for (let bus = 0; bus < size; bus++) {
    rows[count++] = seenAt[bus] = bus;
    for (let end = lastEnd[bus]; end >= 0; end = earlierEnd[end]) {
      if (seenAt[farBus[end]] !== bus) rows[count++] = farBus[end];
      seenAt[farBus[end]] = bus;
    }
    starts[bus + 1] = count;
  }
  return { size, starts, rows: rows.slice(0, count), values: new Float64Array(0) };
}

export class Admittance {
  readonly pattern: SparseMatrix;
  private readonly intact: Float64Array;
  private readonly terms = new Float64Array(8);

  constructor(
    private readonly network: Network,
    private readonly busOf: Int32Array,
    busCount: number,
  ) {
    const { nodes, branches, baseMva } = network;
    this.pattern = patternOf(network, busOf, busCount);
    this.intact = new Float64Array(2 * this.pattern.rows.length);
    for (let node = 0; node < nodes.length; node++) {
      const diagonal = 2 * this.pattern.starts[busOf[node]];
      this.intact[diagonal] += nodes[node].shuntMw / baseMva;
      this.intact[diagonal + 1] += nodes[node].shuntMvar / baseMva;
    }
    for (const branch of branches) this.add(this.intact, branch, 1);
  }

  /** G and B of each entry of the pattern, row by row, once some branches have opened. */
  without(opened: ReadonlySet<number>): Float64Array {
    if (opened.size === 0) return this.intact;
    const values = this.intact.slice();
    for (const branch of opened) this.add(values, this.network.branches[branch], -1);
    return values;
  }

  private add(values: Float64Array, branch: Branch, sign: number): void {
    if (!hasImpedance(branch)) return;
    const { starts, rows } = this.pattern;
    const terms = branchTerms(branch, this.terms);
    for (let term = 0; term < 4; term++) {
      const column = this.busOf[term & 1 ? branch.to : branch.from];
      let entry = starts[this.busOf[term & 2 ? branch.to : branch.from]];
      while (rows[entry] !== column) entry++;
      values[2 * entry] += sign * terms[2 * term];
      values[2 * entry + 1] += sign * terms[2 * term + 1];
    }
  }
}
