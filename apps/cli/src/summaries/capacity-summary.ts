import { groupBy, sumOf, UNDATED, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Table } from '@tieline/tables';
import { fromRows, highest, lowest, mean } from './rows';
import type { Description } from './rows';
import { counted, figure, textTable } from './text-table';

/** A domain may have millions of rows, so it is counted by column. */
function describeConstraints({ length, columns }: Table): string[] {
  const count = (name: string, value: boolean) => sumOf<unknown>(columns[name] ?? [], (cell) => Number(cell === value));
  const presolved = columns.presolved ? `, ${figure(count('presolved', true))} are presolved` : '';
  return [`${counted(length, 'constraint')}: ${figure(length - count('cnec', false))} limit the market${presolved}`];
}

function describeAtcs(rows: readonly Row<typeof tables.atcTable>[]): string[] {
  if (rows.length === 0) return ['there are no ATCs, since no borders are known: list them in borders.csv'];
  const values = rows.flatMap(({ mw }) => mw ?? []);
  if (values.length === 0) return ['no border has a limited ATC'];
  if (values.length === rows.length && values.every((mw) => mw === 0)) return ['all ATCs are zero'];
  const negative = values.filter((mw) => mw < 0).length;
  const average = `${figure(mean(values, (mw) => mw))} on average`;
  const range = `ATCs from ${figure(lowest(values))} to ${figure(highest(values))} MW, ${average}`;
  return [negative > 0 ? `${range}; ${figure(negative)} are negative` : range];
}

function describeMaxExchanges(rows: readonly Row<typeof tables.maxExchangesTable>[]): string[] {
  const sorted = rows.flatMap(({ from, to, mw }) => (mw === null ? [] : { from, to, mw })).sort((a, b) => a.mw - b.mw);
  if (sorted.length === 0) return [];
  const [least, most] = [sorted[0], sorted[sorted.length - 1]].map(
    (row) => `${figure(row.mw)} MW (${row.from}->${row.to})`,
  );
  return [`maximum exchanges from ${least} to ${most}`];
}

function describePositions(rows: readonly Row<typeof tables.positionsTable>[]): string[] {
  if (rows.length === 0) return ['net-positions has no row for these MTUs, so no market outcome is checked'];
  const outside = rows.filter(({ inside }) => !inside);
  const byLta = rows.filter(({ inside, insideFlowBased }) => inside && !insideFlowBased).length;
  return [
    `the market outcome is inside in ${figure(rows.length - outside.length)} of ${counted(rows.length, 'MTU')}` +
      (byLta > 0 ? `, in ${figure(byLta)} only with the long-term allocations` : ''),
    ...textTable(
      ['outside in', 'tightest row', 'its margin, MW', 'imbalance, MW'],
      outside.map((row) => [
        row.mtu ?? UNDATED,
        row.tightestId ?? '-',
        figure(row.tightestMargin, 1),
        figure(row.imbalance, 1),
      ]),
    ),
  ];
}

function describeNetPositionLimits(rows: readonly Row<typeof tables.netPositionLimitsTable>[]): string[] {
  // JAO's shadow prices read as a domain too, but list only the rows that were binding.
  if (rows.length > 0 && rows.every(({ min, max }) => min === null && max === null))
    return ['no net position has a limit: if these rows are only part of a domain, the capacities are too high'];
  return textTable(
    ['net position, mean MW', 'min', 'max'],
    [...groupBy(rows, ({ zone }) => zone)].map(([zone, own]) => [
      zone,
      figure(mean(own, ({ min }) => min ?? NaN)),
      figure(mean(own, ({ max }) => max ?? NaN)),
    ]),
  );
}

export const CAPACITY_DESCRIPTIONS: readonly Description[] = [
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
  fromRows(tables.atcTable, describeAtcs),
  fromRows(tables.maxExchangesTable, describeMaxExchanges),
  fromRows(tables.positionsTable, describePositions),
  fromRows(tables.netPositionLimitsTable, describeNetPositionLimits),
];
