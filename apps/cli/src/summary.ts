import { groupBy, sumOf, unique } from '@tieline/market';
import type { Step } from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Row, Table, TableDefinition } from '@tieline/tables';
import { describeCuts, describeFirmnessCosts, describeReleases } from './firmness-summary';
import { MONEY_DESCRIPTIONS } from './money-summary';
import { counted, figure, textTable } from './text-table';
import { describeForecastErrors, describeRecommendations, describeValidatedDays } from './validation-summary';

type Describe = (table: Table) => string[];

function fromRows<D extends TableDefinition>(
  definition: D,
  describe: (rows: Row<D>[]) => string[],
): [string, Describe] {
  return [definition.name, (table) => describe(tables.rowsOf(table as Table<D>))];
}

const mean = <R>(rows: readonly R[], valueOf: (row: R) => number) => sumOf(rows, valueOf) / rows.length;
const lowest = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);
const highest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** A domain may have millions of rows, so it is counted by column. */
function describeConstraints({ length, columns }: Table): string[] {
  const count = (name: string, value: boolean) => sumOf<unknown>(columns[name] ?? [], (cell) => Number(cell === value));
  const presolved = columns.presolved ? `, ${figure(count('presolved', true))} are presolved` : '';
  return [`${counted(length, 'constraint')}: ${figure(length - count('cnec', false))} limit the market${presolved}`];
}

function describeTotals(rows: readonly Row<typeof tables.summaryTable>[]): string[] {
  const total = (column: 'energySurplus' | 'congestionIncome' | 'procurementCost') =>
    `${figure(sumOf(rows, (row) => row[column] ?? 0))} EUR`;
  const energy = `energy surplus ${total('energySurplus')}, of which congestion income ${total('congestionIncome')}`;
  if (rows.every(({ limitPercent }) => limitPercent === null)) return [energy];
  const limit = figure(highest(rows.map(({ limitPercent }) => limitPercent ?? 0)), 1);
  const short = counted(rows.filter(({ fallback }) => fallback).length, 'MTU');
  return [energy, `reserves cost ${total('procurementCost')}; highest limit ${limit} %; shortage in ${short}`];
}

/** In the order in which they are shown. */
const DESCRIPTIONS: readonly [string, Describe][] = [
  fromRows(tables.statusTable, (rows) => [
    [...groupBy(rows, ({ method }) => method)].map(([method, { length }]) => `${method}: ${length}`).join(', '),
  ]),
  fromRows(tables.branchesTable, (rows) => {
    const largest = rows.sort((a, b) => Math.abs(b.pMw) - Math.abs(a.pMw)).slice(0, 5);
    const cells = largest.map(({ id, from, to, pMw }) => [id, from, to, figure(pMw, 1)]);
    const count = counted(unique(rows.map(({ id }) => id)).length, 'branch', 'branches');
    return [`${count}; the largest flows:`, ...textTable(['branch', 'from', 'to', 'MW'], cells)];
  }),
  [tables.constraintsTable.name, describeConstraints],
  fromRows(tables.optimisationTable, (rows) => {
    const [before, after] = (['before', 'after'] as const).map((column) =>
      figure(
        mean(rows, (row) => row[column] ?? NaN),
        1,
      ),
    );
    const proven = rows.filter(({ optimal }) => optimal).length;
    return [
      `least margin ${before} MW before remedial actions and ${after} after, on average; proven optimal in ${proven} of ${counted(rows.length, 'MTU')}`,
    ];
  }),
  fromRows(tables.remedialActionsTable, (rows) =>
    textTable(
      ['action', 'after', 'tap', 'MTUs'],
      [...groupBy(rows, ({ id, contingency }) => `${id}\n${contingency}`).values()].map((own) => {
        const taps = own.flatMap(({ tap }) => tap ?? []);
        return [
          own[0].id,
          own[0].contingency ?? '-',
          unique([lowest(taps), highest(taps)].map((tap) => figure(tap))).join(' to '),
          figure(own.length),
        ];
      }),
    ),
  ),
  fromRows(tables.remedialWelfareTable, (rows) => [
    `the remedial actions change the energy surplus by ${figure(sumOf(rows, (row) => row.withActions - row.withoutActions))} EUR`,
  ]),
  fromRows(tables.ttcTable, (rows) =>
    textTable(
      ['TTC, MW', 'lowest', 'highest', 'limited at the lowest by'],
      [...groupBy(rows, ({ corridor, direction }) => `${corridor} ${direction}`)].map(([name, own]) => {
        const sorted = own.toSorted((a, b) => (a.mw ?? -Number.MAX_VALUE) - (b.mw ?? -Number.MAX_VALUE));
        const [least, most] = [sorted[0], sorted[sorted.length - 1]];
        return [name, figure(least.mw), figure(most.mw), least.limitingCnec ?? least.limitedBy];
      }),
    ),
  ),
  fromRows(tables.reliabilityMarginsTable, (rows) =>
    textTable(
      ['reliability margin', 'MW'],
      rows
        .filter(({ mtu }) => mtu === null)
        .map(({ corridor, direction, mw }) => [`${corridor} ${direction}`, figure(mw, 1)]),
    ),
  ),
  fromRows(tables.auditTable, (rows) => {
    const count = (isMinimum: boolean) =>
      unique(rows.filter(({ check }) => (check === 'minimum-ram') === isMinimum).map(({ mtu, id }) => `${mtu} ${id}`))
        .length;
    return [
      `audit: ${counted(count(false), 'row does', 'rows do')} not add up, ${figure(count(true))} offer less than the minimum RAM`,
    ];
  }),
  fromRows(tables.frmTable, (rows) =>
    textTable(
      ['FRM, MW', 'upper', 'lower', 'samples'],
      rows.map(({ id, mw, lowerMw, samples }) => [id, figure(mw, 1), figure(lowerMw, 1), figure(samples)]),
    ),
  ),
  [tables.staticGridModelTable.name, ({ length }) => [counted(length, 'branch', 'branches')]],
  fromRows(tables.atcTable, (rows) => {
    const values = rows.flatMap(({ mw }) => mw ?? []);
    if (values.length === 0) return ['no border has a limited ATC'];
    const negative = values.filter((mw) => mw < 0).length;
    return [
      `ATCs from ${figure(lowest(values))} to ${figure(highest(values))} MW, ${figure(mean(values, (mw) => mw))} on average${negative > 0 ? `; ${figure(negative)} are negative` : ''}`,
    ];
  }),
  fromRows(tables.positionsTable, (rows) => [
    `the market outcome is inside in ${rows.filter(({ inside }) => inside).length} of ${counted(rows.length, 'MTU')}`,
  ]),
  fromRows(tables.netPositionLimitsTable, (rows) =>
    textTable(
      ['net position, mean MW', 'min', 'max'],
      [...groupBy(rows, ({ zone }) => zone)].map(([zone, own]) => [
        zone,
        figure(mean(own, ({ min }) => min ?? NaN)),
        figure(mean(own, ({ max }) => max ?? NaN)),
      ]),
    ),
  ),
  ...MONEY_DESCRIPTIONS,
  fromRows(tables.forecastSummaryTable, describeForecastErrors),
  fromRows(tables.dailyForecastErrorsTable, describeValidatedDays),
  fromRows(tables.recommendationsTable, describeRecommendations),
  fromRows(tables.releasesTable, describeReleases),
  fromRows(tables.curtailedUsesTable, describeCuts),
  fromRows(tables.firmnessCostsTable, describeFirmnessCosts),
  fromRows(tables.summaryTable, describeTotals),
  fromRows(tables.allocationsTable, (rows) => {
    const borders = [...groupBy(rows, ({ from, to, product }) => `${from}->${to} ${product}`)]
      .sort(([, a], [, b]) => sumOf(b, ({ mw }) => mw) - sumOf(a, ({ mw }) => mw))
      .map(([name, own]) => [name, figure(own.length), figure(highest(own.map(({ mw }) => mw)), 1)]);
    if (borders.length === 0) return ['no capacity is allocated to balancing'];
    return textTable(['largest allocations', 'MTUs', 'highest MW'], borders.slice(0, 10));
  }),
  fromRows(tables.pricesTable, (rows) =>
    textTable(
      ['price, EUR/MWh', 'mean', 'lowest', 'highest', 'mean net position, MW'],
      [...groupBy(rows, ({ zone }) => zone)].map(([zone, own]) => {
        const prices = own.map(({ price }) => price);
        const figures = [mean(own, ({ price }) => price), lowest(prices), highest(prices)].map((price) =>
          figure(price, 2),
        );
        return [zone, ...figures, figure(mean(own, ({ netPosition }) => netPosition ?? NaN))];
      }),
    ),
  ),
];

/** The allocation's energy figures are only a forecast, and would repeat those of the coupling. */
const LEFT_OUT: Readonly<Partial<Record<string, readonly string[]>>> = { allocate: ['constraints', 'prices'] };

const WITHOUT_MTUS = ['settle', 'share-costs'];

/** A few lines for a person. */
export function summaryOf({ name, tables: results }: Step): string {
  const mtuCount = Math.max(...results.map(({ columns }) => new Set<unknown>(columns.mtu).size), 1);
  const lines = DESCRIPTIONS.flatMap(([tableName, describe]) => {
    const table = results.find(({ definition }) => definition.name === tableName);
    return table && !LEFT_OUT[name]?.includes(tableName) ? describe(table) : [];
  });
  const title = WITHOUT_MTUS.includes(name) ? name : `${name}, ${counted(mtuCount, 'MTU')}`;
  const text = [title, ...lines.map((line) => line && `  ${line}`)].join('\n');
  return `${text.replace(/\n{3,}/g, '\n\n').trimEnd()}\n`;
}
