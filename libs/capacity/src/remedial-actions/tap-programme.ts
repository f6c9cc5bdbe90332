/*
 * The best angles for one plan, as a linear programme. With x the angles and s a CNEC's slopes:
 *
 *   maximise z
 *   s x + divisor z <= margin                  a CNEC; the divisor is 1 for the absolute margin
 *   s x <= margin - least margin               an MNEC
 *   |loop flow + s x| <= largest loop flow
 *   x within the angles of a box of taps, and two linked angles within the band that holds their pairs of taps
 */
import type { Network } from '@tieline/grid';
import { range } from '@tieline/market';
import { Polyhedron } from '@tieline/numerics';
import { UNLIMITED } from './limits';
import type { CnecLimits } from './limits';
import type { CnecFlows } from './plan-flows';
import { angleOf } from './tap-variables';
import type { TapBox, TapLink, TapVariables } from './tap-variables';

/** A slight preference for each angle, without which the simplex would tread on the spot. */
const TILT = 1e-9;
/** Rounding adds up from one warm start to the next. */
const WARM_STARTS = 100;

interface Row {
  readonly coefficients: readonly number[];
  readonly ofObjective?: number;
  readonly bound: number;
  /** The place of its CNEC. */
  readonly place?: number;
}

export interface Relaxation {
  /** No taps in the box do better. It is -Infinity if no angles meet the limits. */
  readonly bound: number;
  readonly angles: Float64Array;
  /** The CNECs that set the bound. */
  readonly binding: readonly number[];
}

interface LinearCnec {
  readonly flows: CnecFlows;
  readonly slopes: readonly number[];
  readonly limits: CnecLimits;
}

function rowsOf({ flows, slopes: coefficients, limits }: LinearCnec, isRelative: boolean): Row[] {
  const { place, margin, loopFlow, divisor } = flows;
  const rows: Row[] = [];
  if (limits.inObjective) rows.push({ place, coefficients, ofObjective: isRelative ? divisor : 1, bound: margin });
  if (limits.leastMargin > -Infinity) rows.push({ place, coefficients, bound: margin - limits.leastMargin });
  if (limits.largestLoopFlow < Infinity) {
    rows.push({ place, coefficients, bound: limits.largestLoopFlow - loopFlow });
    rows.push({ place, coefficients: coefficients.map((slope) => -slope), bound: limits.largestLoopFlow + loopFlow });
  }
  return rows;
}

export class TapProgramme {
  private readonly rows: readonly Row[];
  private readonly polyhedron: Polyhedron;
  private readonly direction: Float64Array;
  private solves = 0;

  constructor(
    private readonly network: Network,
    readonly taps: TapVariables,
    cnecs: readonly LinearCnec[],
    isRelative: boolean,
  ) {
    const count = taps.variables.length;
    const along = (variable: number, sign: number) => new Array<number>(count).fill(0).with(variable, sign);
    this.rows = [
      ...range(count).flatMap((variable) => [1, -1].map((sign) => ({ coefficients: along(variable, sign), bound: 0 }))),
      { coefficients: [], ofObjective: 1, bound: UNLIMITED },
      ...taps.links.flatMap((link) => this.bandOf(link)),
      ...cnecs.flatMap((cnec) => rowsOf(cnec, isRelative)),
    ];
    const matrix = new Float64Array(this.rows.length * (count + 1));
    this.rows.forEach(({ coefficients, ofObjective = 0 }, row) => {
      matrix.set(coefficients, row * (count + 1));
      matrix[row * (count + 1) + count] = ofObjective;
    });
    const bounds = Float64Array.from(this.rows, ({ bound }) => bound);
    this.polyhedron = new Polyhedron(count + 1, matrix, bounds);
    this.direction = Float64Array.from([...range(count).map((variable) => TILT * (1 + variable / count)), 1]);
  }

  angleAt(variable: number, tap: number): number {
    return angleOf(this.network, this.taps.variables[variable].branch, tap);
  }

  /** A bound below `floor` may be too high, and its angles mean nothing. */
  relax({ lowest, highest }: TapBox, floor = -Infinity): Relaxation {
    const { polyhedron, direction } = this;
    lowest.forEach((tap, variable) => {
      const ends = [this.angleAt(variable, tap), this.angleAt(variable, highest[variable])];
      polyhedron.setBound(2 * variable, Math.max(ends[0], ends[1]));
      polyhedron.setBound(2 * variable + 1, -Math.min(ends[0], ends[1]));
    });
    const isCold = this.solves++ % WARM_STARTS === 0;
    const maximum = isCold ? polyhedron.maximise(direction, floor) : polyhedron.maximiseAgain(direction, floor);
    const { point, rows } = polyhedron.lastVertex();
    const binding = (maximum.empty ? maximum.conflict : rows).flatMap((row) => this.rows[row].place ?? []);
    return { bound: maximum.empty ? -Infinity : point[lowest.length], angles: point, binding };
  }

  private bandOf({ first, second, min, max }: TapLink): Row[] {
    const { lowest, highest, variables } = this.taps;
    const stepOf = (variable: number) =>
      (this.angleAt(variable, highest[variable]) - this.angleAt(variable, lowest[variable])) /
      (highest[variable] - lowest[variable]);
    const ratio = stepOf(second) / stepOf(first);
    const slope = Number.isFinite(ratio) ? ratio : 0;
    let [least, most] = [Infinity, -Infinity];
    for (let tap = lowest[first]; tap <= highest[first]; tap++) {
      for (const other of [Math.max(lowest[second], tap + min), Math.min(highest[second], tap + max)]) {
        const offset = this.angleAt(second, other) - slope * this.angleAt(first, tap);
        [least, most] = [Math.min(least, offset), Math.max(most, offset)];
      }
    }
    return [1, -1].map((sign) => ({
      coefficients: variables.map((_, variable) => sign * (variable === second ? 1 : variable === first ? -slope : 0)),
      bound: (sign > 0 ? most : -least) + TILT,
    }));
  }
}
