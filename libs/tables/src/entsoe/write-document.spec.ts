import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, domains, quarter, readBack, textOf } from '../../test/round-trip';
import { allocationsTable, atcTable, constraintsTable, ntcTable, pricesTable } from '../catalogue';
import { tableOf } from '../table';
import { documentChunks } from './write-document';

const DETAILS = { id: 'synthetic', created: new Date(0), sender: 'A', receiver: 'B', region: 'C' };
const again = (table) =>
  cellsOf(readBack(table.definition, `${table.definition.name}.xml`, documentChunks(table, DETAILS)));
const border = (place, mw, more = {}) => ({ mtu: quarter(place), from: 'DE', to: 'A&B', mw, ...more });
const domain = (row, factor = 1) =>
  tableOf(constraintsTable, [{ mtu: quarter(0), id: 'a', ram: 1, ...row }], {
    hubs: ['BE'],
    values: Float64Array.of(factor),
  });

test('a domain reads back unchanged', () => {
  fc.assert(
    fc.property(
      domains(['DE', 'ALBE', 'DE_DK2_BigHub', '<A>']),
      (table) => void expect(again(table)).toEqual(cellsOf(table)),
    ),
  );
});

test.each([
  [ntcTable, [border(0, 100.125, { reserved: 20 }), border(1, -3), border(7, 0, { reserved: 0 })]],
  [atcTable, [border(0, 1 / 3), border(0, 5, { from: 'FR' }), border(8, 2e-7)]],
  [allocationsTable, [border(0, 10, { product: 'RR' }), border(4, 12, { product: 'RR' })]],
  [allocationsTable, [border(0, 10, { product: 'aFRR' }), border(0, 12, { product: 'mFRR' })]],
])('border table %# reads back unchanged, and its gaps stay gaps', (definition, rows) => {
  expect(again(tableOf(definition, rows))).toEqual(rows);
});

test('capacity runs out of the exporter, under its EIC code', () => {
  const text = textOf(documentChunks(tableOf(ntcTable, [border(0, 1)]), { ...DETAILS, minutes: 15 }));
  expect(text).toContain('<out_Domain.mRID codingScheme="A01">10Y1001A1001A82H<');
  expect(text).toContain('<in_Domain.mRID codingScheme="A02">A&amp;B<');
  expect(text).toContain('<start>2026-10-24T22:00Z</start><end>2026-10-24T22:15Z</end>');
});

test('a decimal has no exponent, and no more digits than a validator takes', () => {
  const written = (factor) =>
    /pTDF_Quantity.quantity>([^<]*)/.exec(textOf(documentChunks(domain({}, factor), DETAILS)))[1];
  expect([-1.5e-7, 1.2345678e-17, -1e-30].map(written)).toEqual(['-0.00000015', '0.00000000000000001234568', '0']);
});

test.each([
  [tableOf(atcTable, [border(0, null)]), 'cannot say that nothing limits'],
  [tableOf(atcTable, [border(0, 1), border(0, 2)]), 'given twice'],
  [tableOf(atcTable, [border(0, 1, { mtu: null })]), 'needs a time in every row'],
  [tableOf(atcTable, [border(0, 1, { to: 'a zone with a very long name' })]), 'give its EIC code'],
  [tableOf(atcTable, []), 'there is no row'],
  [domain({ cneName: 'bell\u0007' }), 'a character that XML cannot hold'],
  [tableOf(pricesTable, []), 'no document for prices'],
])('refusal %#', (table, message) => expect(() => textOf(documentChunks(table, DETAILS))).toThrow(message));
