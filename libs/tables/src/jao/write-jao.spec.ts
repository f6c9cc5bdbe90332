import { CORE_ZONES } from '@tieline/market';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, domains, quarter, readBack, textOf } from '../../test/round-trip';
import { constraintsTable, shadowPricesTable } from '../catalogue';
import { tableOf } from '../table';
import { jaoChunks, jaoShadowPriceChunks } from './write-jao';

const ROWS = [
  {
    mtu: quarter(0),
    id: '17',
    tso: 'TenneT BV',
    cneName: '=A;B',
    direction: 'direct',
    contName: 'N-1',
    ram: -5,
    minRamFactor: 70,
  },
  { mtu: quarter(0), id: 'b', ram: 1.234 },
];
const domainOver = (hubs) =>
  tableOf(constraintsTable, ROWS, { hubs, values: new Float64Array(2 * hubs.length).fill(0.125) });

test.each(['json', 'csv'] as const)('a domain reads back unchanged from %s', (format) => {
  const spelt = {
    direction: fc.constantFrom('DIRECT', null),
    fmaxType: fc.constant('FIXED'),
    tso: fc.constant('Grid & Co'),
    cnec: fc.boolean(),
  };
  const property = fc.property(domains(['X', 'DE', 'AT'], spelt), (table) => {
    expect(cellsOf(readBack(constraintsTable, `domain.${format}`, jaoChunks(table, format)))).toEqual(cellsOf(table));
  });
  fc.assert(property);
});

test("JSON has the API's envelope, keys and spellings, and all of Core's hubs", () => {
  const { data, ...envelope } = JSON.parse(textOf(jaoChunks(domainOver([...CORE_ZONES].reverse()), 'json')));
  expect(envelope).toEqual({ totalRowsWithFilter: 2, skip: 0, take: 2 });
  const keys = Object.keys(data[0]);
  expect([keys.length, keys[1], keys[38], keys[40], keys[61]]).toEqual([
    62,
    'dateTimeUtc',
    'ptdf_ALBE',
    'ptdf_AT',
    'ptdf_DE_DK1_VH',
  ]);
  expect(data[0]).toMatchObject({
    id: 17,
    tso: 'TENNETBV',
    cneName: '=A;B',
    direction: 'DIRECT',
    cnec: true,
    ptdf_CH: null,
  });
  expect(data[0].contingencies).toEqual([expect.objectContaining({ number: 1, branchName: 'N-1' })]);
});

test("CSV has the website's mark, times and spellings, and text stays text", () => {
  const [header, first] = textOf(jaoChunks(domainOver(['AT']), 'csv')).split('\n');
  expect(header).toMatch(/^\ufeffId;DateTimeUtc;Tso;CneName;.*;Fltn;Ptdf_AT$/);
  expect(first).toMatch(
    /^17;2026\/10\/24 22:00:00;TennetBv;"'=A;B";;;DIRECT;.*;True;-5;70\.0000000000;.*;0\.1250000000$/,
  );
});

test('shadow prices are the rows that bind', () => {
  const written = (id) =>
    jaoShadowPriceChunks(domainOver(['AT']), tableOf(shadowPricesTable, [{ mtu: quarter(0), id, price: 2.5 }]));
  expect(textOf(written('b'))).toMatch(
    /;BranchEic;ShadowPrice;Ram;.*;HubTo;Hub_AT\nb;[^\n]*;2\.5000000000;1\.2340;[^\n]*\n$/,
  );
  expect(cellsOf(readBack(constraintsTable, 'domain.csv', written('b')))).toEqual([{ ...ROWS[1], ptdf_AT: 0.125 }]);
  expect(() => written('other')).toThrow('none of these prices');
});
