import { expect, test } from 'vitest';
import { CORE_TSOS } from './core';
import { eicCheckCharacter, KNOWN_EICS, parseZone } from './zone-codes';

test('the published EIC codes have the check character that we work out', () => {
  const codes = [...KNOWN_EICS, ...CORE_TSOS.flatMap(({ eic }) => eic ?? [])];
  expect(codes.filter((code) => eicCheckCharacter(code) !== code[15])).toEqual([]);
});

test.each([
  ['de-lu', 'DE'],
  ['BZN|DE\u2013LU', 'DE'],
  ['10y1001a1001a82h', 'DE'],
  ['10YFI-1--------U', '10YFI-1--------U'],
  ['North', 'North'],
])('%s is the zone %s', (name, code) => expect(parseZone(name)).toBe(code));

test.each([
  ['10YFI-2--------U', 'its check character does not fit'],
  ['10Y1001A101A82H', 'it has 15 characters, not 16; did you mean "10Y1001A1001A82H" (DE)?'],
])('%s is refused', (name, reason) => expect(() => parseZone(name)).toThrow(reason));
