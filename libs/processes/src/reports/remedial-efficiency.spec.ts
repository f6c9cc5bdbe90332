import * as tables from '@tieline/tables';
import { expect, test } from 'vitest';
import { periodicReports } from './periodic-reports';

// On paper. Three equal lines share the exchange, and line 1 stops it at 3 * 180 = 540 MW. With line 1 open, line 2
// carries half, and stops it at 800. The 260 MW more save 50 - 20 each, and a MW on line 2 is worth 30 / 0.5.
const LINE = '1 2 0 0.1 0 0 0 0 0 0 1;\n';
const files = {
  'study.json': JSON.stringify({
    mtus: ['2026-06-17T10:00:00Z'],
    ltaInclusion: 'none',
    remedialActions: { objective: 'absolute' },
  }),
  'grid.m': `mpc.baseMVA = 100;
mpc.bus = [\n1 3 0 0 0 0 1 1 0 400 1 1.1 0.9;\n2 1 600 0 0 0 1 1 0 400 2 1.1 0.9;\n];
mpc.gen = [\n1 600 0 9999 -9999 1 100 1 2000 0;\n];
mpc.branch = [\n${LINE.repeat(3)}];\n`,
  'cnecs.csv': 'id,element,fmax,frm,tso\none,1,180,0,X\ntwo,2,400,0,Y\n',
  'available-actions.csv': 'id,element,action,tso\nopen,1,open,X\n',
  'energy-bids.csv': 'zone,side,price,mw\n1,sell,20,2000\n2,sell,50,2000\n2,buy,300,1000\n',
};

test('opening a line gains 7,800 EUR, and the TSO without an action owes a justification', async () => {
  const results = await periodicReports(new tables.Study(tables.filesInMemory(files)), undefined, {
    kinds: ['annual'],
  });
  const rows = <D extends tables.TableDefinition>(definition: D) =>
    tables.rowsOf(tables.findTable(results, definition)!);
  const [{ withActions, withoutActions }] = rows(tables.remedialWelfareTable);
  expect(withActions - withoutActions).toBeCloseTo(7800, 2);
  const [{ netPosition, initialNetPosition }] = rows(tables.clearingPointsTable);
  expect([netPosition, initialNetPosition].map(Math.round)).toEqual([800, 540]);
  const [{ id, shadowPrice, frefInit, fnrao }] = rows(tables.bindingCnecsTable);
  expect([id, ...[shadowPrice, frefInit!, fnrao!].map(Math.round)]).toEqual(['two', 60, 200, -100]);
  expect(rows(tables.actionsByTsoTable)).toMatchObject([
    { tso: 'X', offered: 1, applied: 1 },
    { tso: 'Y', offered: 0, applied: 0 },
  ]);
  expect(rows(tables.reportStatementsTable)[0]).toMatchObject({ topic: 'no-remedial-actions', tso: 'Y', text: null });
});
