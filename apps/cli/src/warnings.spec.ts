import { expect, test } from 'vitest';
import { WarningPrinter } from './warnings';

test('a warning of every MTU is counted, and each name is still shown', () => {
  const lines = [];
  const printer = new WarningPrinter((line) => lines.push(line));
  for (const hour of [1, 2, 3, 4, 5]) printer.warn(`in 2026-06-17T0${hour}:00:00Z BE differs (${hour} MW)`);
  for (const id of ['L1', 'L2', 'L3']) printer.warn(`${id} is left out`);
  printer.finish();
  expect(lines.map((line) => line.slice('warning: '.length))).toEqual([
    'in 2026-06-17T01:00:00Z BE differs (1 MW)',
    'in 2026-06-17T02:00:00Z BE differs (2 MW)',
    'L1 is left out',
    'L2 is left out',
    'L3 is left out',
    'in 2026-06-17T05:00:00Z BE differs (5 MW) (and likewise in 2 more MTUs)',
  ]);
});
