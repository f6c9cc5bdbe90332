import { groupBy, unique } from '@tieline/market';
import { COLOURS, stepLine, timeChart, timelineOf } from '@tieline/report/charts';
import type { Chart, Timeline, Values } from '@tieline/report/charts';
import { netPositionLimitsTable, tableOf } from '@tieline/tables/model';
import type { Part, Timeframe } from '../../generated/publication';
import type { PublishedDay } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';

const CAPACITY_PARTS: readonly Part[] = ['day_ahead', 'intraday', 'balancing', 'ntc'];

/** A timeframe looks the same in every chart. Width and dashes keep lines apart where they coincide. */
const LINES = {
  day_ahead: { color: COLOURS.sky, width: 4, type: 'solid' },
  intraday: { color: COLOURS.ink, width: 1.8, type: 'solid' },
  balancing: { color: COLOURS.vermilion, width: 2, type: 'dashed' },
  process_1: { color: COLOURS.ink, width: 1.8, type: 'solid' },
  process_2: { color: COLOURS.vermilion, width: 2, type: 'dashed' },
  update: { color: COLOURS.blue, width: 2.5, type: 'dotted' },
} as const;

export interface TimeframeSeries {
  readonly timeframe: Timeframe;
  readonly values: Values;
}

export function timelineOfDay({ mtus }: PublishedDay): Timeline {
  return timelineOf([
    tableOf(
      netPositionLimitsTable,
      mtus.map((mtu) => ({ mtu, zone: '', min: null, max: null })),
    ),
  ]);
}

/** Those of the capacities, without those of the allocation to balancing. */
export function capacityFallbacks({ fallbacks }: PublishedDay): PublishedDay['fallbacks'] {
  return fallbacks.filter(({ part }) => CAPACITY_PARTS.includes(part));
}

/** Timeframes on one axis, with a mark at each MTU in which one of them fell back. */
export function timeframesChart(
  timeline: Timeline,
  series: readonly TimeframeSeries[],
  fallbacks: PublishedDay['fallbacks'],
): Chart {
  const lines = series.map(({ timeframe, values }) => ({
    ...stepLine(TIMEFRAME_NAMES[timeframe], values, LINES[timeframe].color),
    lineStyle: LINES[timeframe],
    markLine: {
      silent: true,
      symbol: ['none', 'triangle'],
      symbolSize: 9,
      label: { show: false },
      lineStyle: { color: COLOURS.vermilion, type: 'dotted' as const },
      data: fallbacks.filter((own) => own.timeframe === timeframe).map(({ mtu }) => ({ xAxis: timeline.placeOf(mtu) })),
    },
  }));
  const chart = timeChart(timeline, 'MW', lines);
  // The legend shows each line's width and dashes, with no dot over them.
  const legend = { ...chart.option.legend, itemWidth: 26, itemStyle: { opacity: 0 } };
  return { ...chart, option: { ...chart.option, legend } };
}

/** MTUs that follow one another, each run as its first MTU and its length. */
export function spansOf(mtus: readonly string[], minutes: number): { mtu: string; minutes: number }[] {
  const spans: { mtu: string; minutes: number }[] = [];
  for (const mtu of unique(mtus).sort()) {
    const last = spans.at(-1);
    if (last && Date.parse(last.mtu) + last.minutes * 60_000 === Date.parse(mtu)) last.minutes += minutes;
    else spans.push({ mtu, minutes });
  }
  return spans;
}

/** Rows that agree in all of some cells. */
export function alike<Row>(rows: readonly Row[], cellsOf: (row: Row) => unknown[]): Row[][] {
  return [...groupBy(rows, (row) => JSON.stringify(cellsOf(row))).values()];
}
