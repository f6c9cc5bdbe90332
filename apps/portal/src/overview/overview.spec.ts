import { CORE_BORDERS, CORE_HUBS } from '@tieline/market';
import { expect, test } from 'vitest';
import { figuresAt } from './figures';
import { flagsOf } from './flags';
import { distance, placesOf } from './places';
import { priceScale } from './price-scale';

const mtu = '2026-06-17T10:00:00Z';
const day = { hubs: [], borders: [{ from: 'BE', to: 'DE', fromHub: 'ALBE', toHub: 'ALDE' }] };
const nothing = { prices: null, exchanges: null, allocations: null, raisedLimits: null };
const closest = (places: ReturnType<typeof placesOf>) =>
  Math.min(...[...places.values()].flatMap((a, at, all) => all.slice(at + 1).map((b) => distance(a, b))));

test('turns a border along its exchange, and sums the products of each direction', () => {
  const row = (from: string, to: string, mw: number) => ({ mtu, from, to, mw });
  const exchanges = [row('BE', 'DE', 0), row('DE', 'BE', 900)];
  const allocations = [row('BE', 'DE', 10), row('BE', 'DE', 5), row('DE', 'BE', 40)];
  expect(figuresAt(day, { ...nothing, exchanges, allocations }, mtu).borders).toMatchObject([
    { from: 'DE', to: 'BE', hubs: ['ALDE', 'ALBE'], exchange: 900, reserved: 40, reservedBack: 15 },
  ]);
});

test('does not take what is unpublished for zero', () => {
  expect(figuresAt(day, nothing, mtu).borders).toMatchObject([{ exchange: null, reserved: null }]);
});

test("keeps Core's hubs apart, and close to their zones", () => {
  const zones = CORE_HUBS.filter(({ kind }) => kind !== 'internal-hub');
  const places = placesOf(
    zones.map(({ code, kind }) => ({ zone: code, isHub: kind !== 'bidding' })),
    CORE_BORDERS,
  );
  expect(closest(places)).toBeGreaterThan(0.55);
  expect(distance(places.get('RO')!, places.get('RO_BG_VH')!)).toBeLessThan(1.2);
});

test('keeps unknown zones apart, with or without borders', () => {
  const zones = ['North', 'South', 'East', 'West', 'Island', 'FR'].map((zone) => ({ zone, isHub: false }));
  const borders = ['South', 'East', 'West', 'FR'].map((to) => ({ from: 'North', to }));
  expect(closest(placesOf(zones, borders))).toBeGreaterThan(1.1);
});

test('a price spike does not wash out the scale', () => {
  const { shadeOf } = priceScale([...Array.from({ length: 60 }, (_, price) => price), 4000]);
  expect(new Set([5, 25, 55].map(shadeOf)).size).toBe(3);
  expect(shadeOf(4000)).toBe(shadeOf(55));
});

test('gives a shortage its cause', () => {
  const [flag] = flagsOf({
    fallbacks: [{ mtu, timeframe: 'day_ahead', method: 'shortage', detail: null }],
    shortages: [{ mtu, zone: 'AT', product: 'aFRR', direction: 'up', mw: 30 }],
    raisedLimits: null,
  });
  expect(flag.cause).toBe('AT lacks 30 MW of aFRR up');
});
