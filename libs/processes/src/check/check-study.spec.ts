import { filesAt, filesInMemory, rowsOf } from '@tieline/tables';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { checkStudy } from './check-study';

const CASES = fileURLToPath(new URL('../../cases', import.meta.url));
const caseOf = (name) => JSON.parse(readFileSync(join(CASES, name, 'case.json'), 'utf8'));
const faultsOfCase = (name) => rowsOf(checkStudy(filesAt(join(CASES, name, 'study'))));
const csv = (...lines) => `${lines.join('\n')}\n`;

test('the faults of settings, cells and references come at once, by file and line', () => {
  const files = filesInMemory({
    'study.json': '{"mtuMinutes": 20}',
    'grid.m': readFileSync(join(CASES, 'day-ahead-minimum-ram/study/grid.m'), 'utf8'),
    'cnecs.csv': csv('id,element,fmax', 'a,1,many', 'b,77,100', 'c,2,100', 'd,88,100'),
    'node-zones.csv': csv('node,zone', '1,A', '2,B', '3,C'),
    'reserve-bids.csv': csv('id,zone,product,direction,price,mw', 'x,QQ,aFRR,up,5,10', 'y,QQ,aFRR,sideways,5,10'),
    'ltn.csv': csv('from,to,megawatts', 'A,B,1'),
  });
  expect(rowsOf(checkStudy(files)).map(({ file, line, column }) => [file, line, column])).toEqual([
    ['cnecs.csv', 2, 'fmax'],
    ['cnecs.csv', 3, 'element'],
    ['cnecs.csv', 5, 'element'],
    ['ltn.csv', 1, null],
    ['reserve-bids.csv', 2, 'zone'],
    ['reserve-bids.csv', 3, 'direction'],
    ['study.json', null, null],
  ]);
});

test('no case that runs has a fault, but for those that show a fallback', () => {
  const faults = readdirSync(CASES)
    .filter((name) => !caseOf(name).refusal)
    .flatMap((name) => faultsOfCase(name).map(({ file, reason }) => ({ name, file, reason })));
  expect(new Set(faults.map(({ name }) => name))).toEqual(
    new Set(['day-ahead-remedial-actions-fail', 'day-ahead-spanning', 'intraday-backup']),
  );
});

test('each refusal is found, but for those that belong to one calculation', () => {
  const missed = readdirSync(CASES).filter((name) => caseOf(name).refusal && faultsOfCase(name).length === 0);
  expect(missed).toEqual([
    'ac-load-flow-refuses-divergence',
    'allocate-refuses-infeasible',
    'balancing-refuses-higher-frm',
    'balancing-refuses-unknown-allocated',
    'curtail-refuses-excess',
    'domain-refuses-empty',
    'forecast-refuses-short-history',
    'reliability-margins-refuses-risk-level',
    'remedial-actions-refuses-empty-range',
    'remedial-actions-refuses-group',
    'settle-refuses-zone-without-tso',
    'share-costs-refuses-platform',
    'validate-forecast-refuses-allocation',
  ]);
});
