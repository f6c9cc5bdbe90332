import type { BarSeriesOption, EChartsOption, LineSeriesOption, SeriesOption, XAXisComponentOption } from 'echarts';
import type { Values } from '../figures/series';
import { rounded } from '../format';
import type { Timeline } from '../timeline';

/**
 * Plain data, which survives JSON. No option has a tooltip `formatter`: ECharts escapes the names in its own
 * tooltips, and would take a formatter's text for HTML.
 */
export interface Chart {
  readonly option: EChartsOption;
  /** What follows each figure in a tooltip. */
  readonly unit: string;
  /** In pixels. */
  readonly height: number;
}

/** Okabe and Ito's colours, which stay apart with any colour vision. Lightness and dashes tell them apart in grey. */
export const COLOURS = {
  blue: '#0072b2',
  sky: '#56b4e9',
  paleSky: '#b3dcf5',
  orange: '#e69f00',
  vermilion: '#d55e00',
  ink: '#1b2733',
  muted: '#566573',
  rule: '#e2e7ec',
};

export const FONT = 'system-ui, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';
export const SMALL_TEXT = { color: COLOURS.muted, fontSize: 11 };

export const BASE: EChartsOption = { animation: false, textStyle: { fontFamily: FONT, color: COLOURS.ink } };

export function shown(values: Values): (number | null)[] {
  return values.map((value) => (value === null ? null : rounded(value, 2)));
}

/** Labels a whole number of hours apart, at most `most` of them. */
function labelStep({ labels }: Timeline, most: number): number {
  const fitting = labels.some(({ length }) => length > 10) ? most / 2 : most;
  const least = Math.floor(labels.length / (fitting + 1)) + 1;
  return [1, 2, 4, 6, 8, 12, 16, 24, 48, 96].find((step) => step >= least) ?? least;
}

export function timeAxis(timeline: Timeline, mostLabels: number): XAXisComponentOption {
  return {
    type: 'category',
    data: [...timeline.labels],
    axisLabel: { ...SMALL_TEXT, interval: labelStep(timeline, mostLabels) - 1, hideOverlap: true },
    axisLine: { onZero: false, lineStyle: { color: COLOURS.rule } },
    axisTick: { show: false },
  };
}

/** A figure holds for its whole MTU, so lines are steps. A lone MTU has no step, and gets a mark. */
export function stepLine(name: string, values: Values, color: string, dashed = false): LineSeriesOption {
  const isAlone = values.some((value, at) => value !== null && (values[at - 1] ?? values[at + 1] ?? null) === null);
  return {
    type: 'line',
    name,
    data: shown(values),
    step: 'middle',
    showSymbol: isAlone,
    showAllSymbol: true,
    symbol: isAlone ? 'circle' : 'none',
    symbolSize: 7,
    color,
    lineStyle: { width: 1.8, type: dashed ? 'dashed' : 'solid' },
  };
}

export function bars(name: string, values: Values, color: string, stack?: string): BarSeriesOption {
  return { type: 'bar', name, data: shown(values), color, stack, barMaxWidth: 40, barCategoryGap: '25%' };
}

/** Series over the day, on one axis. A `small` chart is one of many, which share a caption in place of a legend. */
export function timeChart(timeline: Timeline, unit: string, series: SeriesOption[], small = false): Chart {
  const option: EChartsOption = {
    ...BASE,
    grid: { left: small ? 54 : 60, right: 12, top: small ? 10 : 52, bottom: 24 },
    legend: { show: !small, left: 0, top: 0, itemHeight: 10, itemWidth: 18, textStyle: { fontSize: 12 } },
    tooltip: { trigger: 'axis', confine: true },
    xAxis: timeAxis(timeline, small ? 4 : 6),
    yAxis: {
      type: 'value',
      name: small ? undefined : unit,
      nameGap: 12,
      nameTextStyle: { ...SMALL_TEXT, align: 'right', padding: [0, 8, 0, 0] },
      splitNumber: 4,
      axisLabel: SMALL_TEXT,
      splitLine: { lineStyle: { color: COLOURS.rule } },
    },
    series,
  };
  return { option, unit, height: small ? 150 : 250 };
}
