import { createRegion } from '@tieline/market';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listOf, MTUS, studyOf, tens } from '../../test/markets';
import { energyBidsOf } from './bids';

const ZONES = ['A', 'B'];
const region = createRegion(
  ZONES.map((code) => ({ code, kind: 'bidding' })),
  [],
);
const bid = fc.record({
  zone: fc.constantFrom(...ZONES),
  side: fc.constantFrom('buy', 'sell'),
  price: tens(-20, 20),
  mw: tens(10, 30),
  minMw: fc.constantFrom(undefined, undefined, 10),
});

test('a plain step from the columns is the bid that its row gives', () => {
  const bidsOf = (rows) => energyBidsOf(studyOf({ 'energy-bids': rows }), MTUS[0], region);
  fc.assert(
    fc.property(listOf(bid, 1, 12), (rows) => {
      // An end price that equals the price changes nothing, but a bid that has one is read from its row.
      const byRow = bidsOf(rows.map((row) => ({ ...row, endPrice: row.price })));
      expect(bidsOf(rows)).toEqual(byRow.map((own) => ({ ...own, endPrice: null })));
    }),
  );
});
