import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';

const PROGRAM = fileURLToPath(new URL('../../../dist/tieline.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'tieline-cli-'));
const tieline = (...args) =>
  spawnSync(process.execPath, [PROGRAM, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
const read = (path) => readFileSync(join(cwd, path), 'utf8');

function writeStudy(folder, files) {
  mkdirSync(join(cwd, folder));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, folder, name), content);
}

beforeAll(() => {
  expect(tieline('example', 'study').status).toBe(0);
  const settings = { ...JSON.parse(read('study/study.json')), mtus: ['2026-06-17T10:00:00Z', '2026-06-17T17:00:00Z'] };
  writeFileSync(join(cwd, 'study/study.json'), JSON.stringify(settings));
  expect(tieline('run', 'study', '--out', 'out')).toMatchObject({ status: 0, stderr: '' });
});

afterAll(() => rmSync(cwd, { recursive: true }));

test('run writes each step and the report', () => {
  expect(readdirSync(join(cwd, 'out'))).toEqual(
    expect.arrayContaining(['allocate', 'couple', 'day-ahead', 'report.html']),
  );
  expect(read('out/report.html')).toMatch(/synthetic/i);
});

test("one command's output is the next one's input", () => {
  writeStudy('by-hand', {
    'study.json': read('study/study.json'),
    'energy-bids.csv': read('study/actual-energy-bids.csv'),
    'constraints.csv': read('out/allocate/constraints.csv'),
    'allocations.csv': read('out/allocate/allocations.csv'),
    'lta-domain.csv': read('out/day-ahead/lta-domain.csv'),
  });
  expect(tieline('couple', 'by-hand', '--out', 'coupled').status).toBe(0);
  expect(read('coupled/prices.csv')).toBe(read('out/couple/prices.csv'));
});

test('--json prints one object and nothing else, also for a single file', () => {
  const { nodes, branches } = JSON.parse(tieline('load-flow', 'study/grid.m', '--json').stdout);
  expect(nodes.length).toBeGreaterThan(200);
  expect(branches[0]).toMatchObject({ mtu: null, id: '1', pMw: expect.any(Number) });
});

test('bad input exits 2 with one line, and writes nothing', () => {
  writeStudy('bad', { 'domain.csv': 'id,ram,ptdf_A,ptdf_B\nline,1O0,0.5,0\n' });
  expect(tieline('domain', 'bad', '--out', 'never')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'error: domain.csv, line 2, column ram: "1O0" is not a number\n',
  });
  expect(existsSync(join(cwd, 'never'))).toBe(false);
});

test.each([
  [['couple', 'nowhere'], 'nowhere: there is no such file or folder'],
  [['load-flow', 'study', '--out', 'study'], 'over the input'],
  [['load-flow', 'study', '--out', 'study/grid.m'], 'a file stands in the way'],
  [['example', 'study'], 'not an empty folder'],
  [['example', 'other', '--mtu-minutes', '20'], 'not 15, 30 or 60'],
  [['alocate', 'study'], 'Did you mean allocate?'],
  [['simulate', 'out', '--out', 'study/grid.m/out'], 'a file stands in the way'],
  [['run', 'study', '--out', '--json'], 'must name a folder'],
  [['check', 'out'], 'there is nothing to check'],
  [['verify', 'study', 'out'], 'run has written these results'],
])('%j is refused', (args, message) => {
  expect(tieline(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('check passes the example, and lists every fault of a broken study', () => {
  expect(tieline('check', 'study')).toMatchObject({ status: 0, stdout: 'The study has no fault.\n', stderr: '' });
  writeStudy('faulty', {
    'ntc.csv': 'from,to,mw\nA,B,100\nB,A,much\n',
    'energy-bids.csv': 'zone,side,price,mw\nA,sell,10,5\nC,buy,20,5\n',
  });
  const { status, stdout, stderr } = tieline('check', 'faulty', '--json');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: energy-bids.csv, line 3, column zone: .*\nerror: ntc.csv, line 3, column mw: .*\n$/);
  expect(JSON.parse(stdout).faults).toMatchObject([{ file: 'energy-bids.csv', line: 3 }, { file: 'ntc.csv' }]);
});

test('the results are the same on any number of threads', () => {
  const [alone, spread] = [1, 2].map((count) => tieline('day-ahead', 'study', '--json', '--threads', `${count}`));
  expect(alone.stdout).toContain('"constraints"');
  expect(spread).toMatchObject({ status: 0, stderr: '' });
  expect(spread.stdout === alone.stdout).toBe(true);
});

test('--each-day writes a folder for each day, or nothing', () => {
  const bids = (price) => `zone,side,price,mw\nA,sell,${price},500\nB,buy,100,50\n`;
  writeStudy('days', { 'ntc.csv': 'from,to,mw\nA,B,100\n' });
  writeStudy('days/2026-06-17', { 'energy-bids.csv': bids(10) });
  writeStudy('days/2026-06-18', { 'energy-bids.csv': bids(20) });
  const couple = (out) => tieline('couple', 'days', '--each-day', '--threads', '2', '--out', out);
  expect(couple('by-day').stdout).toContain('Wrote 2 days to by-day.');
  expect(read('by-day/2026-06-17/prices.csv')).toContain('2026-06-17T21:00:00Z,B,10,');
  expect(read('by-day/2026-06-18/prices.csv')).toContain('2026-06-18T21:00:00Z,B,20,');
  expect(tieline('couple', 'days').stderr).toMatch(/^error: .* add --each-day/);
  writeFileSync(join(cwd, 'days/energy-bids.csv'), bids(5));
  expect(tieline('couple', 'days').stderr).toMatch(/^warning: .* add --each-day/);
  expect(couple('days').stderr).toContain('results would be written over the input');

  writeStudy('days/2026-06-19', { 'energy-bids.csv': bids('dear') });
  expect(couple('failed').status).toBe(2);
  expect(readdirSync(cwd).filter((name) => /^(failed|\.tieline-)/.test(name))).toEqual([]);
});
