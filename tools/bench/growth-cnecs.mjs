// How `day-ahead` grows with ten times the CNECs and ten times the days, and what a second thread brings.
//   node tools/bench/growth-cnecs.mjs [seed]
import { LargeGrid } from './large-grid.mjs';

const MTUS_PER_DAY = 8;
const study = new LargeGrid(Number(process.argv[2] ?? 1));
const dayOf = (place) => `2026-06-${10 + place}`;
const mtusOf = (day) => Array.from({ length: MTUS_PER_DAY }, (_, hour) => `${day}T0${hour}:00:00Z`);
const run = (mtus, ...flags) => study.runToFiles('day-ahead', { mtus, slack: 'load', ltaInclusion: 'none' }, flags);
const ratio = (a, b) => Number((a / b).toFixed(2));
const growth = (once, tenfold) => ({
  ...{ once, tenfold },
  ...{ timeRatio: ratio(tenfold.seconds, once.seconds), memoryRatio: ratio(tenfold.peakMib, once.peakMib) },
});

const first = mtusOf(dayOf(0));
study.putOutages('outages', first);
study.putCnecs(120_000);
const many = run(first);
study.putCnecs(12_000);
const [alone, usual] = [run(first, '--threads', '1'), run(first)];

// The third size shows whether the memory levels off.
const [oneDay, tenDays, twentyDays] = [1, 10, 20].map((count) => {
  const days = Array.from({ length: count }, (_, place) => dayOf(place));
  for (const day of days) study.putOutages(`${day}/outages`, mtusOf(day));
  return run(days.flatMap(mtusOf), '--each-day');
});
console.log(
  JSON.stringify({
    cnecs: growth(usual, many),
    days: { ...growth(oneDay, tenDays), twentyfold: twentyDays },
    threads: { alone, speedUp: ratio(alone.seconds, usual.seconds) },
  }),
);
