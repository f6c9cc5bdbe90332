import type { Model } from 'highs';
import type { PendingRows } from './pending-rows';
import type { BoundLists } from './programme';

type List = ArrayLike<number>;

/**
 * From the first to the last place at which a list differs from its earlier state, or else its first place: after any
 * change HiGHS starts afresh from its basis, and that decides between equal optima.
 */
function changedRange(pairs: readonly (readonly [now: List, before: List])[]) {
  let [from, to] = [Infinity, 0];
  for (const [now, before] of pairs) {
    let [first, last] = [0, before.length - 1];
    while (first <= last && now[first] === before[first]) first++;
    while (last > first && now[last] === before[last]) last--;
    if (first <= last) [from, to] = [Math.min(from, first), Math.max(to, last)];
  }
  return { kind: 'range', from: Math.min(from, to), to } as const;
}

/** Gives the range that has changed with its new bounds, and brings `before` up to date. */
function changedBounds(now: BoundLists, before: BoundLists) {
  const range = changedRange([
    [now.lower, before.lower],
    [now.upper, before.upper],
  ]);
  const [lower, upper] = (['lower', 'upper'] as const).map((side) => {
    const [own, earlier] = [now[side], before[side]];
    for (let at = earlier.length; at < own.length; at++) earlier.push(own[at]);
    const bounds = new Float64Array(range.to + 1 - range.from);
    for (let at = range.from; at <= range.to; at++) bounds[at - range.from] = earlier[at] = own[at];
    return bounds;
  });
  return [range, lower, upper] as const;
}

/** What the solver holds. It is told only what has changed: checking every figure costs more than a warm solve. */
export class PassedModel {
  private readonly variables: BoundLists = { lower: [], upper: [] };
  private readonly constraints: BoundLists = { lower: [], upper: [] };
  private costs: Float64Array = new Float64Array();

  constructor(private readonly model: Model) {}

  update(variables: BoundLists, constraints: BoundLists, rows: PendingRows, costs: Float64Array): void {
    const { model } = this;
    const added = ({ lower, upper }: BoundLists, before: BoundLists) => ({
      lower: new Float64Array(lower.slice(before.lower.length)),
      upper: new Float64Array(upper.slice(before.upper.length)),
    });
    if (costs.length > this.costs.length) {
      const { lower, upper } = added(variables, this.variables);
      model.addVars(lower, upper);
      const longer = new Float64Array(costs.length);
      longer.set(this.costs);
      this.costs = longer;
    }
    if (rows.count > 0) {
      const matrix = { format: 'csr', numRows: rows.count, numCols: costs.length, ...rows.take() } as const;
      model.addRows({ ...added(constraints, this.constraints), matrix });
    }
    if (costs.length > 0) {
      const ofCosts = changedRange([[costs, this.costs]]);
      model.changeColsCost(ofCosts, costs.subarray(ofCosts.from, ofCosts.to + 1));
      model.changeColsBounds(...changedBounds(variables, this.variables));
    }
    if (constraints.lower.length > 0) model.changeRowsBounds(...changedBounds(constraints, this.constraints));
    this.costs = costs;
  }
}
