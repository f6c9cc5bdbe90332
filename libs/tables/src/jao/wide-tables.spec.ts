import { expect, test } from 'vitest';
import { ltaTable, netPositionsTable } from '../catalogue';
import { filesInMemory } from '../open-study';
import { Study } from '../study';

const MTU = '2026-06-17T08:00:00Z';

test("the API's net positions are a row for each hub that has one", () => {
  const data = [{ id: 7, dateTimeUtc: MTU, hub_AT: -1.5, hub_DE_DK1_VH: 1.5, hub_BE: null }];
  const study = new Study(filesInMemory({ 'net-positions.json': JSON.stringify({ data }) }));
  expect(study.allRows(netPositionsTable)).toMatchObject([
    { mtu: MTU, zone: 'AT', mw: -1.5 },
    { mtu: MTU, zone: 'DE_DK1_VH', mw: 1.5 },
  ]);
  expect(study.warnings).toEqual([]);
});

test('rights are a row for each direction, and a fault keeps its line', () => {
  const header = 'DateTimeUtc;Border_AT_CZ;Border_CZ_AT\n';
  const rowsOf = (lines) => new Study(filesInMemory({ 'lta.csv': header + lines })).allRows(ltaTable);
  expect(rowsOf('2026/06/17 08:00:00;350;300,5\n')).toMatchObject([
    { mtu: MTU, from: 'AT', to: 'CZ', mw: 350 },
    { mtu: MTU, from: 'CZ', to: 'AT', mw: 300.5 },
  ]);
  expect(() => rowsOf('2026/06/17 08:00:00;1;2\n2026/06/17 09:00:00;1;x\n')).toThrow('lta.csv, line 3');
  expect(() => rowsOf('2026/06/17 08:00:00;1;2;3\n')).toThrow('line 2: this row has 4 fields');
});
