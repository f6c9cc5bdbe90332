import { expect, test } from 'vitest';
import { describeCurves, flagsOf } from './words';

const steps = [
  { fromMw: 0, toMw: 25, energyValue: 15, reserveValue: 32 },
  { fromMw: 25, toMw: 120, energyValue: 15, reserveValue: 12 },
];
const CURVES = { steps, allocatedMw: 25, limitMw: 80, limitPercent: 10, crossingMw: 25, markUp: 1 };

test.each([
  [{ stoppedBy: 'crossing' }, 'the next 95.0 MW are worth 12.00 EUR/MW/h to reserves and 16.00 EUR/MW/h to energy'],
  [{ stoppedBy: 'limit', crossingMw: null }, 'do not cross up to 120.0 MW, but the limit of 10 % leaves 80.0 MW'],
  [{ stoppedBy: 'fallback', allocatedMw: 0 }, 'Nothing is allocated. The zones procured locally'],
  [{ stoppedBy: 'limit', steps: [] }, 'No capacity is left'],
])('says what has stopped the allocation: %o', (changes, text) => {
  expect(describeCurves({ ...CURVES, ...changes } as never)).toContain(text);
});

test('lists fallbacks, raised limits and shortages in the order of the day', () => {
  const flags = flagsOf({
    summary: [
      { mtu: '3', fallbackCause: 'no bids' },
      { mtu: '1', fallbackCause: null },
    ],
    raisedLimits: [{ mtu: '1', from: 'A', to: 'B', defaultPercent: 10, limitPercent: 11.25, reason: 'B lacks bids' }],
    shortages: [{ mtu: '2', zone: 'B', product: 'aFRR', direction: 'up', mw: 5 }],
  } as never);
  expect(flags.map(({ kind }) => kind)).toEqual(['Raised limit', 'Shortage', 'Fallback']);
  expect(flags[0].text).toBe('A → B: from 10 % to 11.25 %, since B lacks bids.');
});
