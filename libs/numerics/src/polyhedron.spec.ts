import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Polyhedron } from './polyhedron';
import { Programme } from './programme';
import { loadSolver } from './solver';

const solver = await loadSolver();

// Small whole numbers make ties, twins and degenerate vertices common.
const problems = fc.integer({ min: 1, max: 7 }).chain((dimension) => {
  const vector = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: dimension, maxLength: dimension });
  const row = fc.tuple(vector, fc.integer({ min: -3, max: 30 }));
  return fc.tuple(vector, fc.array(row, { minLength: 1, maxLength: 50, size: 'max' }));
});

function byHighs(direction, rows) {
  return Programme.with(solver, (programme) => {
    const variables = direction.map(() => programme.addFreeVariable());
    const terms = (vector, sign) => variables.map((variable, axis) => [variable, sign * vector[axis]]);
    for (const [normal, upper] of rows) programme.addConstraint(terms(normal, 1), { upper });
    if (programme.minimise([]) === 'infeasible') return 'empty';
    const outcome = programme.minimise(terms(direction, -1));
    return typeof outcome === 'string' ? Infinity : -outcome.objective;
  });
}

test('agrees with HiGHS on optima, on unbounded directions and on conflicts', () => {
  fc.assert(
    fc.property(problems, ([direction, rows]) => {
      const normals = Float64Array.from(rows.flatMap(([normal]) => normal));
      const polyhedron = new Polyhedron(
        direction.length,
        normals,
        Float64Array.from(rows, ([, bound]) => bound),
      );
      const maximum = polyhedron.maximise(Float64Array.from(direction));
      const wanted = byHighs(direction, rows);
      expect(maximum.empty).toBe(wanted === 'empty');
      if (maximum.empty)
        expect(
          byHighs(
            direction,
            maximum.conflict.map((row) => rows[row]),
          ),
        ).toBe('empty');
      else expect(maximum.value).toBeCloseTo(wanted, 6);
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});
