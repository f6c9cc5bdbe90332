import { buildSchema, getIntrospectionQuery, getOperationAST, parse } from 'graphql';
import { describe, expect, it } from 'vitest';
import { costOf } from './query-cost';
import { parseWithinLimits } from './query-size';

const schema = buildSchema(`
  type Query { rows(first: Int = 2000): Page!, days: [Day!]! }
  type Page { rows: [Row!]!, pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean! }
  type Row { id: String!, ram: Float, ptdfs: [Ptdf!]! }
  type Ptdf { value: Float! }
  type Day { day: String! }
`);

function cost(source: string, variables?: Record<string, unknown>, name?: string): number {
  const document = parse(source);
  return costOf({ schema, document, operation: getOperationAST(document, name)!, variables });
}

const repeated = (count: number, text: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => text(at)).join(' ');
/** Each fragment names the next twice. */
const DOUBLING = `{ ...f0 } ${repeated(40, (at) => `fragment f${at} on Query { ...f${at + 1} ...f${at + 1} }`)}
  fragment f40 on Query { __typename }`;

describe('the cost of a query', () => {
  it.each([
    ['a page', '{ rows(first: 100) { rows { id ram } } }', 10_000 + 100 * 3],
    ['the default page', '{ rows { rows { id } } }', 10_000 + 2000 * 2],
    ['a list in each row', '{ rows(first: 100) { rows { ptdfs { value } } } }', 10_000 + 100 * 12],
    ['each alias', '{ a: days { day } b: days { day } }', 2 * 10_010],
    ['fragments', '{ ...days } fragment days on Query { days { day } }', 10_010],
    ['no discount for a negative size', '{ rows(first: -900000) { rows { id } } }', 10_002],
  ])('counts %s', (_, source, expected) => expect(cost(source)).toBe(expected));

  it('takes a size from a variable, and only the operation that runs', () => {
    const source = 'query a($n: Int) { rows(first: $n) { rows { id } } } query b { days { day } }';
    expect(cost(source, { n: 5000 }, 'a')).toBe(20_000);
    expect(() => cost(source, { n: 'many' }, 'a')).toThrow('Variable "$n" got invalid value');
  });

  it('gives up on fragments that multiply', () => {
    expect(() => cost(DOUBLING)).toThrow('too many fields');
  });

  it('lets introspection pass the lowest limit that can be set', () => {
    const source = getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true, oneOf: true });
    expect(cost(source)).toBeLessThan(100_000);
    expect(parseWithinLimits(source, 1).kind).toBe('Document');
  });
});

describe('the size of a query', () => {
  it.each([
    ['{ a { b { c { d } } } }', '4 levels deep, and the limit is 3'],
    ['{ a { ...f } } fragment f on A { b { ... on B { c { d } } } }', '4 levels deep'],
    [`{ __type(name: "A") ${'{ ofType '.repeat(20)}${'}'.repeat(21)}`, '21 levels deep, and the limit is 20'],
    [`{ ${'a '.repeat(1001)}}`, 'names 1001 fields'],
    [`{ a(b: [${'1 '.repeat(20_000)}]) }`, 'pass data as variables'],
    ['{a'.repeat(9000), 'nested too deeply'],
  ])('is refused (%#)', (source, message) => expect(() => parseWithinLimits(source, 3)).toThrow(message));

  it.each(['{ a { b { c } } }', '{ ...f } fragment f on Query { a ...f }', DOUBLING])('is measured (%#)', (source) =>
    expect(parseWithinLimits(source, 3).kind).toBe('Document'),
  );
});
