import { expect, it, vi } from 'vitest';
import { BUILT_IN_REGIONS } from '../regions/built-in';
import { newDelivery } from './gates';
import { Turn } from './turn';

const [core] = BUILT_IN_REGIONS;
const at = (time: string) => new Date(`2026-06-16T${time}+02:00`);

// The stage `calculation` ends at 01:00.
it.each([
  ['waits for a run until its deadline', '00:30', '00:59', false, []],
  [
    'falls back at the deadline',
    '00:30',
    '01:00',
    false,
    ['day-ahead has missed its deadline of 2026-06-16T01:00+02:00'],
  ],
  ['gives a run that has started late its chance', '01:00', '02:00', false, []],
  ['knows no deadline by hand', '00:30', '02:00', true, []],
])('a stage %s', async (_, requested, now, byHand, causes) => {
  const delivery = newDelivery(core, { region: 'core', day: '2026-06-17', timeframe: 'day-ahead' }, at(now));
  const turn = new Turn({ clock: { now: () => at(now) } }, undefined, core, { ...delivery, byHand });
  const running = { id: 1, process: 'day-ahead', status: 'running', fallback: null, requestedAt: at(requested) };
  vi.spyOn(turn, 'calculate').mockResolvedValue(running);
  const fallBack = vi.spyOn(turn, 'fallBack').mockResolvedValue();
  expect(await turn.runOrFallback('day-ahead', 'calculation')).toBeUndefined();
  expect(fallBack.mock.calls).toEqual(causes.map((cause) => ['day-ahead', cause]));
});
