import {
  allocationsTable,
  constraintsTable,
  netPositionLimitsTable,
  ntcTable,
  pricesTable,
  summaryTable,
  tableOf,
} from '@tieline/tables';
import { init } from 'echarts';
import { describe, expect, it } from 'vitest';
import { timelineOf } from '../timeline';
import { allocationByBorderChart, useOfLimitChart } from './allocation';
import { netPositionLimitsChart } from './capacity';
import { heatmap } from './heatmap';
import { priceRangeChart, pricesChart } from './market';

const [ten, eleven] = ['2026-06-17T08:00:00Z', '2026-06-17T09:00:00Z'];
const summary = tableOf(summaryTable, [
  { mtu: ten, energySurplus: 0, congestionIncome: 0, limitPercent: 10 },
  { mtu: eleven, energySurplus: 0, congestionIncome: 0, limitPercent: 15 },
]);
const timeline = timelineOf([summary]);
const dataOf = ({ option }) => Object.fromEntries(option.series.map(({ name, data }) => [name, data]));
const cellsOf = ({ option }) => Object.fromEntries(option.series.data.map(({ name, value }) => [name, value[2]]));

describe('charts', () => {
  it('leave a gap where a net position has no bound', () => {
    const limits = tableOf(netPositionLimitsTable, [
      { mtu: ten, zone: 'A', min: -100, max: null },
      { mtu: ten, zone: 'B', min: -1, max: 1 },
      { mtu: eleven, zone: 'A', min: -120, max: 300 },
    ]);
    expect(dataOf(netPositionLimitsChart(limits, timeline, 'A', [50, 60]))).toEqual({
      Maximum: [null, 300],
      'Net position': [50, 60],
      Minimum: [-100, -120],
    });
  });

  it('show a left-out allocation as zero, on the borders that any product uses', () => {
    const allocations = tableOf(allocationsTable, [
      { mtu: eleven, from: 'A', to: 'B', product: 'aFRR', mw: 40 },
      { mtu: ten, from: 'B', to: 'A', product: 'mFRR', mw: 25 },
      { mtu: ten, from: 'B', to: 'C', product: 'aFRR', mw: 0 },
    ]);
    expect(cellsOf(allocationByBorderChart(allocations, timeline, 'aFRR'))).toEqual({
      'A → B, 10:00': 0,
      'A → B, 11:00': 40,
      'B → A, 10:00': 0,
      'B → A, 11:00': 0,
    });
  });

  it('measure the use of the limit against the capacity before the allocation', () => {
    const constraints = tableOf(constraintsTable, [
      { mtu: ten, id: 'wide', ram: 950, reserved: 50 },
      { mtu: ten, id: 'narrow', ram: 92, reserved: 8 },
      { mtu: eleven, id: 'negative', ram: -20, reserved: 0 },
    ]);
    const ntc = tableOf(ntcTable, [{ mtu: eleven, from: 'A', to: 'B', mw: 850, reserved: 150 }]);
    expect(Object.values(dataOf(useOfLimitChart(constraints, summary, timeline)))).toEqual([
      [8, 0],
      [6.5, 0],
      [10, 15],
    ]);
    expect(dataOf(useOfLimitChart(ntc, summary, timeline)).Highest).toEqual([0, 15]);
  });

  const prices = tableOf(pricesTable, [
    { mtu: ten, zone: 'A', price: -5, netPosition: 10 },
    { mtu: ten, zone: 'B', price: 80, netPosition: -10 },
    { mtu: eleven, zone: 'A', price: 61, netPosition: 0 },
    { mtu: eleven, zone: 'B', price: 61, netPosition: 0 },
  ]);

  it('span the cheapest and the dearest zone', () => {
    expect(dataOf(priceRangeChart(prices, timeline))).toEqual({ 'Dearest zone': [80, 61], 'Cheapest zone': [-5, 61] });
  });

  it('are drawn by ECharts after a trip through JSON', () => {
    const { option, height } = JSON.parse(JSON.stringify(pricesChart(prices, timeline)));
    const chart = init(null, null, { renderer: 'svg', ssr: true, width: 800, height });
    chart.setOption(option);
    const svg = chart.renderToSVGString();
    chart.dispose();
    for (const text of ['−5', '61', '11:00', '80 EUR/MWh']) expect(svg).toContain(`>${text}</text>`);
  });

  it('end the colour scale short of a spike, and say so', () => {
    const series = Array.from({ length: 20 }, (_, at) => ({ name: `Z${at}`, values: [50, at === 0 ? 4000 : 40] }));
    expect(heatmap(series, timeline, { unit: 'EUR/MWh' }).option.visualMap).toMatchObject({
      max: 100,
      text: ['≥ 100 EUR/MWh', '0'],
    });
  });
});
