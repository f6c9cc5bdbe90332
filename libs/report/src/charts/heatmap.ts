import type { EChartsOption } from 'echarts';
import { spreadOf } from '../figures/series';
import type { Series } from '../figures/series';
import { formatNumber, rounded } from '../format';
import type { Timeline } from '../timeline';
import { BASE, COLOURS, SMALL_TEXT, timeAxis } from './chart';
import type { Chart } from './chart';

/** ColorBrewer's Blues, and its orange and blue around white. Neither needs red told from green. */
const SEQUENTIAL = ['#f4f8fc', '#c6dbef', '#6baed6', '#2171b5', '#08306b'];
const DIVERGING = ['#a84b00', '#fdb863', '#f7f7f7', '#92c5de', '#0b559f'];
/** From here on the scale, white text reads better than black. */
const DARK_FROM = { sequential: 0.66, diverging: 0.78 };
/** Figures fit in the cells of a wide chart up to a day of hours. */
const MOST_LABELLED_MTUS = 25;
/** The pixels that a cell needs for a figure. In a narrower window the figures are left to the tooltips. */
const CELL_WITH_FIGURE = 42;
const MARGIN = { top: 34, bottom: 24 };

export interface HeatmapStyle {
  readonly unit: string;
  /** The chart spans the page, and has room for figures in its cells. */
  readonly wide?: boolean;
  /** Zero is in the middle of the scale. */
  readonly diverging?: boolean;
  /** The figures that the colours must span, where charts share a scale. Default: the chart's own. */
  readonly scaleFor?: readonly number[];
}

/** The ends of the colour scale. One price spike would wash out all else, so the scale may stop short of it. */
function scaleOf(known: readonly number[], diverging: boolean): { min: number; max: number; isCut: boolean } {
  const sizes = known.map((value) => (diverging ? Math.abs(value) : value)).sort((a, b) => a - b);
  const [usual, largest] = [sizes.at(Math.floor(0.95 * sizes.length)) ?? 0, sizes.at(-1) ?? 0];
  const isCut = !diverging && usual > 0 && largest > 4 * usual;
  const max = Math.max(1, Math.ceil(isCut ? 2 * usual : largest));
  return { min: diverging ? -max : Math.min(0, Math.floor(spreadOf(known).min ?? 0)), max, isCut };
}

/** A row for each series and a column for each MTU: a dozen zones stay readable, where a dozen lines do not. */
export function heatmap(series: readonly Series[], timeline: Timeline, style: HeatmapStyle): Chart {
  const { unit, wide = false, diverging = false } = style;
  const known = style.scaleFor ?? series.flatMap(({ values }) => values.filter((value) => value !== null));
  const { min, max, isCut } = scaleOf(known, diverging);
  const isNarrow = timeline.mtus.length > MOST_LABELLED_MTUS;
  const labelled = wide ? !isNarrow : timeline.mtus.length <= MOST_LABELLED_MTUS / 3;
  const isDark = (value: number) =>
    diverging ? Math.abs(value) / max > DARK_FROM.diverging : (value - min) / (max - min) > DARK_FROM.sequential;
  const cells = series.flatMap(({ name, values }, row) =>
    values.flatMap((value, place) => {
      if (value === null) return [];
      const label = labelled ? { formatter: formatNumber(value), color: isDark(value) ? '#fff' : '#000' } : undefined;
      return [{ name: `${name}, ${timeline.labels[place]}`, value: [place, row, rounded(value, 2)], label }];
    }),
  );
  const option: EChartsOption = {
    ...BASE,
    grid: { ...MARGIN, left: 0, right: 12, outerBoundsMode: 'same', outerBoundsContain: 'axisLabel' },
    tooltip: { trigger: 'item', confine: true },
    xAxis: timeAxis(timeline, wide ? 12 : 6),
    yAxis: {
      type: 'category',
      data: series.map(({ name }) => name),
      inverse: true,
      axisLabel: { ...SMALL_TEXT, color: COLOURS.ink, interval: 0, width: 160, overflow: 'truncate' },
      axisLine: { show: false },
      axisTick: { show: false },
    },
    visualMap: {
      min,
      max,
      inRange: { color: diverging ? DIVERGING : SEQUENTIAL },
      text: [`${isCut ? '≥ ' : ''}${formatNumber(max)} ${unit}`, formatNumber(min)],
      textStyle: SMALL_TEXT,
      orient: 'horizontal',
      right: 0,
      top: 0,
      padding: [6, 12],
      itemWidth: 10,
      hoverLink: false,
    },
    series: {
      type: 'heatmap',
      data: cells,
      encode: { x: 0, y: 1, value: 2, tooltip: 2 },
      label: { show: labelled, fontSize: 10 },
      itemStyle: { borderColor: '#fff', borderWidth: isNarrow ? 0 : 1 },
      // Drawn in one go, so that a printout is never half done.
      progressive: 0,
    },
    media: [
      { query: { maxWidth: CELL_WITH_FIGURE * timeline.mtus.length }, option: { series: { label: { show: false } } } },
      { option: { series: { label: { show: labelled } } } },
    ],
  };
  const rowHeight = labelled || series.length < 6 ? 24 : 16;
  return { option, unit, height: MARGIN.top + MARGIN.bottom + 20 + series.length * rowHeight };
}
