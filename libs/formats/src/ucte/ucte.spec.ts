import { dcLoadFlow } from '@tieline/grid';
import { expect, test } from 'vitest';
import { fileOf, fixed } from '../../test/files';
import { readUcte } from './ucte';

// Synthetic. A sends 300 MW to B over a tie-line of 2 x 10 ohm and a phase shifter of 20 ohm. C hangs on a coupler.
const [A, B, C, X] = ['BAAAAA1 ', 'FBBBBB11', 'FBBBBB12', 'XBF___11'];
const NODES = [
  '##C 2007.05.01',
  'BLOOKS1 like data',
  '##N',
  '##ZBE',
  fixed({ 0: A, 9: 'Liège', 22: '0 3', 26: '399', 49: '-300', 65: '-900', 73: '0' }),
  '##ZFR',
  fixed({ 0: B, 22: '0 0', 33: '200.' }),
  fixed({ 0: C, 22: '0 2', 33: '0100.00' }),
  '##ZXX',
  X,
];
const branches = (regulation = {}) => [
  '##L',
  fixed({ 0: `${A} ${X} 1 0`, 29: '10', 45: '1000' }),
  fixed({ 0: `${X} ${B} 1 0`, 29: '10' }),
  fixed({ 0: `${B} ${C} 1 2`, 29: '99' }),
  fixed({ 0: `${A} ${C} 1 8`, 29: '0' }),
  '##T',
  fixed({ 0: `${A} ${B} 2 0`, 22: '400', 28: '400', 47: '20' }),
  '##R',
  fixed({ 0: `${A} ${B} 2`, 39: '-0.68', 45: '90', 51: '16', 54: '0', 64: 'SYMM', ...regulation }),
];
const read = (lines, coreVoltages = true) =>
  readUcte(fileOf('grid.uct', lines.join('\r\n')), { coreVoltages, warn: () => undefined });
const flowsOf = (network) => [...dcLoadFlow(network, 'single').flowsMw].map((mw) => Number(mw.toFixed(1)) + 0);

test('nodes take their country, voltage class and signs from the file', () => {
  const { nodes } = read([...NODES, ...branches()], false);
  expect(nodes).toMatchObject([
    { id: 'BAAAAA1', name: 'Liège', zone: 'BE', kind: 'slack', nominalKv: 380, voltagePu: 1.05, minMw: 0, maxMw: 900 },
    { zone: 'FR', loadMw: 200 },
    { kind: 'pq', loadMw: 100 },
    { zone: null },
  ]);
});

test('two equal paths share the flow, and the coupler carries its node', () => {
  const network = read([...NODES, ...branches()]);
  expect(flowsOf(network)).toEqual([150, 150, 100, 0, 150]);
  expect(network.branches[0].ratingMva).toBeCloseTo(692.82, 2);
});

test('a symmetrical phase shifter drives a flow round the loop', () => {
  // 2 atan(0.1088 / 2) = 0.108693 rad, over 40 ohm at 400 kV: 434.8 MW.
  const network = read([...NODES, ...branches({ 54: '-16' })]);
  expect(flowsOf(network)).toEqual([-284.8, -284.8, 100, 0, 584.8]);
  expect(network.branches[4].phaseTaps).toMatchObject({ lowest: -16, current: -16, steps: { length: 33 } });
});

test('five taps of 1 % raise the regulated winding, at node 2, by 5 %', () => {
  const { ratio } = read([...NODES, ...branches({ 20: '1', 26: '8', 29: '5' })]).branches[4];
  expect(1 / ratio).toBeCloseTo(1.05, 12);
});

test.each([
  [NODES, 'line 10: the file ends among its nodes'],
  [[...NODES, '##L', `${A} FNONE_11 1 0`], 'line 12, column node 2: the node "FNONE_11" is not in the file'],
  [[...NODES, '##L', fixed({ 0: `${A} ${B} 1 0`, 29: '1 0' })], 'line 12, column X: "1 0" is not a number'],
  [[...NODES, ...branches({ 64: 'BOTH' })], 'line 19, column type: "BOTH" is not ASYM or SYMM'],
  [[...NODES, X, ...branches()], 'line 11, column code: "XBF___11" is given twice, first in line 10'],
  // A name that is padded to its bytes moves the rest to the left, where -300 would read as 300.
  [['##N', NODES[4].replace('Liège ', 'Liège')], 'line 2, column type: "3 3" does not keep to its place'],
  [[...NODES, '##L', fixed({ 0: `${A} ${B} 1 0`, 29: '10', 48: '1500' })], 'column Imax: "    1500" does not keep'],
])('a fault is named with its line: %#', (lines, message) => {
  expect(() => read(lines)).toThrow(message);
});
