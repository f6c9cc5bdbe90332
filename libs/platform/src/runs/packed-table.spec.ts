import { constraintsTable, pricesTable, rowsOf, statusTable, tableOf } from '@tieline/tables';
import type { TableDefinition } from '@tieline/tables';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { packTable, unpackTable } from './packed-table';

const MTU = '2026-06-17T08:00:00Z';
const prices = tableOf(pricesTable, [
  { mtu: MTU, zone: 'DE', price: 81.5, netPosition: -1200 },
  { mtu: MTU, zone: 'FR', price: 60.25, netPosition: 1200 },
]);

describe('a packed table', () => {
  it('comes back bit for bit', async () => {
    const figure = fc.double({ noNaN: true, noDefaultInfinity: true });
    const row = fc.record({
      mtu: fc.constant(MTU),
      id: fc.string({ unit: 'binary' }),
      tso: fc.option(fc.string()),
      presolved: fc.option(fc.boolean()),
      fmax: fc.option(figure),
      ram: figure,
    });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(row, figure, figure)), async (rows) => {
        const table = tableOf(
          constraintsTable,
          rows.map(([cells]) => cells),
          { hubs: ['DE', 'FR'], values: Float64Array.from(rows.flatMap(([, ...ptdfs]) => ptdfs)) },
        );
        expect(await unpackTable(constraintsTable, packTable(table))).toEqual(table);
      }),
    );
  });

  it('is read in format 1 as that is documented, whatever this release writes', async () => {
    const header = Buffer.from(
      '{"table":"constraints","length":1,"hubs":["DE","FR"],' +
        '"columns":[{"name":"ram","unit":"MW"},{"name":"id","cells":["a"]},{"name":"frm","unit":"MW"}]}',
    );
    const blocks = ['0000000000005940', '000000000000f87f', '000000000000e03f', '000000000000d0bf'].join('');
    const body = Buffer.concat([Buffer.from([header.length, 0, 0, 0]), header, Buffer.from(blocks, 'hex')]);
    const table = await unpackTable(constraintsTable, Buffer.concat([Buffer.from('TLPK\x01\x00'), gzipSync(body)]));
    expect(rowsOf(table)).toMatchObject([{ id: 'a', ram: 100, frm: null }]);
    expect(table.ptdf).toEqual({ hubs: ['DE', 'FR'], values: Float64Array.of(0.5, -0.25) });
  });

  it('opens under a definition that has since gained, lost, moved and renamed columns', async () => {
    const later: TableDefinition = {
      ...pricesTable,
      columns: {
        position: { ...pricesTable.columns.netPosition, aliases: ['netPosition'] },
        volume: { type: 'number', meaning: 'A new column.', optional: true },
        zone: pricesTable.columns.zone,
      },
    };
    expect((await unpackTable(later, packTable(prices))).columns).toEqual({
      mtu: [MTU, MTU],
      position: Float64Array.of(-1200, 1200),
      zone: ['DE', 'FR'],
    });
  });

  it('is refused if a column has since changed its unit', async () => {
    const later: TableDefinition = {
      ...pricesTable,
      columns: { price: { ...pricesTable.columns.price, unit: 'EUR' } },
    };
    await expect(unpackTable(later, packTable(prices))).rejects.toThrow('price is stored in EUR/MWh, not in EUR');
  });

  it('opens under a definition that has since gained a choice, and a column with a default', async () => {
    const { columns } = statusTable;
    const later: TableDefinition = {
      ...statusTable,
      columns: {
        ...columns,
        method: { ...columns.method, choices: ['another', ...columns.method.choices] },
        attempts: { type: 'number', meaning: 'A new column.', optional: true, default: 1 },
      },
    };
    const stored = packTable(tableOf(statusTable, [{ mtu: MTU, method: 'spanning' }]));
    expect(rowsOf(await unpackTable(later, stored))).toMatchObject([{ method: 'spanning', attempts: 1 }]);
  });

  it.each([
    ['price', 'text'],
    ['zone', 'number'],
  ])('is refused if %s has since become a %s', async (name, type) => {
    const later = { ...pricesTable, columns: { [name]: { ...pricesTable.columns[name], type } } };
    await expect(unpackTable(later, packTable(prices))).rejects.toThrow(`prices.${name} is not stored as a column of`);
  });

  it('is refused in a future format', async () => {
    const packed = packTable(prices);
    packed[4] = 2;
    await expect(unpackTable(pricesTable, packed)).rejects.toThrow(
      'the table prices is stored in format 2, and this release reads up to format 1; upgrade Tieline',
    );
  });

  it('is refused if it is cut short or altered', async () => {
    const packed = packTable(prices);
    const altered = Uint8Array.from(packed, (byte, at) => (at === 40 ? byte ^ 1 : byte));
    const ofNoFormat = Uint8Array.from(packed, (byte, at) => (at === 4 ? 0 : byte));
    for (const damaged of [ofNoFormat, packed.subarray(0, 3), packed.subarray(0, -1), altered]) {
      await expect(unpackTable(pricesTable, damaged)).rejects.toThrow('the stored table prices is damaged');
    }
  });
});
