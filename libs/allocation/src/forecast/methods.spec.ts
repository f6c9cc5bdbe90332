import { expect, test } from 'vitest';
import { expectedPrices } from './expected-prices';
import { FORECASTERS } from './methods';

const selling = (...steps) => ({ buy: [], sell: steps.map(([price, mw]) => ({ price, mw })) });

test("an analogue's weight halves in a week, and another type of day counts a fifth", () => {
  const earlier = (age, type) => ({
    day: `${age} days before`,
    age,
    curves: new Map([['A', selling([10, 100])]]),
    typeIn: () => type,
    shiftIn: () => ({ loadMw: 0, renewablesMw: 0 }),
  });
  const history = [earlier(1, 'working day'), earlier(8, 'working day'), earlier(15, 'Saturday')];
  const [{ sources }] = FORECASTERS.analogues({ day: 'today', typeIn: () => 'working day', history });
  expect(sources.map(({ weight }) => weight)).toEqual([1, 0.5, 0.05].map((own) => expect.closeTo(own / 1.55, 9)));
});

// One day exports 50 MW at 10, the other 250 MW at 30. Around their mean of 150 MW, the mean price is 15, 20 and 25 for
// 100 MW each. Within 100 MW of that mean it keeps a fifth of its distance from 20.
test('the expected curve is flattened as far as the outcomes differ', () => {
  const curves = selling([10, 100], [20, 100], [30, 100]);
  const outcomes = [
    { curves, weight: 0.5, price: 10, netPosition: 50 },
    { curves, weight: 0.5, price: 30, netPosition: 250 },
  ];
  expect(expectedPrices(outcomes, { slope: 0.2, reach: 1 })).toEqual(
    selling([15, 50], [19, 50], [20, 100], [21, 50], [25, 50]),
  );
});
