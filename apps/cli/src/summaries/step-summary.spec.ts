import * as tables from '@tieline/tables';
import { expect, test } from 'vitest';
import { summaryOf } from './step-summary';

const [TEN, ELEVEN] = ['2026-06-17T10:00:00Z', '2026-06-17T11:00:00Z'];
const linesOf = (definition, rows) =>
  summaryOf({ name: 'domain', tables: [tables.tableOf(definition, rows)] })
    .split('\n')
    .slice(1)
    .flatMap((line) => line.trim().replace(/ {2,}/g, ' | ') || []);
const borders = (...values) => values.map((mw, at) => ({ from: 'A', to: `B${at}`, mw }));

test.each([
  [[1500, -100, null], 'ATCs from -100 to 1,500 MW, 700 on average; 1 are negative'],
  [[0, 0], 'all ATCs are zero'],
  [[0, null], 'ATCs from 0 to 0 MW, 0 on average'],
  [[null], 'no border has a limited ATC'],
  [[], 'there are no ATCs, since no borders are known: list them in borders.csv'],
])('the ATCs %j', (values, line) => expect(linesOf(tables.atcTable, borders(...values))).toEqual([line]));

test('the least and the largest exchange have their zones', () => {
  expect(linesOf(tables.maxExchangesTable, borders(900, null, 80))).toEqual([
    'maximum exchanges from 80 MW (A->B2) to 900 MW (A->B0)',
  ]);
});

test('an outcome that is outside has its tightest row', () => {
  const row = { insideFlowBased: false, tightestId: 'south', imbalance: 0 };
  const rows = [
    { ...row, mtu: TEN, inside: true, tightestMargin: -5 },
    { ...row, mtu: ELEVEN, inside: false, tightestMargin: -70 },
  ];
  expect(linesOf(tables.positionsTable, rows)).toEqual([
    'the market outcome is inside in 1 of 2 MTUs, in 1 only with the long-term allocations',
    'outside in | tightest row | its margin, MW | imbalance, MW',
    `${ELEVEN} | south | -70.0 | 0.0`,
  ]);
});

test('a mean limit is given only where every MTU has one, and no limit at all is a warning sign', () => {
  const limits = (...rows) =>
    linesOf(
      tables.netPositionLimitsTable,
      rows.map((row) => ({ zone: 'A', ...row })),
    );
  expect(limits({ mtu: TEN, min: -100, max: null }, { mtu: ELEVEN, min: -300, max: 50 })[1]).toBe('A | -200 | -');
  expect(limits({ min: null, max: null })).toEqual([expect.stringContaining('only part of a domain')]);
});

test('prices have their mean, lowest and highest', () => {
  const rows = [
    { mtu: TEN, zone: 'A', price: -10, netPosition: 100 },
    { mtu: ELEVEN, zone: 'A', price: 50, netPosition: 300 },
  ];
  expect(linesOf(tables.pricesTable, rows)[1]).toBe('A | 20.00 | -10.00 | 50.00 | 200');
});
