import { InputError, range } from '@tieline/market';
import type { shadowPricesTable } from '../catalogue';
import type { Cell } from '../definition';
import { mtuOfRow } from '../entsoe/write-document';
import { guardText } from '../formula-guard';
import { cellOf, rowsOf, selectRows } from '../table';
import type { Table } from '../table';
import { inChunks } from '../write';
import { jaoColumns } from './layouts';
import type { JaoColumn } from './layouts';

const DECIMALS = 10;

/** A file that is written from one table, or from several with the columns of the first. */
export interface JaoFile {
  readonly opening: string;
  rows(table: Table): Iterable<string>;
  closing(): string;
}

/** JAO lists one entry even for the base case. */
function contingenciesOf({ columns }: Table, index: number) {
  const [branchName, branchEic] = [cellOf(columns.contName, index), cellOf(columns.contEic, index)];
  const unknown = { hubFrom: null, hubTo: null, substationFrom: null, substationTo: null, elementType: null };
  return [{ number: 1, branchName, branchEic, ...unknown }];
}

function jsonFile(first: Table): JaoFile {
  const columns = jaoColumns(first, 'api').map(({ key, cellAt }) => ({
    key: JSON.stringify(key),
    valueAt: key === 'contingencies' ? contingenciesOf : cellAt,
  }));
  let count = 0;
  return {
    opening: '{"data":[',
    rows: (table) =>
      inChunks(table.length, (index) => {
        const fields = columns.map(({ key, valueAt }) => `${key}:${JSON.stringify(valueAt(table, index))}`);
        return `${count++ > 0 ? ',' : ''}\n{${fields.join(',')}}`;
      }),
    closing: () => `\n],"totalRowsWithFilter":${count},"skip":0,"take":${count}}\n`,
  };
}

/** Nothing is rounded. Three decimals get a fourth, lest their point be taken for a thousands separator. */
function csvNumber(value: number, isFraction: boolean): string {
  const padded = isFraction && value.toFixed(DECIMALS);
  return padded && Number(padded) === value ? padded : String(value).replace(/\.\d{3}$/, '$&0');
}

function csvField(cell: Cell, isFraction = false): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return csvNumber(cell, isFraction);
  if (typeof cell === 'boolean') return cell ? 'True' : 'False';
  const text = guardText(cell);
  return /[";\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvFile(columns: readonly JaoColumn[]): JaoFile {
  return {
    opening: `\ufeff${columns.map(({ key }) => csvField(key[0].toUpperCase() + key.slice(1))).join(';')}\n`,
    rows: (table) =>
      inChunks(
        table.length,
        (index) => `${columns.map(({ cellAt, isFraction }) => csvField(cellAt(table, index), isFraction)).join(';')}\n`,
      ),
    closing: () => '',
  };
}

/** A final domain, as JAO's API gives it or as its website does. */
export function jaoFile(first: Table, format: 'json' | 'csv'): JaoFile {
  return format === 'json' ? jsonFile(first) : csvFile(jaoColumns(first, 'web'));
}

function* chunksOf(file: JaoFile, table: Table): Generator<string> {
  yield file.opening;
  yield* file.rows(table);
  yield file.closing();
}

export function jaoChunks(domain: Table, format: 'json' | 'csv'): Iterable<string> {
  return chunksOf(jaoFile(domain, format), domain);
}

/** The rows of a domain that have a shadow price, as the website's download of shadow prices has them. */
export function jaoShadowPriceChunks(domain: Table, prices: Table<typeof shadowPricesTable>): Iterable<string> {
  const priceOf = new Map(rowsOf(prices).map(({ index, id, price }) => [`${mtuOfRow(prices, index)} ${id}`, price]));
  const priceAt = (table: Table, index: number) =>
    priceOf.get(`${mtuOfRow(table, index)} ${cellOf(table.columns.id, index)}`) ?? null;
  const binding = selectRows(
    domain,
    range(domain.length).filter((index) => priceAt(domain, index) !== null),
  );
  if (binding.length === 0 && prices.length > 0)
    throw new InputError('none of these prices is for a row of the domain', {
      file: prices.origin?.file ?? prices.definition.name,
    });
  const columns = jaoColumns(domain, 'shadow-prices').map((column) =>
    column.key === 'ShadowPrice' ? { ...column, isFraction: true, cellAt: priceAt } : column,
  );
  return chunksOf(csvFile(columns), binding);
}
