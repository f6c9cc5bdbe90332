import { expect, test } from 'vitest';
import { searchIntegers } from './integer-search';
import { Programme, valueOf } from './programme';
import { loadSolver } from './solver';

const solver = await loadSolver();
const { modelStatus } = solver.constants;

/**
 * Items of weight 8, 5 and 5 are worth 88, 50 and 50, and 10 fit. The relaxation takes the first and 0.4 of another, for
 * 108. Rounding finds 88, and only a search finds 100. A fixed term makes any relative gap larger than all of that.
 */
function knapsack(own, budget = { seconds: 60 }) {
  return Programme.with(own, (programme) => {
    const items = [0, 1, 2].map(() => programme.addBinary());
    const termsOf = (factors) => items.map((item, at) => [item, factors[at]]);
    programme.addConstraint(termsOf([8, 5, 5]), { upper: 10 });
    const fixed = programme.addVariable({ lower: 1, upper: 1 });
    const cost = [...termsOf([-88, -50, -50]), [fixed, 1e8]];
    const { values, bound, isFinished } = searchIntegers(programme, cost, { gap: 0.01, budget });
    const relaxed = 1e8 - programme.optimum(cost).objective;
    const [worth, most] = [valueOf(cost, values), bound].map((value) => Math.round(1e8 - value));
    return { worth, most, isFinished, relaxed: Math.round(relaxed) };
  });
}

/** HiGHS, but for the status of a search with one of these settings of presolve. */
function failingWith(status, presolves) {
  const createModel = () => {
    const model = solver.createModel();
    const fails = () => presolves.includes(model.options.get('presolve')) && model.options.get('time_limit') <= 60;
    return new Proxy(model, {
      get: (_, name) =>
        name === 'getModelStatus' && fails() ? () => status : (model[name].bind?.(model) ?? model[name]),
    });
  };
  return { constants: solver.constants, createModel };
}

const SOLVED = { worth: 100, most: 100, isFinished: true, relaxed: 108 };

test('the gap is absolute, the search takes its time off, and the programme is linear afterwards', () => {
  const budget = { seconds: 60 };
  expect(knapsack(solver, budget)).toEqual(SOLVED);
  expect(budget.seconds).toBeLessThan(60);
});

test('without time, the rounded relaxation stands with its bound', () => {
  expect(knapsack(solver, { seconds: 0 })).toEqual({ worth: 88, most: 108, isFinished: false, relaxed: 108 });
});

test.each(['infeasible', 'unboundedOrInfeasible', 'solveError'])('%s from presolve is searched again', (status) => {
  expect(knapsack(failingWith(modelStatus[status], ['on']))).toEqual(SOLVED);
});

test('a search that fails without presolve too is an error', () => {
  expect(() => knapsack(failingWith(modelStatus.solveError, ['on', 'off']))).toThrow('status 4');
});
