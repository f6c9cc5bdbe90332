// Any bytes give a result or an input error. `tools/fuzz.mjs` runs this longer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ_TARGETS } from '../test/fuzz-targets';
import { mutationsOf } from '../test/mutations';

/** NaN stands for an empty cell, which only an optional column or a PTDF that is read may have. */
function holesOf({ definition, columns, ptdf, origin }) {
  const needed = Object.keys(definition.columns).filter((name) => !definition.columns[name].optional);
  const holes = needed.filter((name) =>
    columns[name]?.some((cell) => Number.isNaN(cell) || Math.abs(cell) === Infinity),
  );
  return !origin && ptdf?.values.some(Number.isNaN) ? [...holes, 'ptdf'] : holes;
}

test.each(Object.entries(FUZZ_TARGETS))('%s', async (_, target) => {
  const run = async (bytes) => target.run(bytes);
  expect((await run(target.sound)).length).toBeGreaterThan(0);
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(mutationsOf(target.sound), async (text) => {
      const tables = await run(Buffer.from(text, 'latin1')).catch((error) => {
        if (error.name !== 'InputError') throw error;
        return [];
      });
      outcomes.add(tables.length > 0 ? 'result' : 'refusal');
      expect(tables.flatMap(holesOf)).toEqual([]);
    }),
  );
  // Else the edits are too mild or too rough to reach the parser's rules.
  expect(outcomes).toEqual(new Set(['result', 'refusal']));
});
