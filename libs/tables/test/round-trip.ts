import { range } from '@tieline/market';
import fc from 'fast-check';
import { constraintsTable } from '../src/catalogue';
import { Study } from '../src/study';
import { filesInMemory } from '../src/open-study';
import { tableOf } from '../src/table';
import { flatColumns } from '../src/flat-columns';

export const textOf = (chunks) => [...chunks].join('');

export const readBack = (definition, name, chunks) =>
  new Study(filesInMemory({ [name]: textOf(chunks) })).require(definition);

/** A table's filled cells, row by row. */
export const cellsOf = (table) =>
  range(table.length).map((index) =>
    Object.fromEntries(
      flatColumns(table)
        .map(({ header, cellAt }) => [header, cellAt(index)])
        .filter(([, cell]) => cell !== null),
    ),
  );

export const quarter = (place) => `${new Date(Date.UTC(2026, 9, 24, 22, 15 * place)).toISOString().slice(0, 19)}Z`;

const maybe = (value) => fc.option(value, { nil: null, freq: 2 });
const figure = fc.oneof(
  fc.constantFrom(0, 1.234, -1e-7, 2.5e-9),
  fc.double({ min: 1e-6, max: 1e5, noNaN: true }),
  fc.double({ min: -1e5, max: -1e-6, noNaN: true }),
);
const text = fc.oneof(
  fc.constantFrom(
    '<b>&amp;</b>',
    ']]>',
    'a;"b"',
    '=1+1',
    'x\ny',
    'Győr 😀',
    'long name '.repeat(70) + 'end',
    '007',
    '12',
  ),
  fc.stringMatching(/^[A-Z][A-Z\d]{0,15}$/),
);
const OF_TYPE = { text, number: figure, boolean: fc.boolean() };

/** Domains with every column, awkward text, holes, and gaps in time. */
export const domains = (hubs, own = {}) => {
  const columns = Object.entries(constraintsTable.columns).map(([name, { type, optional }]) => [
    name,
    own[name] ?? (optional ? maybe(OF_TYPE[type]) : OF_TYPE[type]),
  ]);
  const row = fc.record({
    ...Object.fromEntries(columns),
    mtu: fc.nat(9).map(quarter),
    factors: fc.tuple(figure, ...hubs.slice(1).map(() => maybe(figure))),
  });
  return fc.uniqueArray(row, { minLength: 1, maxLength: 5, selector: ({ mtu, id }) => mtu + id }).map((rows) => {
    const sorted = rows.toSorted((a, b) => Date.parse(a.mtu) - Date.parse(b.mtu));
    const values = Float64Array.from(sorted.flatMap(({ factors }) => factors.map((factor) => factor ?? NaN)));
    return tableOf(constraintsTable, sorted, { hubs, values });
  });
};
