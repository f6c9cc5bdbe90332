import { expect, test } from 'vitest';
import { indicatorsOf } from './indicators';

const accepted = (provider, dataset) => ({ provider, dataset, version: 1, late: false });

test("a CRAC stands for CNECs, and the operator's file for that of a silent TSO", () => {
  const rows = indicatorsOf([accepted('Elia', 'crac'), accepted('operator', 'glsk')], ['Elia', 'RTE']);
  expect(rows.map((row) => [row.provider, row.dataset, row.onTime, row.sentByOperator, row.missing])).toEqual([
    ['Elia', 'crac', 1, 0, 0],
    ['operator', 'glsk', 1, 0, 0],
    ['Elia', 'gsk', 0, 1, 0],
    ['RTE', 'cnecs', 0, 0, 1],
    ['RTE', 'gsk', 0, 1, 0],
  ]);
});
