import { SAMPLE_DOCUMENTS } from '@tieline/formats/testing';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { createProgram } from './program';

const folder = mkdtempSync(join(tmpdir(), 'tieline-convert-'));
const path = (name) => join(folder, name);
const read = (name) => readFileSync(path(name), 'utf8');

async function convert(input, output, ...flags) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await createProgram('1')
    .parseAsync(['convert', path(input), path(output), ...flags], { from: 'user' })
    .finally(() => write.mockRestore());
}

for (const [name, text] of Object.entries(SAMPLE_DOCUMENTS)) writeFileSync(path(`download of ${name}`), text);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(['domain', 'ntc', 'allocations'])('%s goes from a document to a table and back', async (name) => {
  await convert(`download of ${name}.xml`, `${name}.csv`);
  await convert(`${name}.csv`, `${name}.xml`);
  await convert(`${name}.xml`, `${name}.xlsx`);
  await convert(`${name}.xlsx`, `again/${name}.csv`);
  expect(read(`again/${name}.csv`)).toBe(read(`${name}.csv`));
  expect(read(`${name}.csv`)).toContain('2026-06-17T09:00:00Z');
});

test('takes the table, the MTU and the layout that it is given', async () => {
  await convert('download of procured-bids.xml', 'bids.json', '--table', 'reserve-bids', '--mtu-minutes', '15');
  expect(JSON.parse(read('bids.json')).reserveBids).toHaveLength(8);
  await convert('download of domain.xml', 'jao.json', '--layout', 'jao');
  expect(JSON.parse(read('jao.json')).data[1]).toMatchObject({ id: 'south', ram: 240, ptdf_BE: -0.5 });
});

test('a document bears the codes that it is given', async () => {
  await convert(
    'download of ntc.xml',
    'coded.xml',
    '--sender-eic',
    'FROM',
    '--receiver-eic',
    'TO',
    '--region-eic',
    'AREA',
  );
  expect(read('coded.xml')).toMatch(/<sender_[^>]*>FROM<.*<receiver_[^>]*>TO<.*<domain.mRID[^>]*>AREA</s);
});

test('writes whole or not at all, and never over an input', async () => {
  writeFileSync(
    path('atc.csv'),
    'mtu,from,to,mw\n2026-06-17T08:00Z,A,B,1\n2026-06-17T08:00Z,B,a name that is too long,1\n',
  );
  symlinkSync(path('atc.csv'), path('link.csv'));
  const before = readdirSync(folder);
  await expect(convert('atc.csv', 'atc.xml')).rejects.toThrow('give its EIC code');
  await expect(convert('link.csv', 'atc.csv', '--table', 'atc')).rejects.toThrow('is not written over');
  await expect(convert('link.csv', 'out.csv')).rejects.toThrow('say what it holds');
  await expect(convert('atc.csv', 'out.csv', '--layout', 'jao')).rejects.toThrow('hold a domain, not atc');
  expect(readdirSync(folder)).toEqual(before);
});
