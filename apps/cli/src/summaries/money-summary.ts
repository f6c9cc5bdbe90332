import * as tables from '@tieline/tables';
import type { Row, TableDefinition } from '@tieline/tables';
import { fromRows } from './rows';
import type { Description } from './rows';
import { figure, textTable } from './text-table';

/** Some columns of a table, in EUR and cents. */
function inEur<D extends TableDefinition>(
  definition: D,
  header: readonly string[],
  nameOf: (row: Row<D>) => string,
  figuresOf: (row: Row<D>) => (number | null)[],
): Description {
  const cellsOf = (row: Row<D>) => [nameOf(row), ...figuresOf(row).map((eur) => figure(eur, 2))];
  return fromRows(definition, (rows) => textTable(header, rows.map(cellsOf)));
}

const monthOf = ({ month }: { month: string | null }) => month ?? 'all';
const tsoOf = ({ month, tso }: { month: string | null; tso: string }) => (month ? `${month} ${tso}` : tso);

export const MONEY_DESCRIPTIONS = [
  inEur(
    tables.incomeComparisonTable,
    ['congestion income, EUR', 'actual', 'foregone', 'deficit', 'unsettled'],
    monthOf,
    (row) => [row.actual, row.foregone, row.deficit, row.unsettled],
  ),
  inEur(tables.compensationTable, ['compensation, EUR', 'savings', 'pays', 'receives'], tsoOf, (row) => [
    row.savings,
    row.pays,
    row.receives,
  ]),
  inEur(
    tables.realisedWelfareTable,
    ['realised, EUR', 'benefit to reserves', 'cost to energy', 'welfare gain'],
    monthOf,
    (row) => [row.reserveBenefit, row.energyLoss, row.welfareGain],
  ),
  inEur(
    tables.costSharesTable,
    ['costs, EUR', 'share', 'of which redistributed', 'national, apart'],
    ({ tso }) => tso,
    (row) => [row.eur, row.redistributedEur, row.nationalEur],
  ),
];
