import type { LineSeriesOption } from 'echarts';
import { rounded } from '../format';
import { BASE, COLOURS, SMALL_TEXT } from './chart';
import type { Chart } from './chart';

export interface BidCurve {
  readonly side: string;
  readonly isActual: boolean;
  /** In merit order, each with the volume up to its end. */
  readonly steps: readonly { readonly price: number; readonly mw: number }[];
}

/** Bids at the price limits would flatten all others. The axis spans the prices of this share of the steps. */
const SHOWN_SHARE = 0.85;

function priceRange(curves: readonly BidCurve[]): { min: number; max: number } {
  const prices = curves.flatMap(({ steps }) => steps.map(({ price }) => price)).sort((a, b) => a - b);
  const at = (share: number) => prices[Math.round(share * (prices.length - 1))] ?? 0;
  const [low, high] = [Math.min(0, at(1 - SHOWN_SHARE)), at(SHOWN_SHARE)];
  const unit = 10 ** Math.floor(Math.log10(Math.max(10, high - low))) / 2;
  return { min: Math.floor(low / unit) * unit, max: (Math.floor((1.2 * high) / unit) + 1) * unit };
}

/** One zone's supply and demand, as forecast and as they were. */
export function bidCurvesChart(curves: readonly BidCurve[]): Chart {
  const series = curves.map(({ side, isActual, steps }): LineSeriesOption => ({
    type: 'line',
    name: `${side === 'sell' ? 'Supply' : 'Demand'}, ${isActual ? 'actual' : 'forecast'}`,
    data: steps.flatMap(({ price, mw }, at) =>
      [steps[at - 1]?.mw ?? 0, mw].map((volume) => [rounded(volume, 1), price]),
    ),
    color: side === 'sell' ? COLOURS.blue : COLOURS.vermilion,
    symbol: 'none',
    lineStyle: { width: isActual ? 2 : 1.5, type: isActual ? 'solid' : 'dashed' },
  }));
  const axis = {
    type: 'value',
    axisLabel: { ...SMALL_TEXT, hideOverlap: true },
    nameTextStyle: SMALL_TEXT,
    splitLine: { lineStyle: { color: COLOURS.rule } },
  } as const;
  const option = {
    ...BASE,
    grid: { left: 60, right: 24, top: 76, bottom: 44 },
    legend: { left: 0, top: 0, itemHeight: 10, itemWidth: 28, itemStyle: { opacity: 0 } },
    tooltip: { trigger: 'axis', confine: true },
    xAxis: { ...axis, name: 'MW', nameLocation: 'middle', nameGap: 28 },
    yAxis: { ...axis, name: 'EUR/MWh', ...priceRange(curves) },
    series,
  } satisfies Chart['option'];
  return { option, unit: 'EUR/MWh', height: 360 };
}
