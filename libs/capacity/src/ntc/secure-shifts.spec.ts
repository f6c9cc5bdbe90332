import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSecure, upperEndOf } from './secure-shifts';

const current = fc.record({
  centre: fc.integer({ min: -900, max: 900 }),
  reach: fc.integer({ min: 20, max: 2500 }),
  reactive: fc.constantFrom(0, 0.3, 0.9),
});

test('the search finds the largest secure shift of a scan, wherever the interval lies and the load flow ends', () => {
  const outcomes = new Set();
  const ends = [fc.integer({ min: -3000, max: 150 }), fc.integer({ min: 450, max: 3000 })];
  fc.assert(
    fc.property(fc.array(current, { maxLength: 3 }), ...ends, (currents, lowest, highest) => {
      let probes = 0;
      const probe = (shift) => {
        probes++;
        const loadings = currents.map(({ centre, reach, reactive }) => Math.hypot((shift - centre) / reach, reactive));
        return { shift, loadings: shift >= lowest && shift <= highest ? loadings : undefined };
      };
      const found = upperEndOf({ probe });
      expect(probes).toBeLessThan(90);
      const scan = Array.from({ length: 6001 }, (_, step) => 3000 - step).find((shift) => isSecure(probe(shift)));
      expect(found?.shift).toBe(scan);
      outcomes.add(
        !found ? 'none' : !found.beyond.loadings ? 'diverges' : isSecure(probe(0)) ? 'from zero' : 'away from zero',
      );
    }),
    { numRuns: 1000 },
  );
  expect(outcomes.size).toBe(4);
});
