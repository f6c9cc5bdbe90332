import { mtusOfDay } from '@tieline/market';
import { expect, test } from 'vitest';
import { studyOf } from '../../test/markets';
import { Segments } from './segments';

const MTUS = mtusOfDay('2026-06-17', 60).slice(0, 4);
const fourHours = () => new Segments(studyOf({ allocation: { timeBudgetSeconds: 40 } }), MTUS, []);

test('the time that a search leaves goes to the later ones', () => {
  const segments = fourHours();
  const given = [1, 13, 3, 0].map((spent, at) => {
    const { budget } = segments.open([MTUS[at]]).search;
    const { seconds } = budget;
    budget.seconds -= spent;
    return seconds;
  });
  expect(given).toEqual([10, 13, 13, 23]);
});

test('a segment that is opened alone has its own share of the time and of the gap', () => {
  expect(fourHours().open([MTUS[3]]).search).toEqual({ gapEur: 0.25, budget: { seconds: 10 } });
});
