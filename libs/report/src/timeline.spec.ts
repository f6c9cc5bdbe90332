import { mtusOfDay } from '@tieline/market';
import { statusTable, tableOf } from '@tieline/tables';
import { describe, expect, it } from 'vitest';
import { timelineOf } from './timeline';

const timeline = (mtus) =>
  timelineOf([
    tableOf(
      statusTable,
      mtus.map((mtu) => ({ mtu, method: 'calculated' })),
    ),
  ]);

describe('timelineOf', () => {
  it("tells autumn's repeated hour apart", () => {
    const { labels } = timeline(mtusOfDay('2026-10-25', 60));
    expect(labels.slice(1, 5)).toEqual(['01:00', '02:00 CEST', '02:00 CET', '03:00']);
    expect(new Set(timeline(mtusOfDay('2026-10-25', 15)).labels).size).toBe(100);
  });

  it("skips spring's missing hour", () => {
    expect(timeline(mtusOfDay('2026-03-29', 60)).labels.slice(0, 3)).toEqual(['00:00', '01:00', '03:00']);
  });

  it('adds the day where there are several, and sorts', () => {
    expect(timeline(['2026-06-17T22:00:00Z', '2026-06-17T21:00:00Z'])).toMatchObject({
      labels: ['2026-06-17 23:00', '2026-06-18 00:00'],
      days: ['2026-06-17', '2026-06-18'],
    });
  });

  it('has one MTU for an undated study', () => {
    const undated = timeline([null]);
    expect(undated.labels).toEqual(['Undated']);
    expect(undated.placeOf(null)).toBe(0);
  });
});
