import { expect, test } from 'vitest';
import { readMatpower } from './matpower';

const CASE = `function mpc = two % a comment with ] in it
mpc.baseMVA = 100;
mpc.bus = [
  10, 3, 0, 0, 0, 0, 1, 1.02, 5, 400, 1, 1.1, 0.9
  20 2 80 10 2 3 1 1 0 ...
     220 2 1.1 0.9; ];
mpc.gen = [ 10 50 0 Inf -Inf 1.05 100 1 90 0; 10 30 0 5 -5 1.05 100 1 40 0; 20 99 0 5 -5 1 100 0 99 0 ];
%{
mpc.gen = [];
%}
mpc.branch = [
  10 20 0.01 0.1 0.02 250 0 0 0.98 -3 1;
];
mpc.bus_name = { 'North 100%'; 'O''Hill' };
`;
const read = (text) => readMatpower({ name: 'two.m', bytes: new TextEncoder().encode(text) });

test('reads a case however MATLAB lets it be written', () => {
  const { nodes, branches } = read(CASE.replaceAll('\n', '\r\n'));
  expect(nodes).toMatchObject([
    { id: '10', name: 'North 100%', kind: 'slack', generationMw: 80, maxMvar: Infinity, voltagePu: 1.05, angleDeg: 5 },
    { id: '20', name: "O'Hill", kind: 'pq', generationMw: 0, loadMw: 80, shuntMw: 2, nominalKv: 220, zone: '2' },
  ]);
  expect(branches).toMatchObject([
    { id: '1', from: 0, to: 1, kind: 'transformer', ratio: 0.98, shiftDeg: -3, ratingMva: 250 },
  ]);
});

test.each([
  [
    CASE.slice(0, CASE.indexOf('];\nmpc.bus_name')),
    'two.m, line 11: mpc.branch has no closing "]": the file is cut short',
  ],
  [CASE.replace('10 20 0.01', '10 21 0.01'), 'two.m, line 12, column to: bus 21 is not in mpc.bus'],
  [CASE.replace('0.01 0.1', '0.01 O.1'), 'two.m, line 12, column 4: "O.1" is not a number'],
  [CASE.replace('0.01 0.1', '0.01 0'), 'two.m, line 12, column x: the reactance is zero'],
  [CASE.replace('  20 2 80', '  10 2 80'), 'line 5, column number: bus 10 is given twice'],
  [CASE.replace('20 2 80 10', '20 2 80'), 'line 5: this row of mpc.bus has 12 numbers, but the first has 13'],
  [`${CASE}mpc.branch(:, 4) = mpc.branch(:, 4) / 2;`, 'line 15: code changes mpc.branch here'],
  [CASE.replace('];\nmpc.bus_name', '] / 100;\nmpc.bus_name'), 'line 13: code changes mpc.branch here'],
  [`${CASE}mpc = scale_load(2, mpc);`, 'line 15: code changes the case here'],
  ['', 'there is no mpc.bus'],
])('refuses a broken case (%#)', (text, message) => expect(() => read(text)).toThrow(message));
