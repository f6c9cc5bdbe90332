import { expect, test } from 'vitest';
import { energyBidsTable } from './catalogue';
import { receivedTable, sentTable } from './sent-table';
import { tableOf } from './table';

test.each([0, 3, 10_000])('a table of %i rows arrives as it was sent', (length) => {
  const rows = Array.from({ length }, (_, row) => ({
    ...{ id: `E${row}`, zone: ['AT', 'DE', 'DE'][row % 3], side: 'sell' },
    ...{ price: row / 7, mw: 1, block: row % 500 ? null : `B${row}` },
  }));
  const table = tableOf(energyBidsTable, rows);
  const received = receivedTable(structuredClone(sentTable(table)));
  expect(received).toEqual(table);
  expect(received.definition).toBe(energyBidsTable);
});
