import { groupBy, range, sumOf, unique } from '@tieline/market';
import { csvChunks } from '@tieline/tables';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allMarkets, enumerableMarkets, listOf, markets, MTUS, studyOf, tens, totalsOf } from '../../test/markets';
import { allocate } from './allocate';
import { couple } from './couple';

/** The search may stop 1 EUR a day short of the optimum. */
const GAP_EUR = 1.01;
const SAME_MW = 1e-4;

const holds = (share, ...property) =>
  fc.assert(fc.asyncProperty(...property), {
    numRuns: Math.ceil(share * fc.readConfigureGlobal().numRuns),
  });
const totals = async (market, settings = {}) =>
  totalsOf(await allocate(studyOf({ ...market, allocation: { ...market.allocation, ...settings } })));
/** A sloped bid has its market cleared four times, so most runs go without. */
const inSteps = markets(['indivisible', 'minimum', 'block', 'indivisible block', 'minimum block']);
const subsetsOf = (items) => range(2 ** items.length).map((mask) => items.filter((_, at) => (mask >> at) & 1));

function expectNoWorse(result, than) {
  expect(result.shortage).toBeLessThan(than.shortage + SAME_MW);
  if (result.shortage > than.shortage - SAME_MW) expect(result.welfare).toBeGreaterThan(than.welfare - GAP_EUR);
}

// Both commands throw where their check has a finding.
test.each([
  ['steps', 0.3, inSteps],
  ['sloped bids', 0.1, markets()],
])('the check finds nothing in an allocation with %s', (_, share, own) =>
  holds(share, allMarkets(own), async (market) => void (await allocate(studyOf(market)))),
);

test('the check finds nothing in a coupling', () =>
  holds(0.4, markets(), async (market) => void (await couple(studyOf(market)))));

test('a wider limit never lowers welfare', () =>
  holds(0.12, inSteps, tens(0, 30), tens(10, 50), async (market, narrow, more) => {
    const at = (percent) => totals(market, { limitPercent: percent, maxLimitPercent: percent });
    expectNoWorse(await at(narrow + more), await at(narrow));
  }));

test('without links, co-optimised is at least market-based', () =>
  holds(0.12, inSteps, async (market) =>
    expectNoWorse(await totals(market, { process: 'co-optimised' }), await totals(market)),
  ));

test('the order of rows changes nothing', () =>
  holds(0.08, allMarkets(), fc.infiniteStream(fc.nat()), async (market, draws) => {
    const shuffle = (rows) =>
      rows
        .map((row) => [draws.next().value, row])
        .sort(([a], [b]) => a - b)
        .map(([, row]) => row);
    const shuffled = (kept) =>
      Object.fromEntries(
        Object.entries(market).map(([stem, rows]) => [stem, kept.includes(stem) ? rows : shuffle(rows)]),
      );
    const linesOf = async (own) =>
      (await allocate(studyOf(own))).map((table) => [...csvChunks(table)].join('').split('\n').sort());
    expect(await linesOf(shuffled(['allocation']))).toEqual(await linesOf(market));
  }));

/** With these bids on and the other choices off. A minimum that is paid for in any case is a free divisible bid. */
async function withChoice(market, choices, on) {
  const rows = market['reserve-bids'].filter(({ id }) => on.includes(id));
  const exclusive = rows.filter(({ exclusiveGroup }) => exclusiveGroup);
  if ([...groupBy(exclusive, ({ mtu }) => mtu).values()].some(({ length }) => length > 1)) return [];
  const divisible = rows.flatMap(({ id, mtu, zone, product, direction, price, mw, minMw }) => [
    { id: `${id} minimum`, mtu, zone, product, direction, price: 0, mw: minMw ?? 0 },
    { id: `${id} rest`, mtu, zone, product, direction, price, mw: mw - (minMw ?? 0) },
  ]);
  const others = market['reserve-bids'].filter(({ id }) => !choices.includes(id));
  const { welfare, shortage } = await totals({ ...market, 'reserve-bids': [...others, ...divisible] });
  return [{ shortage, welfare: welfare - sumOf(rows, ({ price, minMw }) => price * (minMw ?? 0)) }];
}

test('an allocation is the best of all on/off choices', () =>
  holds(0.15, enumerableMarkets, async (market) => {
    const choices = unique(market['reserve-bids'].flatMap((bid) => (bid.minMw || bid.exclusiveGroup ? bid.id : [])));
    const outcomes = [];
    for (const on of subsetsOf(choices)) outcomes.push(...(await withChoice(market, choices, on)));
    const shortage = Math.min(...outcomes.map((outcome) => outcome.shortage));
    const welfare = Math.max(...outcomes.flatMap((own) => (own.shortage < shortage + SAME_MW ? own.welfare : [])));
    const result = await totals(market);
    expect(result.shortage).toBeCloseTo(shortage, 4);
    expect(Math.abs(result.welfare - welfare)).toBeLessThan(GAP_EUR);
  }));

const signOf = ({ side }) => (side === 'sell' ? 1 : -1);

/** By hand: the prices at which steps sell `net` MW more than they buy, and their surplus. */
function clearSteps(steps, net) {
  const candidates = [-1e6, ...steps.map(({ price }) => price), 1e6];
  const soldAt = (price) =>
    sumOf(steps, (step) => (signOf(step) * (price - step.price) > 0 ? signOf(step) * step.mw : 0));
  const prices = candidates.filter((price) => soldAt(price - 0.5) <= net && net <= soldAt(price + 0.5));
  const gain = sumOf(steps, (step) => Math.max(0, signOf(step) * (prices[0] - step.price)) * step.mw);
  return { low: Math.min(...prices), high: Math.max(...prices), surplus: gain - prices[0] * net };
}

/** The surplus with these blocks on, if some prices clear both MTUs and leave none of them at a loss. */
function surplusWith(steps, blocks) {
  const cleared = MTUS.map((mtu) =>
    clearSteps(
      steps.filter((step) => step.mtu === mtu),
      -sumOf(blocks, (block) => (block.mtus.includes(mtu) ? signOf(block) * block.mw : 0)),
    ),
  );
  const narrowed = ({ low, high }, own) => ({
    low: Math.max(low, ...own.flatMap(({ side, price }) => (side === 'sell' ? price : []))),
    high: Math.min(high, ...own.flatMap(({ side, price }) => (side === 'buy' ? price : []))),
  });
  const over = (...mtus) => blocks.filter((block) => block.mtus.join() === mtus.join());
  const [first, second] = cleared.map((prices, at) => narrowed(prices, over(MTUS[at])));
  const mean = narrowed({ low: (first.low + second.low) / 2, high: (first.high + second.high) / 2 }, over(...MTUS));
  if (![first, second, mean].every(({ low, high }) => low <= high)) return -Infinity;
  const cost = sumOf(blocks, (block) => signOf(block) * block.price * block.mw * block.mtus.length);
  return sumOf(cleared, ({ surplus }) => surplus) - cost;
}

test('a coupling is the best outcome with no block at a loss', () => {
  const bid = { zone: fc.constantFrom('A', 'B'), side: fc.constantFrom('sell', 'buy'), price: tens(0, 100) };
  const stepsIn = (mtu) => listOf(fc.record({ ...bid, mtu: fc.constant(mtu), mw: tens(10, 100) }), 2, 5);
  const blocks = listOf(fc.record({ ...bid, mtus: fc.subarray(MTUS, { minLength: 1 }), mw: tens(10, 100) }), 1, 4);
  return holds(1, ...MTUS.map(stepsIn), blocks, async (first, second, offered) => {
    const steps = [...first, ...second];
    const rows = offered.flatMap(({ mtus, ...block }, at) =>
      mtus.map((mtu) => ({ ...block, mtu, minMw: block.mw, block: `k${at}` })),
    );
    const ntc = ['AB', 'BA'].map(([from, to]) => ({ from, to, mw: 10_000 }));
    const { welfare } = totalsOf(await couple(studyOf({ ntc, 'energy-bids': [...steps, ...rows] })));
    const best = Math.max(...subsetsOf(offered).map((on) => surplusWith(steps, on)));
    expect(Math.abs(welfare - best)).toBeLessThan(GAP_EUR);
  });
});

test('a sloped bid that a link holds away from the price has its exact surplus', async () => {
  const down = { zone: 'A', product: 'aFRR', direction: 'down' };
  const { welfare } = await totals({
    allocation: { process: 'co-optimised' },
    ntc: [{ from: 'A', to: 'B', mw: 0 }],
    'energy-bids': [
      { id: 'unit', zone: 'A', side: 'sell', price: 0, endPrice: 160, mw: 160 },
      { id: 'load', zone: 'A', side: 'buy', price: 10, mw: 500 },
    ],
    'reserve-bids': [{ id: 'r', ...down, price: 0, mw: 105, energyBid: 'unit' }],
    'reserve-demand': [{ ...down, mw: 105 }],
  });
  // In each MTU the unit must sell 105 MW, worth 10 EUR/MWh, at a mean cost of 52.5.
  expect(welfare).toBeCloseTo(2 * 105 * (10 - 52.5), 3);
});
