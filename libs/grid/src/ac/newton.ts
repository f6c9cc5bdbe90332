/*
 * Newton's method in polar form, in per unit.
 *
 *   V        a bus's voltage, v * exp(j * angle)
 *   T(i,k)   V(i) * conj(Y(i,k) * V(k));  the sum over k is the power P + jQ that bus i injects
 *   lack     what an island's scheduled injections lack, losses included; each bus adds its share
 *
 *   P(i) = p(i) + share(i) * lack      at every bus
 *   Q(i) = q(i)                        where the voltage is free
 *
 * In the unknowns (d angle, dv / v), the Jacobian J has the block [Im T, Re T; -Re T, Im T] for each entry of Y, and
 * [-Q, P; P, Q] more on the diagonal. An unknown that is fixed has a row of the identity, so the pattern never changes.
 * The references' P equations stay outside J and give `lack`: the step is  J \ mismatch + (J \ share) * d lack.
 */
import { BlockLu, SingularMatrixError } from '@tieline/numerics';
import type { SparseMatrix } from '@tieline/numerics';
import type { Schedule } from './schedule';

const TOLERANCE = 1e-8;
const MOST_FACTORISATIONS = 25;
/** Full Newton steps in a row that may fail to better the least mismatch so far. */
const MOST_SETBACKS = 3;
/** The factors serve again as long as each step shrinks the mismatch to this fraction. */
const REUSE_BELOW = 0.1;
/** A longer step, in radians or as a fraction of a voltage, is scaled down: it might land on another solution. */
const LONGEST_STEP = { angle: 1.5, voltage: 0.4 };

export interface Voltages {
  readonly v: Float64Array;
  /** In radians. */
  readonly angle: Float64Array;
}

export interface Mismatch {
  readonly size: number;
  readonly bus: number;
}

export interface NewtonResult {
  readonly iterations: number;
  readonly lack: Float64Array;
  /** The least that the worst mismatch became, if that was too much. */
  readonly failure?: Mismatch;
}

export class Newton {
  /** P and Q of each bus, at the last voltages tried. */
  readonly powers: Float64Array;
  private readonly lu: BlockLu;
  private readonly phasors: Float64Array;
  private readonly blocks: Float64Array;
  private readonly step: Float64Array;
  private readonly response: Float64Array;
  /** For each island, its reference's P row, which J leaves out. */
  private referenceRows: Float64Array[] = [];

  constructor(private readonly pattern: SparseMatrix) {
    this.lu = new BlockLu(pattern);
    this.blocks = new Float64Array(4 * pattern.rows.length);
    this.powers = new Float64Array(2 * pattern.size);
    this.phasors = new Float64Array(2 * pattern.size);
    this.step = new Float64Array(2 * pattern.size);
    this.response = new Float64Array(2 * pattern.size);
  }

  /** Moves `voltages` to the solution. They must already meet the set-points. */
  solve(admittances: Float64Array, schedule: Schedule, voltages: Voltages): NewtonResult {
    const lack = new Float64Array(schedule.references.length);
    let best: Mismatch | undefined;
    let [previous, factorisations, setbacks, wasFresh] = [0, 0, 0, false];
    for (let iterations = 0; ; iterations++) {
      this.findPowers(admittances, voltages);
      if (iterations === 0) this.estimateLack(schedule, lack);
      const bus = this.findMismatches(schedule, lack);
      const size = Math.hypot(this.step[2 * bus], this.step[2 * bus + 1]);
      const worst = { size: Number.isNaN(size) ? Infinity : size, bus };
      if (worst.size < TOLERANCE) return { iterations, lack };
      if (!best || worst.size < best.size) [best, setbacks] = [worst, 0];
      else if (wasFresh) setbacks++;
      const failed = { iterations, lack, failure: best };
      if (worst.size === Infinity || setbacks >= MOST_SETBACKS) return failed;
      wasFresh = worst.size > REUSE_BELOW * previous;
      if (wasFresh && (factorisations++ === MOST_FACTORISATIONS || !this.factorise(admittances, schedule))) {
        return failed;
      }
      previous = worst.size;
      this.advance(schedule, voltages, lack);
    }
  }

  private findPowers(admittances: Float64Array, { v, angle }: Voltages): void {
    const { phasors, powers } = this;
    const { size, starts, rows: columns } = this.pattern;
    for (let bus = 0; bus < size; bus++) {
      phasors[2 * bus] = v[bus] * Math.cos(angle[bus]);
      phasors[2 * bus + 1] = v[bus] * Math.sin(angle[bus]);
    }
    for (let bus = 0; bus < size; bus++) {
      let real = 0;
      let imaginary = 0;
      for (let entry = starts[bus], end = starts[bus + 1]; entry < end; entry++) {
        const e = phasors[2 * columns[entry]];
        const f = phasors[2 * columns[entry] + 1];
        real += admittances[2 * entry] * e - admittances[2 * entry + 1] * f;
        imaginary += admittances[2 * entry] * f + admittances[2 * entry + 1] * e;
      }
      powers[2 * bus] = phasors[2 * bus] * real + phasors[2 * bus + 1] * imaginary;
      powers[2 * bus + 1] = phasors[2 * bus + 1] * real - phasors[2 * bus] * imaginary;
    }
  }

  private estimateLack({ islandOf, p }: Schedule, lack: Float64Array): void {
    for (let bus = 0; bus < p.length; bus++) {
      if (islandOf[bus] >= 0) lack[islandOf[bus]] += this.powers[2 * bus] - p[bus];
    }
  }

  /** Leaves the mismatches in `step`, and returns the bus with the worst. */
  private findMismatches({ islandOf, references, p, q, shares, setPoint }: Schedule, lack: Float64Array): number {
    const { step, powers } = this;
    // A reference that takes it all has no mismatch.
    for (let island = 0; island < references.length; island++) {
      const bus = references[island];
      if (shares[bus] === 1) lack[island] = powers[2 * bus] - p[bus];
    }
    let largest = 0;
    let worstBus = 0;
    for (let bus = 0; bus < p.length; bus++) {
      const island = islandOf[bus];
      const active = (step[2 * bus] = island < 0 ? 0 : p[bus] + shares[bus] * lack[island] - powers[2 * bus]);
      const reactive = (step[2 * bus + 1] = island < 0 || setPoint[bus] > 0 ? 0 : q[bus] - powers[2 * bus + 1]);
      const square = active * active + reactive * reactive;
      if (square <= largest) continue;
      if (Number.isNaN(square)) return bus;
      largest = square;
      worstBus = bus;
    }
    return worstBus;
  }

  private fillJacobian(admittances: Float64Array, { islandOf, setPoint }: Schedule): void {
    const { blocks, phasors, powers } = this;
    const { size, starts, rows: columns } = this.pattern;
    for (let bus = 0; bus < size; bus++) {
      const hasP = islandOf[bus] >= 0 ? 1 : 0;
      const hasQ = setPoint[bus] > 0 ? 0 : hasP;
      const ownE = phasors[2 * bus];
      const ownF = phasors[2 * bus + 1];
      for (let entry = starts[bus], end = starts[bus + 1]; entry < end; entry++) {
        const e = phasors[2 * columns[entry]];
        const f = phasors[2 * columns[entry] + 1];
        const real = admittances[2 * entry] * e - admittances[2 * entry + 1] * f;
        const imaginary = admittances[2 * entry] * f + admittances[2 * entry + 1] * e;
        const active = ownE * real + ownF * imaginary;
        const reactive = ownF * real - ownE * imaginary;
        blocks[4 * entry] = hasP * reactive;
        blocks[4 * entry + 1] = hasP * active;
        blocks[4 * entry + 2] = -hasQ * active;
        blocks[4 * entry + 3] = hasQ * reactive;
      }
      const diagonal = 4 * starts[bus];
      blocks[diagonal] += hasP ? -powers[2 * bus + 1] : 1;
      blocks[diagonal + 1] += hasP * powers[2 * bus];
      blocks[diagonal + 2] += hasQ * powers[2 * bus];
      blocks[diagonal + 3] += hasQ ? powers[2 * bus + 1] : 1;
    }
  }

  /** False if J is singular. */
  private factorise(admittances: Float64Array, schedule: Schedule): boolean {
    const { blocks, response } = this;
    const { references, shares } = schedule;
    this.fillJacobian(admittances, schedule);
    this.referenceRows = references.map((bus) => {
      const [first, end] = [4 * this.pattern.starts[bus], 4 * this.pattern.starts[bus + 1]];
      const row = blocks.slice(first, end);
      for (let place = first; place < end; place += 4) blocks[place] = blocks[place + 1] = 0;
      blocks[first] = 1;
      return row;
    });
    try {
      this.lu.factorise(blocks);
    } catch (error) {
      if (error instanceof SingularMatrixError) return false;
      throw error;
    }
    response.fill(0);
    if (references.every((bus) => shares[bus] === 1)) return true;
    for (let bus = 0; bus < shares.length; bus++) response[2 * bus] = shares[bus];
    for (const bus of references) response[2 * bus] = 0;
    this.lu.solve(response);
    return true;
  }

  /** What a change in the unknowns does to the P of an island's reference. */
  private atReference(island: number, bus: number, change: Float64Array): number {
    const row = this.referenceRows[island];
    let sum = 0;
    for (let place = 0; place < row.length; place += 4) {
      const other = this.pattern.rows[this.pattern.starts[bus] + place / 4];
      sum += row[place] * change[2 * other] + row[place + 1] * change[2 * other + 1];
    }
    return sum;
  }

  private advance(schedule: Schedule, voltages: Voltages, lack: Float64Array): void {
    const { step, response } = this;
    const { references, shares } = schedule;
    const unmet = references.map((bus) => step[2 * bus]);
    for (const bus of references) step[2 * bus] = 0;
    this.lu.solve(step);
    const more = Float64Array.from(
      references,
      (bus, island) =>
        (unmet[island] - this.atReference(island, bus, step)) / (this.atReference(island, bus, response) - shares[bus]),
    );
    const fraction = this.completeStep(schedule, more);
    more.forEach((change, island) => (lack[island] += fraction * change));
    this.move(schedule, voltages, fraction);
  }

  /** Adds the response to a change in `lack`, and returns the fraction of the step that may be taken. */
  private completeStep({ islandOf }: Schedule, more: Float64Array): number {
    const { step, response } = this;
    const { angle, voltage } = LONGEST_STEP;
    let fraction = 1;
    for (let bus = 0; bus < islandOf.length; bus++) {
      if (islandOf[bus] < 0) continue;
      const turn = Math.abs((step[2 * bus] += more[islandOf[bus]] * response[2 * bus]));
      const rise = Math.abs((step[2 * bus + 1] += more[islandOf[bus]] * response[2 * bus + 1]));
      fraction = Math.min(fraction, angle / turn, voltage / rise);
    }
    return fraction;
  }

  private move({ setPoint }: Schedule, { v, angle }: Voltages, fraction: number): void {
    const { step } = this;
    for (let bus = 0; bus < v.length; bus++) {
      angle[bus] += fraction * step[2 * bus];
      if (setPoint[bus] === 0) v[bus] *= 1 + fraction * step[2 * bus + 1];
    }
  }
}
