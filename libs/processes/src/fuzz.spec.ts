// Any bytes give a result or an input error. A result table refuses NaN by itself. `tools/fuzz.mjs` runs this longer.
import { filesInMemory, Study } from '@tieline/tables';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ_TARGETS } from '../test/fuzz-targets';
import { mutationsOf } from '../test/mutations';

test.each(Object.entries(FUZZ_TARGETS))('%s', async (_, [process, files, name]) => {
  const run = async (content) => process(new Study(filesInMemory({ ...files, [name]: content })));
  expect((await run(files[name])).length).toBeGreaterThan(0);
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(mutationsOf(files[name]), async (text) => {
      const tables = await run(Buffer.from(text, 'latin1')).catch((error) => {
        if (error.name !== 'InputError') throw error;
        return [];
      });
      outcomes.add(tables.length > 0 ? 'result' : 'refusal');
      expect(tables.filter(({ ptdf }) => ptdf?.values.some(Number.isNaN))).toEqual([]);
    }),
  );
  // Else the edits are too mild or too rough to reach the parser's rules.
  expect(outcomes).toEqual(new Set(['result', 'refusal']));
});
