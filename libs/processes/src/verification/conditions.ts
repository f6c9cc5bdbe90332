import { Programme, valueOf } from '@tieline/numerics';
import type { Solver, Term } from '@tieline/numerics';
import { TOLERANCE } from './findings';

/** A figure in MW that may depend on unknowns. */
export interface Figure {
  readonly known: number;
  readonly terms: readonly Term[];
}

export function known(mw: number): Figure {
  return { known: mw, terms: [] };
}

export function combined(parts: readonly (readonly [Figure, number])[]): Figure {
  let sum = 0;
  const terms: Term[] = [];
  for (const [figure, factor] of parts) {
    sum += factor * figure.known;
    for (const [unknown, weight] of figure.terms) terms.push([unknown, factor * weight]);
  }
  return { known: sum, terms };
}

interface Condition {
  readonly figure: Figure;
  readonly most: number;
  readonly report: (value: number) => void;
}

/**
 * Upper bounds on figures. The results leave some figures out, such as the exchange over a link in a forecast: those
 * get the values that break the bounds the least.
 */
export class Conditions {
  private readonly bounds: { lower: number; upper: number }[] = [];
  private readonly all: Condition[] = [];

  unknown(lower = -Infinity, upper = Infinity): Figure {
    return { known: 0, terms: [[this.bounds.push({ lower, upper }) - 1, 1]] };
  }

  atMost(figure: Figure, most: number, report: Condition['report']): void {
    this.all.push({ figure, most, report });
  }

  /** Hard bounds on unknowns, which zero must satisfy. */
  readonly definitions: { terms: readonly Term[]; upper: number }[] = [];

  reportBroken(solver: Solver): void {
    const values = this.bounds.length > 0 ? this.bestValues(solver) : new Float64Array();
    for (const { figure, most, report } of this.all) {
      const value = figure.known + valueOf(figure.terms, values);
      if (value > most + TOLERANCE.MW) report(value);
    }
  }

  private bestValues(solver: Solver): Float64Array {
    return Programme.with(solver, (programme) => {
      for (const bounds of this.bounds) programme.addVariable(bounds);
      for (const { terms, upper } of this.definitions) programme.addConstraint(terms, { upper });
      const excesses = this.all
        .filter(({ figure }) => figure.terms.length > 0)
        .map(({ figure, most }): Term => {
          const excess = programme.addVariable();
          programme.addConstraint([...figure.terms, [excess, -1]], { upper: most - figure.known });
          return [excess, 1];
        });
      return programme.optimum(excesses).values;
    });
  }
}
