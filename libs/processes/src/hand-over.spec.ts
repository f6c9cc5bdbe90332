import { allocatedTable, filesInMemory, findTable, remainingTable, rowsOf, Study } from '@tieline/tables';
import { expect, test } from 'vitest';
import { intoBalancing } from './hand-over';

test("intraday's trades join what is allocated, and leave the ATC of their own direction", () => {
  const study = new Study(
    filesInMemory({
      'status.csv': 'mtu,method\n2026-06-17T10:00Z,calculated\n',
      'atc.csv': 'from,to,mw\nA,B,300\nB,A,500\n',
      'allocated.csv': 'from,to,mw\nA,B,200\n',
      'intraday-trades.csv': 'from,to,mw\nA,B,120\n',
    }),
  );
  const tables = intoBalancing(study, study);
  const megawattsOf = (definition) => rowsOf(findTable(tables, definition)).map(({ mw }) => mw);
  expect(megawattsOf(allocatedTable)).toEqual([320]);
  expect(megawattsOf(remainingTable)).toEqual([180, 500]);
});
