import { packRun, unpackTableSync } from '@tieline/platform/packing';
import { constraintsTable, filesInMemory, mergeTables, Study, tableOf, withOwnDefinition } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { describe, expect, it } from 'vitest';
import { withSetAside } from './join';
import { packShare, unpackShare } from './pack-share';

const [FIRST, SECOND] = ['2026-06-17T08:00:00Z', '2026-06-17T09:00:00Z'];

function domain(mtu: string, hubs: string[], more = {}): Table {
  const rows = ['a', 'b'].map((id, row) => ({ mtu, id, presolved: row === 1, ram: 100 + row, ...more }));
  const values = Float64Array.from({ length: 2 * hubs.length }, (_, at) => (at + 1) / 10);
  return tableOf(constraintsTable, rows, { hubs, values });
}

const packed = (tables: Table[]) =>
  packRun(new Study(filesInMemory({})), tables, { process: 'day-ahead', day: '2026-06-17', productVersion: '1' });

/** What the store would hold if each table came from a share. */
function throughShares(own: Table[], process = mergeTables) {
  const shares = own.map((table) => packShare({ tables: [table], warnings: [] }, [constraintsTable]));
  const unpacked = shares.map(({ result }) => unpackShare(result, new Map()));
  const tables = process(unpacked.flatMap(({ result }) => result.tables.map(withOwnDefinition)));
  const setAside = unpacked.flatMap((share, place) => share.setAside.map((table) => ({ ...table, roundId: 1, place })));
  const run = withSetAside(packed(tables), tables, setAside, { piece: ({ place }) => shares[place].pieces[0].packed });
  return { ...run, results: [...run.results, ...run.pieces.flatMap(({ place }) => shares[place].pieces)] };
}

const contentOf = ({ facts, results }) => [
  facts,
  new Map(
    results.map((own) => [
      `${own.mtu} ${own.selection}`,
      [own.rowCount, unpackTableSync(constraintsTable, own.packed)],
    ]),
  ),
];

describe('tables that their shares have packed', () => {
  it.each([
    ['are copied if they are alike', domain(SECOND, ['BE', 'FR']), 2],
    ["get the other MTUs' columns", domain(SECOND, ['BE', 'FR'], { iva: 5 }), 1],
    ["get the other MTUs' hubs, in the day's order", domain(SECOND, ['NL', 'FR']), 0],
  ])('%s', (_, second, copied) => {
    const tables = [domain(FIRST, ['BE', 'FR']), second];
    const run = throughShares(tables);
    expect(run.pieces).toHaveLength(copied);
    expect(contentOf(run)).toEqual(contentOf(packed(mergeTables(tables))));
  });

  it('are refused if the process has done more than to pass them on', () => {
    const twice = (tables: readonly Table[]) => mergeTables([...tables, ...tables]);
    expect(() => throughShares([domain(FIRST, ['BE'])], twice)).toThrow('has not passed constraints');
  });
});
