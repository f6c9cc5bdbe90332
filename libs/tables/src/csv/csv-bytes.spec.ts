import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constraintsTable } from '../catalogue';
import { guardText } from '../formula-guard';
import { tableOf } from '../table';
import { csvBytes } from './csv-bytes';

const textOf = (table) => Buffer.concat([...csvBytes(table)]).toString();

const digits = fc.noBias(fc.integer({ min: 1, max: 2 ** 53 - 1 }));
const neighbour = (value, steps) =>
  new Float64Array(BigInt64Array.of(new BigInt64Array(Float64Array.of(value).buffer)[0] + BigInt(steps)).buffer)[0];
const figures = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(digits, fc.integer({ min: -75, max: 3 })).map(([whole, power]) => whole * 2 ** power),
  fc
    .tuple(digits, fc.integer({ min: 1, max: 16 }), fc.integer({ min: -8, max: 16 }), fc.integer({ min: -2, max: 2 }))
    .map(([whole, length, power, steps]) => neighbour(Number(`0.${String(whole).slice(0, length)}e${power}`), steps)),
);

test('a figure is spelt as String spells it, also where it repeats with either sign', () => {
  fc.assert(
    fc.property(fc.array(figures, { minLength: 500, maxLength: 500 }), (drawn) => {
      const values = drawn.flatMap((value, at) => (at % 3 === 0 ? [value, -value, value] : [value]));
      const rows = values.map((ram) => ({ id: 'a', ram }));
      const lines = textOf(tableOf(constraintsTable, rows)).split('\n');
      expect(lines.slice(1, -1).join()).toBe(values.map((value) => `a,${value}`).join());
    }),
  );
});

test('any text and empty cells come through, over several chunks', () => {
  const texts = fc.sample(
    fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }), fc.stringMatching(/^[=+@;\t'" a-]*$/)),
    3000,
  );
  const ids = [...texts, 'é'.repeat(300_000), ...texts];
  const rows = ids.map((id, at) => ({ id, ram: 0.1 * at, fmax: at % 4 < 2 ? null : 7.25, cnec: at % 2 === 0 }));
  const ptdf = { hubs: ['A'], values: Float64Array.from(ids, (_, at) => (at % 5 === 0 ? NaN : -0.3)) };
  expect(parse(textOf(tableOf(constraintsTable, rows, ptdf)), { columns: true })).toEqual(
    rows.map(({ id, ram, fmax, cnec }, at) => ({
      ...{ id: guardText(id), ram: `${ram}`, fmax: `${fmax ?? ''}`, cnec: `${cnec}` },
      ptdf_A: at % 5 === 0 ? '' : '-0.3',
    })),
  );
});
