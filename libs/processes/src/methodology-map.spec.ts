// docs/methodology.md is the auditor's way into the code, so all that it names must exist.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const inRepo = (path) => new URL(`../../../${path}`, import.meta.url);
const read = (path) => readFileSync(inRepo(path), 'utf8');
const page = read('docs/methodology.md');
const namesIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

/** The rows of the tables that map articles, each by its header's names. */
const rows = page
  .split('\n\n')
  .filter((block) => block.startsWith('| Article'))
  .flatMap((table) => {
    const [header, , ...lines] = table.trim().split('\n').map(cellsOf);
    return lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])));
  });

/** `capacity/cnec` is libs/capacity/src/cnec.ts, or a folder of that name. An app is named like a library. */
function isSource(name) {
  const [project, ...path] = name.split('/');
  const stems = ['libs', 'apps'].map((top) => `${top}/${project}/src/${path.join('/')}`);
  return path.length > 0 && stems.some((stem) => ['.ts', '.tsx', '/'].some((end) => existsSync(inRepo(stem + end))));
}

const isCase = (name) => existsSync(inRepo(`libs/processes/cases/${name}/case.json`));

const missingIn = (column, exists) =>
  rows.flatMap((row) => namesIn(row[column]).flatMap((name) => (exists(name) ? [] : [`${row.Article}: ${name}`])));

test('each of the five methodologies has a map, and each article in it code and a test', () => {
  const chapters = page.split(/^## /m).filter((chapter) => chapter.includes('\n| Article'));
  expect(chapters).toHaveLength(5);
  expect(rows.filter(({ Code, Test }) => namesIn(Code).length === 0 || namesIn(Test).length === 0)).toEqual([]);
});

test('the code exists', () => {
  expect(missingIn('Code', isSource)).toEqual([]);
});

test('the tests exist', () => {
  expect(missingIn('Test', (name) => (name.endsWith('.spec') ? isSource(name) : isCase(name)))).toEqual([]);
});

test('the commands exist', () => {
  const released = Object.keys(JSON.parse(read('promises/records/commands.json')));
  expect(missingIn('Command', (name) => released.includes(`tieline ${name}`))).toEqual([]);
});

test('the paths in the readings exist', () => {
  const projects = ['libs', 'apps'].flatMap((top) => readdirSync(inRepo(top)));
  const paths = namesIn(page).filter((name) => name.includes('/') && projects.includes(name.split('/')[0]));
  expect(paths.filter((name) => !isSource(name))).toEqual([]);
});
