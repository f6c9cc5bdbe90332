import { groupBy } from '@tieline/market';
import type { Row, simulationBordersTable, simulationDaysTable } from '@tieline/tables';
import type { simulationScenariosTable, simulationZonesTable } from '@tieline/tables';
import type { LineSeriesOption, SeriesOption } from 'echarts';
import { borderName, rounded } from '../format';
import { bars, BASE, COLOURS, shown, SMALL_TEXT, timeChart } from './chart';
import type { Chart } from './chart';

export type ScenarioRow = Row<typeof simulationScenariosTable>;
export type DayRow = Row<typeof simulationDaysTable>;
export type ZoneRow = Row<typeof simulationZonesTable>;
export type BorderRow = Row<typeof simulationBordersTable>;

const LINE_COLOURS = [COLOURS.blue, COLOURS.orange, COLOURS.sky, COLOURS.vermilion, COLOURS.muted];
const LINE_SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];
const ROW_HEIGHT = 26;
const MOST_BORDERS = 16;

/** Names read better beside bars than under them. */
function rowChart(names: readonly string[], unit: string, series: SeriesOption[]): Chart {
  return {
    unit,
    height: 84 + ROW_HEIGHT * Math.max(names.length, 3),
    option: {
      ...BASE,
      grid: { left: 0, right: 28, top: 34, bottom: 42, outerBoundsMode: 'same', outerBoundsContain: 'axisLabel' },
      legend: { left: 0, top: 0, itemHeight: 10, itemWidth: 14, textStyle: { fontSize: 12 } },
      tooltip: { trigger: 'axis', confine: true },
      xAxis: {
        ...{ type: 'value', name: unit, nameLocation: 'middle', nameGap: 26, nameTextStyle: SMALL_TEXT },
        splitNumber: 4,
        axisLabel: { ...SMALL_TEXT, hideOverlap: true },
        splitLine: { lineStyle: { color: COLOURS.rule } },
      },
      yAxis: {
        ...{ type: 'category', data: [...names], inverse: true, axisTick: { show: false } },
        axisLabel: { fontSize: 12, color: COLOURS.ink, interval: 0, width: 220, overflow: 'truncate' },
        axisLine: { lineStyle: { color: COLOURS.muted } },
      },
      series,
    },
  };
}

function marks(name: string, values: number[]): SeriesOption {
  const itemStyle = { color: COLOURS.ink, borderColor: '#fff', borderWidth: 1, opacity: 1 };
  return { type: 'scatter', name, data: shown(values), symbol: 'diamond', symbolSize: 14, itemStyle, z: 5 };
}

function part<R>(name: string, rows: readonly R[], valueOf: (row: R) => number, colour: string): SeriesOption {
  return bars(name, rows.map(valueOf), colour, 'parts');
}

export function gainByScenarioChart(rows: readonly ScenarioRow[]): Chart {
  const isShort = rows.some(({ shortageSaving }) => shortageSaving !== 0);
  return rowChart(
    rows.map(({ scenario }) => scenario),
    'EUR',
    [
      part('Saving in procurement', rows, (row) => row.procurementSaving, COLOURS.sky),
      ...(isShort ? [part('Shortage avoided', rows, (row) => row.shortageSaving, COLOURS.blue)] : []),
      part('Loss of energy surplus', rows, (row) => -row.energyLoss, COLOURS.orange),
      marks(
        'Net gain',
        rows.map(({ gain }) => gain),
      ),
    ],
  );
}

function line(name: string, data: LineSeriesOption['data'], place: number): LineSeriesOption {
  const [color, symbol] = [LINE_COLOURS[place % LINE_COLOURS.length], LINE_SYMBOLS[place % LINE_SYMBOLS.length]];
  return { type: 'line', name, data, color, symbol, symbolSize: 8, lineStyle: { width: 2 } };
}

function benchmark(data: LineSeriesOption['data']): LineSeriesOption {
  const lineStyle = { width: 1.5, type: 'dashed' } as const;
  return {
    type: 'line',
    name: 'Co-optimised',
    data,
    color: COLOURS.ink,
    symbol: 'none',
    itemStyle: { opacity: 0 },
    lineStyle,
  };
}

const overLabels = (labels: readonly string[]) => ({ mtus: labels, labels, days: [], placeOf: () => 0 });

/** A line for each mark-up, under the gain of co-optimisation. */
export function gainAgainstLimitChart(rows: readonly ScenarioRow[]): Chart {
  const marketBased = rows.filter(({ process }) => process === 'market-based');
  const limits = [0, ...marketBased.map(({ limitPercent }) => limitPercent ?? 0)];
  const lines = [...groupBy(marketBased, ({ markUp }) => markUp)].map(([markUp, own], place) =>
    line(
      markUp ? `Mark-up ${markUp}` : 'No mark-up',
      own.map((row) => [row.limitPercent, rounded(row.gain, 2)]),
      place,
    ),
  );
  const best = rows
    .filter(({ process }) => process === 'co-optimised')
    .map(({ gain }) => benchmark([...new Set(limits)].map((limit) => [limit, rounded(gain, 2)])));
  const chart = timeChart(overLabels([]), 'EUR', [...lines, ...best]);
  const xAxis = {
    ...({ type: 'value', name: 'Limit, %', nameLocation: 'middle', nameGap: 26, nameTextStyle: SMALL_TEXT } as const),
    ...{ axisLabel: SMALL_TEXT, splitLine: { show: false }, axisLine: { lineStyle: { color: COLOURS.rule } } },
  };
  return {
    ...chart,
    height: 280,
    option: { ...chart.option, xAxis, grid: { left: 76, right: 16, top: 56, bottom: 44 } },
  };
}

export function gainByDayChart(chosen: readonly DayRow[], best: readonly DayRow[]): Chart {
  const chart = timeChart(overLabels(chosen.map(({ day }) => day)), 'EUR', [
    bars(
      chosen[0].scenario,
      chosen.map(({ gain }) => gain),
      COLOURS.blue,
    ),
    bars(
      'co-optimised',
      best.map(({ gain }) => gain),
      COLOURS.paleSky,
    ),
  ]);
  return { ...chart, option: { ...chart.option, grid: { left: 76, right: 16, top: 56, bottom: 24 } } };
}

export function gainByZoneChart(rows: readonly ZoneRow[]): Chart {
  return rowChart(
    rows.map(({ zone }) => zone),
    'EUR',
    [
      part('From reserves', rows, (row) => row.reserveGain, COLOURS.sky),
      part('From energy', rows, (row) => -row.energyLoss, COLOURS.orange),
      marks(
        'Net gain',
        rows.map(({ gain }) => gain),
      ),
    ],
  );
}

/** The borders that either scenario uses most. */
export function allocationByBorderCharts(chosen: readonly BorderRow[], best: readonly BorderRow[]) {
  const others = new Map(best.map((row) => [borderName(row), row]));
  const pairs = chosen
    .map((row) => [row, others.get(borderName(row)) ?? row])
    .map((pair) => ({ pair, mw: Math.max(...pair.map(({ allocatedMw }) => allocatedMw)) }))
    .filter(({ mw }) => mw > 0)
    .sort((a, b) => b.mw - a.mw)
    .slice(0, MOST_BORDERS)
    .map(({ pair }) => pair);
  if (pairs.length === 0) return undefined;
  const chartOf = (unit: string, valueOf: (row: BorderRow) => number) =>
    rowChart(
      pairs.map(([row]) => borderName(row)),
      unit,
      [COLOURS.blue, COLOURS.paleSky].map((colour, side) =>
        bars(
          pairs[0][side].scenario,
          pairs.map((pair) => valueOf(pair[side])),
          colour,
        ),
      ),
    );
  return { allocation: chartOf('MW', (row) => row.allocatedMw), income: chartOf('EUR', (row) => row.incomeGain) };
}
