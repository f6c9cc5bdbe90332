import { csvChunks, filesInMemory, fileStemOf, rowsOf, Study, tableOf } from '@tieline/tables';
import { expect, test } from 'vitest';
import { MTUS, studyOf } from '../../test/markets';
import { allocate } from '../market/allocate';
import { couple } from '../market/couple';
import { calculateShare } from '../parts';
import { Verifier, verify } from './verify';

const up = { product: 'aFRR', direction: 'up' };
const [AB, BA] = [
  { from: 'A', to: 'B' },
  { from: 'B', to: 'A' },
];
const [FIRST, SECOND] = MTUS;

// Energy and reserves are cheap in A. B gets 20 MW by sharing and 20 MW by exchange, which fills the limit.
const NTC = {
  ntc: [AB, BA].map((border) => ({ ...border, mw: 400 })),
  'ramp-limits': [{ ...AB, mw: 50 }],
  'energy-bids': [
    { id: 'coal', zone: 'A', side: 'sell', price: 10, endPrice: 20, mw: 1000 },
    { id: 'gas', zone: 'B', side: 'sell', price: 30, mw: 1000 },
    { id: 'load', zone: 'B', side: 'buy', price: 100, mw: 800 },
    { id: 'base', zone: 'B', side: 'sell', price: 25, mw: 100, minMw: 100, block: 'k' },
  ],
  'reserve-bids': [
    { id: 'a', zone: 'A', ...up, price: 5, mw: 200, exclusiveGroup: 'g' },
    { id: 'twin', zone: 'A', ...up, price: 9, mw: 200, exclusiveGroup: 'g' },
    { id: 'b', zone: 'B', ...up, price: 50, mw: 100, minMw: 10, block: 'r', energyBid: 'gas' },
  ],
  'reserve-demand': [
    { zone: 'A', ...up, mw: 30, minLocalMw: 20, maxLocalMw: 100 },
    { zone: 'B', ...up, mw: 70 },
    { zone: 'B', product: 'mFRR', direction: 'up', mw: 10, substitute: 'aFRR' },
    { zone: 'B', product: 'RR', direction: 'down', mw: 5 },
  ],
  sharing: [{ ...AB, ...up, mw: 20 }],
  'procurement-limits': [{ id: 'both', zones: 'A+B', ...up, minMw: 50, maxMw: 150 }],
};
const DOMAIN = {
  ...NTC,
  ntc: [],
  'ramp-limits': [],
  borders: [AB],
  domain: [{ id: 'line', ram: 200, ptdf_A: 0.5, ptdf_B: 0 }],
};
const LOCAL = { ...NTC, 'allocation-fallbacks': [{ situation: 'allocation-input' }] };
const unjoined = (bids) => bids.map((bid) => ({ ...bid, block: undefined }));
const APART = {
  ntc: NTC.ntc,
  'energy-bids': unjoined(NTC['energy-bids']),
  'reserve-bids': unjoined(NTC['reserve-bids']),
  'reserve-demand': NTC['reserve-demand'],
};
const down = { product: 'aFRR', direction: 'down' };
const DOWNWARD = {
  'reserve-bids': [{ id: 'b', zone: 'B', ...down, price: 5, mw: 900, energyBid: 'gas' }],
  'reserve-demand': [{ zone: 'B', ...down, mw: 70 }],
};
const RUNS = {
  apart: [allocate, APART],
  ntc: [allocate, NTC],
  domain: [allocate, DOMAIN],
  linked: [allocate, { ...NTC, allocation: { process: 'co-optimised' } }],
  linkedDown: [allocate, { ...APART, ...DOWNWARD, allocation: { process: 'co-optimised' } }],
  raised: [allocate, { ...NTC, 'reserve-bids': NTC['reserve-bids'].slice(0, 1) }],
  local: [allocate, LOCAL],
  hull: [couple, { ...DOMAIN, lta: [{ ...AB, mw: 500 }] }],
};

const results = {};
for (const [name, [process, market]] of Object.entries(RUNS)) results[name] = await process(studyOf(market));

/** By way of files, as a user has them. */
async function findingsOf(run, tables) {
  const files = tables.map((table) => [`${fileStemOf(table.definition.name)}.csv`, [...csvChunks(table)].join('')]);
  const findings = await verify(studyOf(RUNS[run][1]), new Study(filesInMemory(Object.fromEntries(files))));
  return rowsOf(findings).map(({ check, subject, detail }) => `${check}, ${subject}: ${detail}`);
}

/** Changes the first row that matches, or adds it. */
function tampered(run, name, where, change) {
  return results[run].map((table) => {
    if (table.definition.name !== name) return table;
    const rows = rowsOf(table);
    const at = rows.findIndex((row) => Object.entries(where).every(([column, cell]) => row[column] === cell));
    const changed = at < 0 ? [...rows, { mtu: FIRST, ...where, ...change }] : rows.with(at, { ...rows[at], ...change });
    return tableOf(table.definition, changed, table.ptdf);
  });
}

test.each(Object.keys(RUNS))('a correct result has no finding: %s', async (run) => {
  expect(await findingsOf(run, results[run])).toEqual([]);
});

test.each([
  ['ntc', 'bidResults', { id: 'a' }, { acceptedMw: 49 }, 'reserve-balance, A aFRR up: cover'],
  [
    'ntc',
    'bidResults',
    { id: 'b' },
    { acceptedMw: 35 },
    'reserve-balance, B aFRR up: cover and shortage, against demand: 75 MW is below 80',
  ],
  ['ntc', 'shortages', { product: 'RR' }, { mw: 4 }, 'reserve-balance, B RR down: cover'],
  ['ntc', 'shortages', { product: 'RR' }, { mw: 6 }, 'reserve-balance, B RR down: the shortage'],
  ['ntc', 'exchanges', AB, { sharedMw: 21 }, 'sharing, A->B aFRR up: shared, against the agreement'],
  ['ntc', 'exchanges', AB, { exchangedMw: 40 }, 'sharing, A->B aFRR up: shared, against what A holds'],
  ['ntc', 'bidResults', { id: 'a' }, { acceptedMw: 19 }, 'procurement-limit, A aFRR up: own bids and shortage'],
  ['ntc', 'bidResults', { id: 'a' }, { acceptedMw: 101 }, 'procurement-limit, A aFRR up: own bids: 101'],
  ['ntc', 'bidResults', { id: 'a' }, { acceptedMw: 111 }, 'procurement-limit, both aFRR up: the bids'],
  ['ntc', 'bidResults', { id: 'a' }, { acceptedMw: 1 }, 'procurement-limit, both aFRR up: the shortage'],
  ['ntc', 'allocations', AB, { mw: 39 }, 'use-of-capacity, A->B aFRR'],
  ['ntc', 'exchanges', AB, { direction: 'down' }, 'use-of-capacity, B->A aFRR'],
  ['ntc', 'allocations', AB, { mw: 41 }, 'limit, A->B: taken'],
  ['domain', 'allocations', AB, { mw: 41 }, 'limit, line: taken'],
  ['raised', 'limitNotices', AB, { limitPercent: 21 }, 'limit, A->B: the raised limit, against its maximum'],
  ['raised', 'limitNotices', AB, { limitPercent: 19 }, 'limit, A->B: taken'],
  ['ntc', 'summary', {}, { limitPercent: 12 }, 'limit, summary'],
  ['ntc', 'scheduledExchanges', AB, { mw: 361 }, 'capacity, A->B'],
  ['domain', 'prices', { zone: 'A' }, { netPosition: 361 }, 'capacity, line'],
  ['hull', 'prices', { zone: 'A' }, { netPosition: 501 }, 'capacity, line: the flow, in the hull'],
  ['ntc', 'scheduledExchanges', { ...AB, mtu: SECOND }, { mw: 300 }, 'ramping, B->A'],
  ['ntc', 'prices', { zone: 'B' }, { netPosition: -361 }, 'energy-balance, B'],
  ['domain', 'prices', { zone: 'B' }, { netPosition: -361 }, 'energy-balance, the domain'],
  ['ntc', 'bidResults', { id: 'a' }, { acceptedMw: 201 }, 'bid, a: accepted, against its volume'],
  ['ntc', 'bidResults', { id: 'b' }, { acceptedMw: 9 }, 'bid, b: accepted, against its minimum'],
  ['ntc', 'bidResults', { id: 'b' }, { acceptedMw: 41 }, 'bid, b: accepted, in the ratio of block r'],
  ['ntc', 'bidResults', { id: 'twin' }, { acceptedMw: 1 }, 'bid, g: of one exclusive group'],
  ['ntc', 'bidResults', { id: 'ghost' }, { acceptedMw: 1 }, 'bid, ghost'],
  ['ntc', 'energyBidResults', { id: 'base' }, { acceptedMw: 0 }, 'bid, base: accepted, in the ratio'],
  ['linked', 'bidResults', { id: 'b' }, { acceptedMw: 1001 }, 'bid, gas: energy and linked upward'],
  ['linkedDown', 'bidResults', { id: 'b' }, { acceptedMw: 800 }, 'bid, gas: linked downward'],
  ['ntc', 'prices', { zone: 'A' }, { price: 13.7 }, 'energy-price, A'],
  ['ntc', 'prices', { zone: 'B' }, { price: 30.01 }, 'energy-price, B'],
  ['ntc', 'prices', { zone: 'B' }, { price: 19 }, 'energy-price, block k'],
  ['ntc', 'reservePrices', { zone: 'A', ...up }, { price: 4.9 }, 'reserve-price, a: it is accepted at a loss'],
  ['ntc', 'reservePrices', { zone: 'B', ...up }, { price: 0 }, 'reserve-price, block r'],
  ['ntc', 'reservePrices', { zone: 'B', product: 'RR' }, { price: 3999 }, 'reserve-price, B RR down: the price in a'],
  ['ntc', 'exchanges', AB, { price: 1 }, 'reserve-price, A->B aFRR up'],
  ['ntc', 'exchanges', AB, { congestionIncome: 1 }, 'money, A->B aFRR up'],
  ...['procurementCost', 'tsoPayment', 'bspSurplus', 'tsoSurplus'].map((column) => [
    ...['ntc', 'reservePrices', { zone: 'A', ...up }, { [column]: 1 }],
    `money, A aFRR up: ${column}`,
  ]),
  ...['energySurplus', 'congestionIncome', 'procurementCost', 'welfare', 'reserveCongestionIncome'].map((column) => [
    ...['ntc', 'summary', {}, { [column]: 1 }],
    `money, summary: ${column}`,
  ]),
  ['local', 'allocations', { ...AB, product: 'aFRR' }, { mw: 1 }, 'fallback, A->B'],
  ['ntc', 'summary', {}, { fallback: false }, 'fallback, summary'],
  ['ntc', 'summary', {}, { mtu: '2026-06-17T12:00:00Z' }, 'completeness, summary: the MTU has no result'],
])('%s: %s %j changed to %j is caught', async (run, name, where, change, finding) => {
  expect(await findingsOf(run, tampered(run, name, where, change))).toContainEqual(expect.stringContaining(finding));
});

test('a result that fails is withheld, as our fault and not the input’s', async () => {
  const wrong = tampered('ntc', 'allocations', AB, { mw: 39 });
  await expect(new Verifier(studyOf(NTC), true).checkWhole(wrong)).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringContaining('39 MW should be 40'),
  });
});

test('where nothing joins the MTUs, a wrong share is withheld at once', () => {
  const wrong = tampered('apart', 'allocations', AB, { mw: 39 });
  expect(() => new Verifier(studyOf(APART), true).checkShare(MTUS, wrong, undefined)).toThrow('39 MW should be 40');
});

test('a share that is lost or comes twice is noticed', async () => {
  const spread = async (study, [first]) => [await calculateShare(study, first), await calculateShare(study, first)];
  await expect(allocate(studyOf(APART), undefined, spread)).rejects.toThrow(/has 2 results\n.*has 0 results/);
});

test('a folder without results is refused', async () => {
  await expect(findingsOf('ntc', [])).rejects.toMatchObject({ name: 'InputError' });
});
