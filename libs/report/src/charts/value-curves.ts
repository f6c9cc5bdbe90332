import type { LineSeriesOption, ScatterSeriesOption } from 'echarts';
import { rounded } from '../format';
import { BASE, COLOURS, SMALL_TEXT } from './chart';
import type { Chart } from './chart';

interface Step {
  readonly fromMw: number;
  readonly toMw: number;
  readonly energyValue: number;
  readonly reserveValue: number;
}

export interface ShownCurves {
  readonly steps: readonly Step[];
  readonly allocatedMw: number;
  readonly limitMw: number;
  readonly crossingMw: number | null;
  readonly markUp: number;
}

const UNIT = 'EUR/MW/h';

/** The allocation weighs reserves against energy with the mark-up, so that is the curve which is drawn. */
export function valueCurvesChart({ steps, allocatedMw, limitMw, crossingMw, markUp }: ShownCurves): Chart {
  const forEnergy = ({ energyValue }: Step) => energyValue + markUp;
  const curve = (name: string, valueOf: (step: Step) => number, color: string, type: 'solid' | 'dashed') =>
    ({
      ...{ type: 'line', name, color, symbol: 'none', lineStyle: { width: 2.5, type } },
      data: steps.flatMap((step) => [step.fromMw, step.toMw].map((mw) => [rounded(mw, 1), rounded(valueOf(step), 2)])),
    }) satisfies LineSeriesOption;
  const endMw = steps.at(-1)?.toMw ?? 0;
  // The two labels stand at different heights, since the lines can be close.
  const mark = (formatter: string, mw: number, type: 'solid' | 'dotted', distance: number) => ({
    xAxis: rounded(mw, 1),
    lineStyle: { color: COLOURS.ink, width: 1.2, type },
    label: {
      formatter,
      distance,
      color: COLOURS.ink,
      fontSize: 11,
      align: mw < endMw / 8 ? 'left' : 'center',
    } as const,
  });
  const marks =
    rounded(allocatedMw, 1) === rounded(limitMw, 1)
      ? [mark('Allocated = limit', limitMw, 'solid', 4)]
      : [mark('Allocated', allocatedMw, 'solid', 4), mark('Limit', limitMw, 'dotted', 17)];
  const next = steps.findIndex(({ fromMw }) => fromMw === crossingMw);
  const crossing = steps.slice(next, next + 1).map((step): ScatterSeriesOption => {
    // Where both curves jump, they meet in the part of the two jumps that overlaps.
    const value = next === 0 ? forEnergy(step) : Math.max(forEnergy(steps[next - 1]), step.reserveValue);
    return {
      ...{ type: 'scatter', name: 'Crossing', symbol: 'diamond', symbolSize: 14, color: COLOURS.ink, z: 10 },
      data: [[rounded(step.fromMw, 1), rounded(value, 2)]],
    };
  });
  const energyName = markUp > 0 ? 'Energy + mark-up' : 'Energy';
  // A mark on a line's key would hide its dashes.
  const keys = ['Reserves', energyName].map((name) => ({ name, itemStyle: { opacity: 0 } }));
  const axis = {
    type: 'value',
    axisLabel: { ...SMALL_TEXT, hideOverlap: true },
    nameTextStyle: SMALL_TEXT,
    splitLine: { lineStyle: { color: COLOURS.rule } },
  } as const;
  const option: Chart['option'] = {
    ...BASE,
    grid: { left: 60, right: 20, top: 68, bottom: 44 },
    legend: { left: 0, top: 0, itemHeight: 10, itemWidth: 28, data: [...keys, ...crossing.map(() => 'Crossing')] },
    tooltip: { trigger: 'axis', confine: true },
    xAxis: { ...axis, name: 'MW allocated', nameLocation: 'middle', nameGap: 28, max: Math.ceil(endMw) },
    yAxis: { ...axis, name: UNIT, nameLocation: 'middle', nameGap: 42, boundaryGap: [0, '5%'] },
    series: [
      {
        ...curve('Reserves', ({ reserveValue }) => reserveValue, COLOURS.blue, 'solid'),
        markLine: { silent: true, symbol: 'none', data: marks },
      },
      curve(energyName, forEnergy, COLOURS.vermilion, 'dashed'),
      ...crossing,
    ],
  };
  return { option, unit: UNIT, height: 340 };
}
