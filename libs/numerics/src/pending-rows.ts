import type { Term } from './programme';

/** Constraints that the solver has not seen yet, row after row in flat lists. */
export class PendingRows {
  private starts = [0];
  private variables: number[] = [];
  private coefficients: number[] = [];
  /** Where each variable last stood, so that the terms of one variable in a row add up without a map. */
  private readonly placeOf: number[] = [];

  get count(): number {
    return this.starts.length - 1;
  }

  add(terms: readonly Term[]): void {
    const { variables, coefficients, placeOf } = this;
    const start = variables.length;
    for (const term of terms) {
      const variable = term[0];
      if (term[1] === 0) continue;
      while (placeOf.length <= variable) placeOf.push(-1);
      const place = placeOf[variable];
      if (place >= start && variables[place] === variable) coefficients[place] += term[1];
      else {
        placeOf[variable] = variables.push(variable) - 1;
        coefficients.push(term[1]);
      }
    }
    this.starts.push(variables.length);
  }

  /** Gives the rows as a compressed matrix, and forgets them. */
  take(): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
    const { starts, variables, coefficients } = this;
    [this.starts, this.variables, this.coefficients] = [[0], [], []];
    return {
      starts: new Int32Array(starts),
      indices: new Int32Array(variables),
      values: new Float64Array(coefficients),
    };
  }
}
