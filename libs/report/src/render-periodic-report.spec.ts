import { REPORT_TOPICS } from '@tieline/market';
import { periodicReports } from '@tieline/processes';
import { filesInMemory, Study } from '@tieline/tables';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';
import { renderPeriodicReport } from './render-periodic-report';

// 10 MW gain 55 - 30 each. The 80 MW that X takes off would have saved 30 each.
const bids = 'zone,side,price,mw\nA,sell,20,500\nB,sell,50,500\nB,buy,300,400\n';
const files = {
  'study.json': JSON.stringify({ synthetic: true, mtus: ['2026-06-17T10:00:00Z'] }),
  'ntc.csv': 'from,to,mw\nA,B,100\nB,A,100\n',
  'energy-bids.csv': bids,
  'actual-energy-bids.csv': bids,
  'reserve-bids.csv': 'id,zone,product,direction,price,mw\na,A,aFRR,up,5,100\nb,B,aFRR,up,60,100\n',
  'reserve-demand.csv': 'zone,product,direction,mw\nB,aFRR,up,50\n',
  'border-reductions.csv': 'from,to,mw,tso,reason\nA,B,80,X,forced-outage\n',
  'report-texts.csv': 'topic,tso,text\naction-plan,X,Mend <b>the line</b>\n',
};
const tables = await periodicReports(new Study(filesInMemory(files)), undefined, { from: '2026-06-14' });

test.each(['forecast', 'welfare', 'reductions', 'annual'] as const)('the %s report states its limits', (kind) => {
  const [page] = renderPeriodicReport(kind, tables).split('</main>');
  for (const words of ['Synthetic data.', 'covers 4 days', '95 of the period', '2026-06-14 to 2026-06-16'])
    expect(page).toContain(words);
  expect(page).not.toMatch(/NaN|undefined/);
});

test('the forecast report has items (a) to (h), and the welfare report its figures', () => {
  const items = [...renderPeriodicReport('forecast', tables).matchAll(/<h2>\((.)\)/g)].map(([, letter]) => letter);
  expect(items.join('')).toBe('abcdefgh');
  expect(renderPeriodicReport('welfare', tables)).toMatch(/changed welfare by 250 EUR.*would have added 1,000 EUR/s);
});

test('250 of a potential of 1,250 EUR are a fifth', () => {
  expect(renderPeriodicReport('welfare', tables)).toMatch(/Share of the potential reached<\/dt>\s*<dd>20.0 /);
});

test('a text is printed escaped, and a missing one is marked', () => {
  const page = renderPeriodicReport('reductions', tables);
  expect(page).toContain('<dd>2,400 <small>EUR');
  expect(page).toContain('Mend &lt;b&gt;the line&lt;/b&gt;');
  expect(page).toContain('Text missing from X.');
  expect(page).toContain('2 required texts are missing');
});

test('the manual names every topic, and its command writes the reports that it asks for', async () => {
  const page = readFileSync(new URL('../../../docs/reports.md', import.meta.url), 'utf8');
  expect(REPORT_TOPICS.filter((topic) => !page.includes(`\`${topic}\``))).toEqual([]);
  const cwd = mkdtempSync(join(tmpdir(), 'tieline-reports-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, 'study'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, 'study', name), content);
  expect(await typeIn(blocksOf('docs/reports.md', 'sh')[0], { cwd })).toMatchObject({ status: 0 });
  const pages = readdirSync(join(cwd, 'out')).filter((name) => name.endsWith('.html'));
  expect(pages).toEqual(['forecast-report.html', 'reductions-report.html']);
});
