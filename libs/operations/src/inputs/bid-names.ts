import { InputError, range } from '@tieline/market';
import { cellOf, placeOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';

/** An id says whose a result is, and a block or a group ties bids together. */
const NAMES = ['id', 'block', 'exclusiveGroup', 'multipartGroup'];

/**
 * The names in a table of bids that another provider uses on the same day. Who that is, and whether the figures agree,
 * is not said: a TSO could find another's prices by trying.
 */
export function takenNames(bids: Table, other: Table): InputError[] {
  return NAMES.flatMap((column) => {
    const taken = new Set(range(other.length).map((index) => cellOf(other.columns[column], index)));
    return range(bids.length).flatMap((index) => {
      const name = cellOf(bids.columns[column], index);
      const reason = `"${name}" is in use by another provider on this day; choose another name`;
      return name !== null && taken.has(name) ? [new InputError(reason, { ...placeOf(bids, index), column })] : [];
    });
  });
}
