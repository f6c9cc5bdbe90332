import { describe, expect, it } from 'vitest';
import { datasetNamed, dueStageOf } from '../inputs/datasets';
import { BUILT_IN_REGIONS } from '../regions/built-in';
import { instantOf } from '../regions/definition';
import { latenessOf, newDelivery } from './gates';

const [core, see] = BUILT_IN_REGIONS;
const KEY = { region: 'core', day: '2026-06-17', timeframe: 'day-ahead' } as const;
const GATE = new Date('2026-06-15T22:00+02:00');
const BEFORE = new Date(GATE.getTime() - 1);

describe('a new delivery', () => {
  it('wakes at its gate, unless that has closed already', () => {
    expect(newDelivery(core, KEY, BEFORE)).toMatchObject({ byHand: false, wakesAt: GATE });
    expect(newDelivery(core, KEY, GATE)).toMatchObject({ byHand: false, wakesAt: null });
  });

  it('is driven by hand if its timeframe has no timetable', () => {
    expect(newDelivery(see, { ...KEY, timeframe: 'update' }, BEFORE)).toMatchObject({ byHand: true, wakesAt: null });
  });
});

describe('an input', () => {
  const open = newDelivery(core, KEY, BEFORE);

  it('is late from the very instant of its deadline', () => {
    expect(latenessOf(core, open, 'inputs', BEFORE)).toBeUndefined();
    expect(latenessOf(core, open, 'inputs', GATE)).toContain('the deadline was 2026-06-15T22:00+02:00');
  });

  it('is late by hand only once its stage has ended', () => {
    expect(latenessOf(core, { ...open, byHand: true }, 'inputs', GATE)).toBeUndefined();
    expect(latenessOf(core, { ...open, byHand: true, stage: 'calculation' }, 'inputs', BEFORE)).toContain('was due');
  });

  it.each([
    ['operator', core, 'day-ahead', 'coordinated-validation'],
    ['tso', core, 'day-ahead', 'individual-validation'],
    ['operator', core, 'intraday', 'individual-validation'],
    ['operator', see, 'day-ahead', 'individual-validation'],
  ])('that validates has its own stage, case %#', (role, region, timeframe, stage) => {
    expect(dueStageOf(datasetNamed('validation'), role, region, timeframe)).toBe(stage);
  });
});

it.each([
  ['2026-03-30', 'D-2 22:00', '2026-03-28T21:00Z'],
  ['2026-03-29', 'D 02:30', '2026-03-29T01:00Z'],
  ['2026-10-25', 'D 02:30', '2026-10-25T02:00Z'],
])('around a change of the clocks, %s has %s at %s', (day, time, instant) => {
  expect(instantOf(day, time)).toEqual(new Date(instant));
});
