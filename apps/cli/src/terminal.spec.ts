// Signals, closed pipes and progress. A module that is loaded ahead of the program brings each about at a set point.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';

const PROGRAM = fileURLToPath(new URL('../../../dist/tieline.js', import.meta.url));
const DOMAIN = 'id,ram,ptdf_A,ptdf_B\nup,100,0.5,0\ndown,100,-0.5,0\n';
const FILES = {
  'jao.csv': DOMAIN,
  'days/study.json': '{ "mtus": ["2026-06-17T10:00Z", "2026-06-18T10:00Z"] }',
  'days/misspelt.csv': '',
  'days/2026-06-17/domain.csv': DOMAIN,
  'days/2026-06-18/domain.csv': DOMAIN,
  'faulty/lta.csv': 'from,to,mw\nA,B,much\n',
  'out/atc.csv': 'earlier',
};

let cwd;
const listing = () => readdirSync(cwd, { recursive: true }).sort();
const read = (path) => readFileSync(join(cwd, path), 'utf8');

beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'tieline-terminal-'));
  for (const [path, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
});

afterEach(() => rmSync(cwd, { recursive: true }));

async function tieline(line, { ahead = '', closes = false } = {}) {
  const module = `import fs from 'node:fs'; import m from 'node:module'; ${ahead}; m.syncBuiltinESMExports();`;
  const given = ['--import', `data:text/javascript,${encodeURIComponent(module)}`, PROGRAM, ...line.split(' ')];
  const child = spawn(process.execPath, given, { cwd, env: { ...process.env, TERM: 'xterm' } });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  if (closes) for (const stream of [child.stdout, child.stderr]) stream.destroy();
  else child.stdout.resume();
  const [status, signal] = await once(child, 'close');
  return { status, signal, stderr };
}

test.each([
  ['SIGINT', 'domain jao.csv --out out'],
  ['SIGTERM', 'domain jao.csv --out new/limits.xlsx'],
  ['SIGHUP', 'domain days --each-day --out new/days'],
  ['SIGINT', 'convert jao.csv new/domain.json --table domain'],
])('%s while "%s" writes leaves all as it was', async (signal, line) => {
  const before = listing();
  const ahead = `fs.fsync = () => { process.kill(process.pid, '${signal}'); setTimeout(() => {}, 200000); }`;
  expect(await tieline(line, { ahead })).toMatchObject({ signal });
  expect([listing(), read('out/atc.csv')]).toEqual([before, 'earlier']);
});

test('a signal ends a calculation that never pauses, and no earlier day is left', async () => {
  const before = listing();
  const ahead = `const { readFileSync } = fs;
    fs.readFileSync = (path, ...more) => {
      if (!String(path).includes('2026-06-18')) return readFileSync(path, ...more);
      process.kill(process.pid, 'SIGINT');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5000);
      process.exit(99);
    }`;
  expect(await tieline('domain days --each-day --out new', { ahead })).toMatchObject({ signal: 'SIGINT' });
  expect(listing()).toEqual(before);
});

test('closed pipes cut no output short, and change no exit code', async () => {
  expect(await tieline('domain days --each-day --out out', { closes: true })).toMatchObject({ status: 0 });
  for (const day of ['2026-06-17', '2026-06-18'])
    expect(read(`out/${day}/max-exchanges.csv`)).toMatch(`${day}T10:00:00Z,A,B,`);
  expect(await tieline('check faulty --json', { closes: true })).toMatchObject({ status: 2 });
});

test('a terminal sees each stage, and is left with the warnings alone', async () => {
  const { stderr } = await tieline('domain days --each-day --out out', { ahead: 'process.stderr.isTTY = true' });
  const shown = stderr.split('\r\x1b[K');
  expect(shown).toEqual(
    expect.arrayContaining(['reading days', '2026-06-18, domain: 0 of 1 MTUs', 'writing 2026-06-18/atc.csv']),
  );
  expect(shown.filter((text) => text.includes('\n'))).toEqual([expect.stringMatching(/^warning: misspelt.csv/)]);
  expect(shown.at(-1)).toBe('');
});
