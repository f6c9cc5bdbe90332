import type { Cell } from './definition';
import type { Table } from './table';

/**
 * What a spreadsheet would run as a formula: at a field's start, or after a semicolon or a tab, where many locales
 * split a line whatever its quotes. Apostrophes that are there already count too, so that reading can undo the guard.
 */
const UNGUARDED = /(^|[;\t])(?=['" ]*[=+\-@])/g;
const GUARDED = /(^|[;\t])'(?=['" ]*[=+\-@])/g;
const NUMBER = /^[+-]?\d+(\.\d+)?$/;

/** Text for a CSV file, with an apostrophe ahead of anything like a formula. */
export function guardText(text: string): string {
  return NUMBER.test(text) ? text : text.replace(UNGUARDED, "$1'");
}

const mayBeGuarded = (cell: Cell): cell is string => typeof cell === 'string' && cell.includes("'");

/** A table from a CSV file, with its text as it was before `guardText`. */
export function withoutGuards(table: Table): Table {
  const columns = Object.entries(table.columns).map(([name, values = []]) => {
    const isPlain = values instanceof Float64Array || name === 'mtu' || !values.some(mayBeGuarded);
    return [
      name,
      isPlain ? values : values.map((cell) => (mayBeGuarded(cell) ? cell.replace(GUARDED, '$1') : cell)),
    ] as const;
  });
  return { ...table, columns: Object.fromEntries(columns) };
}
