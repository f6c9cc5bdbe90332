// Holds docs/formats.md against the product.
import { SAMPLE_DOCUMENTS } from '@tieline/formats/testing';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';
import { netPositionsTable } from './catalogue';
import { filesInMemory } from './open-study';
import { Study } from './study';

const PAGE = readFileSync(new URL('../../../docs/formats.md', import.meta.url), 'utf8');

/** The examples in the row of one of the page's tables. */
function spellingsOf(label) {
  const [row] = new RegExp(`^\\| ${label} +\\|.*`, 'm').exec(PAGE);
  return [...row.matchAll(/`([^`]+)`/g)].map(([, spelling]) => spelling);
}

const rowOf = (mtu, mw) =>
  new Study(filesInMemory({ 'net-positions.csv': `mtu;zone;mw\n${mtu};AT;${mw}` })).allRows(netPositionsTable)[0];

test.each([
  ['thousands', 1234.5],
  ['negative', -12],
  ['exponent', 1500],
])('each number under "%s" is %d', (label, value) => {
  expect(new Set(spellingsOf(label).map((spelling) => rowOf('', spelling).mw))).toEqual(new Set([value]));
});

test.each(['ISO', 'European', 'American', 'interval', 'Excel date'])('each time under "%s" is one MTU', (label) => {
  expect(new Set(spellingsOf(label).map((spelling) => rowOf(spelling, 1).mtu))).toEqual(
    new Set(['2026-06-17T08:00:00Z']),
  );
});

test('its commands run', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'tieline-formats-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = {
    'bids.xml': SAMPLE_DOCUMENTS['reserve-bids.xml'],
    'flow-based.xml.gz': gzipSync(SAMPLE_DOCUMENTS['domain.xml']),
    'out/allocate/allocations.csv': 'mtu,from,to,product,mw\n2026-06-17T08:00Z,AT,DE,aFRR,30\n',
    'study/ntc.csv': 'from,to,mw\nAT,DE,100\n',
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  for (const block of blocksOf('docs/formats.md', 'sh'))
    expect(await typeIn(block, { cwd })).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, 'reserve-bids.csv'), 'utf8')).toContain('simple');
  expect(readFileSync(join(cwd, 'allocations.xml'), 'utf8')).toContain('10XAT-APG------Z');
});
