import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Programme } from './programme';
import { loadSolver } from './solver';

const solver = await loadSolver();
const small = fc.integer({ min: -5, max: 5 });
const terms = fc.array(fc.tuple(fc.nat(), small), { maxLength: 8 });
const bounds = fc.record({ lower: fc.integer({ min: -9, max: 0 }), upper: fc.nat(9) });
const round = fc.record({
  newVariables: fc.array(bounds, { maxLength: 3 }),
  newRows: fc.array(fc.tuple(terms, bounds), { maxLength: 2 }),
  movedVariables: fc.array(fc.tuple(fc.nat(), bounds), { maxLength: 2 }),
  movedRows: fc.array(fc.tuple(fc.nat(), bounds), { maxLength: 2 }),
  objective: terms,
});

/** A new programme with the same bounds, in which each variable stands once in a row. */
function afresh({ variables, constraints }, rows, objective) {
  return Programme.with(solver, (programme) => {
    const all = variables.lower.map((lower, at) => programme.addVariable({ lower, upper: variables.upper[at] }));
    rows.forEach((row, at) => {
      const sumOf = (variable) => row.reduce((sum, [own, factor]) => sum + (own === variable ? factor : 0), 0);
      const summed = all.map((variable) => [variable, sumOf(variable)]);
      programme.addConstraint(summed, { lower: constraints.lower[at], upper: constraints.upper[at] });
    });
    return programme.optimum(objective);
  });
}

test('a programme that is changed bit by bit has the optimum of one built afresh', () => {
  const property = fc.property(fc.array(round, { minLength: 2, maxLength: 4 }), (rounds) =>
    Programme.with(solver, (programme) => {
      const { variables, constraints } = programme;
      const known = (own) => own.map(([variable, factor]) => [variable % variables.lower.length, factor]);
      const rows = [[]];
      programme.addVariable({ upper: 1 });
      programme.addConstraint([], {});
      for (const { newVariables, newRows, movedVariables, movedRows, objective } of rounds) {
        for (const own of newVariables) programme.addVariable(own);
        for (const [row, own] of newRows) rows[programme.addConstraint(known(row), own)] = known(row);
        for (const [variable, { lower, upper }] of known(movedVariables)) programme.setBounds(variable, lower, upper);
        for (const [row, own] of movedRows)
          for (const side of ['lower', 'upper']) constraints[side][row % rows.length] = own[side];
        const wanted = afresh(programme, rows, known(objective));
        expect(programme.optimum(known(objective)).objective).toBeCloseTo(wanted.objective, 6);
      }
    }),
  );
  fc.assert(property);
});
