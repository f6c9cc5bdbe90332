import { expect, test } from 'vitest';
import { csvOfRows, sorted } from './listing';
import { isBelow, tradeMarginOf, waterfallOf } from './margins';

const row = {
  id: 'a',
  fmax: 1000,
  frm: 100,
  fcore: 400,
  fuaf: 50,
  minRamFactor: 70,
  amr: 150,
  iva: 0,
  fltn: 30,
  ram: 620,
};
const changesOf = (own) => waterfallOf(own).map(({ from, to }) => to - from);

test('steps add up as they are shown, though each alone would round down', () => {
  const changes = changesOf({ id: 'a', fmax: 100, frm: 10.04, fcore: 20.04, fallocated: 5.04, ram: 64.88 });
  expect(changes).toEqual([1000, -100, -201, -50, 649]);
});

test('shows what the published terms leave unexplained', () => {
  expect(waterfallOf({ ...row, ram: 600 }).at(-2)).toMatchObject({
    label: 'Not itemised in the publication',
    from: 6200,
    to: 6000,
  });
  expect(waterfallOf({ id: 'a', ram: 5 })).toBeNull();
});

test("counts JAO's joint flow once", () => {
  expect(changesOf({ ...row, ftotalLtn: 430 })).toEqual([10000, -1000, 1500, 0, -4300, 6200]);
});

test('nominations and reservations count as offered, and a validation reduction does not', () => {
  expect(tradeMarginOf(row).percent).toBe(70);
  expect(tradeMarginOf({ ...row, reserved: 60, ram: 560 }).percent).toBe(70);
  expect(tradeMarginOf({ ...row, iva: 100, ram: 520 }).percent).toBe(60);
  expect([69.9999999, 69.9].map((percent) => isBelow(percent, 70))).toEqual([false, true]);
});

test('the rule is not held against rows that it is not for', () => {
  for (const other of [{ cnec: false }, { minRamFactor: null }, { fallocated: 0 }, { fmax: 0 }])
    expect(tradeMarginOf({ ...row, ...other })).toBeNull();
});

test('sorts empty cells last either way', () => {
  const columns = [{ name: 'x', title: 'X', width: 1, valueOf: (value) => value }];
  expect(sorted([2, null, 10], columns, 'x')).toEqual([2, 10, null]);
  expect(sorted([2, null, 10], columns, '-x')).toEqual([10, 2, null]);
});

test('picks lines of a file whose names hold commas, quotes and line breaks', () => {
  const csv = 'mtu,id,ram\nt,a,1\nt,"b, ""c""\nd",2\nt,e,\n';
  expect(csvOfRows(csv, ['id'], [{ id: 'e' }, { id: 'b, "c"\nd' }])).toBe('mtu,id,ram\nt,e,\nt,"b, ""c""\nd",2\n');
  expect(() => csvOfRows(csv, ['id'], [{ id: 'f' }])).toThrow('have changed');
});
