import { flowOn, largestFlows } from '@tieline/capacity';
import { createRegion, sumOf } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as optimiser from './index';

const solver = await loadSolver();
const search = () => ({ gapEur: 1e-4, budget: { seconds: 60 } });
const allocate = (market, settings) => optimiser.allocate([market], settings, solver, search())[0];
const couple = (market) => optimiser.couple([market], solver, search())[0];
const SETTINGS = { limitPercent: 10, maxLimitPercent: 20, commonAllocation: true, maxPrice: 4000, markUp: 0 };
const ZONES = ['A', 'B', 'C'];
const region = createRegion(
  ZONES.map((code) => ({ code, kind: 'bidding' })),
  [
    { from: 'A', to: 'B' },
    { from: 'B', to: 'C' },
    { from: 'A', to: 'C' },
  ],
);

// Round figures make ties and demand on the edge of a bid common.
const tens = (most) => fc.nat(most / 10).map((count) => 10 * count);
const listOf = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const zone = fc.nat(2);
const reserve = { zone, product: fc.constantFrom('aFRR', 'mFRR'), direction: fc.constantFrom('up', 'down') };
const capacities = fc.oneof(
  listOf(tens(900), 6).map((mw) => ({ region, ntc: Float64Array.from(mw) })),
  fc.tuple(listOf(fc.integer({ min: -5, max: 5 }), 24), listOf(tens(500), 8)).map(([ptdf, ram]) => {
    const ids = ram.map((_, row) => `r${row}`);
    return {
      region,
      flowBased: { region, ids, ptdf: Float64Array.from(ptdf, (n) => n / 10), ram: Float64Array.from(ram) },
    };
  }),
);
const markets = fc.record({
  hours: fc.constantFrom(1, 0.25),
  capacity: capacities,
  energyBids: listOf(fc.record({ zone, side: fc.constantFrom('buy', 'sell'), price: tens(100), mw: tens(900) }), 12),
  reserveBids: listOf(fc.record({ ...reserve, price: tens(60), mw: tens(150) }), 24).map((bids) =>
    bids.map((bid, index) => ({ ...bid, id: `b${index}` })),
  ),
  demand: fc
    .uniqueArray(fc.record({ ...reserve, mw: tens(100) }), {
      selector: (row) => [row.zone, row.product, row.direction].join(),
    })
    .map((rows) => rows.map((row) => ({ ...row, minLocalMw: null, maxLocalMw: null, substitute: null }))),
  sharing: fc.constant([]),
});

const same = (a, b) => a.product === b.product && a.direction === b.direction;
const welfareOf = ({ energy, procurementCost }) => energy.energySurplus - procurementCost;

test('demand is met or reported short, and no accepted bid is paid less than it asked', () => {
  fc.assert(
    fc.property(markets, (market) => {
      const result = allocate(market, SETTINGS);
      for (const demand of market.demand) {
        const code = ZONES[demand.zone];
        const total = (rows, valueOf) =>
          sumOf(
            rows.filter((row) => same(row, demand)),
            valueOf,
          );
        const covered =
          total(result.reservePrices, (row) => (row.zone === code) * row.procuredMw) +
          total(result.exchanges, (row) => ((row.to === code) - (row.from === code)) * row.exchangedMw) +
          total(result.shortages, (row) => (row.zone === code) * row.mw);
        expect(covered).toBeGreaterThanOrEqual(demand.mw - 1e-5);
      }
      for (const { id } of result.bidResults) {
        const bid = market.reserveBids.find((other) => other.id === id);
        const { price } = result.reservePrices.find((row) => row.zone === ZONES[bid.zone] && same(row, bid));
        expect(price).toBeGreaterThanOrEqual(bid.price);
      }
    }),
  );
});

test('energy and reserves fit the capacity together, and reserves keep to the limit', () => {
  fc.assert(
    fc.property(markets, (market) => {
      const { allocated, limitPercent, energy } = allocate(market, SETTINGS);
      const { flowBased, ntc } = market.capacity;
      const [reserved, available] = flowBased ? [largestFlows(flowBased, allocated), flowBased.ram] : [allocated, ntc];
      const positions = Float64Array.from(energy.prices, ({ netPosition }) => netPosition);
      expect(limitPercent).toBeLessThanOrEqual(20 + 1e-6);
      reserved.forEach((mw, row) => {
        expect(mw).toBeLessThanOrEqual((limitPercent / 100) * available[row] + 1e-5);
        if (flowBased) expect(mw + flowOn(flowBased, row, positions)).toBeLessThanOrEqual(available[row] + 1e-5);
      });
    }),
  );
});

test('a wider limit never lowers welfare', () => {
  fc.assert(
    fc.property(markets, (market) => {
      const [narrow, wide] = [5, 15].map((percent) =>
        allocate(market, { ...SETTINGS, limitPercent: percent, maxLimitPercent: percent }),
      );
      const [narrowShort, wideShort] = [narrow, wide].map(({ shortages }) => sumOf(shortages, ({ mw }) => mw));
      expect(wideShort).toBeLessThanOrEqual(narrowShort + 1e-5);
      if (wideShort > narrowShort - 1e-6) expect(welfareOf(wide)).toBeGreaterThanOrEqual(welfareOf(narrow) - 1e-3);
    }),
  );
});

test('coupled prices clear each zone, and the shadow prices explain the congestion income', () => {
  fc.assert(
    fc.property(markets, (market) => {
      const { prices, shadowPrices, congestionIncome } = couple(market);
      prices.forEach(({ price, netPosition }, hub) => {
        const own = market.energyBids.filter((bid) => bid.zone === hub);
        const supplyAt = (level) =>
          sumOf(own, (bid) => (bid.side === 'sell' ? bid.mw * (bid.price < level) : -bid.mw * (bid.price > level)));
        expect(netPosition).toBeGreaterThanOrEqual(supplyAt(price - 1e-5) - 1e-5);
        expect(netPosition).toBeLessThanOrEqual(supplyAt(price + 1e-5) + 1e-5);
      });
      const { flowBased, ntc } = market.capacity;
      const ids = flowBased?.ids ?? region.borders.map(({ from, to }) => `${from}->${to}`);
      const rent = sumOf(shadowPrices, ({ id, price }) => price * (flowBased?.ram ?? ntc)[ids.indexOf(id)]);
      expect(congestionIncome).toBeCloseTo(rent * market.hours, 3);
    }),
  );
});
