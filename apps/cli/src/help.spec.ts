import * as processes from '@tieline/processes';
import { filesAt, fileStemOf, Study, TABLES } from '@tieline/tables';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CALCULATIONS } from './calculations';
import { createProgram } from './program';

const CASES = fileURLToPath(new URL('../../../libs/processes/cases', import.meta.url));
const COMMANDS = createProgram('1').commands.map((command) => command.name());
const DOCUMENTS = ['grid.uct', 'grid.m', 'crac.xml', 'crac.json', 'glsk.xml', 'refprog.xml', 'virtual-hubs.xml'];
const STEMS = new Map(
  TABLES.flatMap(({ name, aliases = [] }) => [name, ...aliases].map((own) => [fileStemOf(own), fileStemOf(name)])),
);

const commandOf = (name) => createProgram('1').commands.find((command) => command.name() === name);

function helpOf(name) {
  let text = '';
  commandOf(name)
    .configureOutput({ writeOut: (more) => (text += more) })
    .outputHelp();
  return text;
}

function listed(name, ...labels) {
  const lists = helpOf(name).matchAll(new RegExp(`^(?:${labels.join('|')}): +(.*(?:\n {10}.*)*)`, 'gm'));
  return [...lists].flatMap(([, list]) => list.split(/,\s+| or /)).map((entry) => STEMS.get(entry) ?? entry);
}

const otherCommandIn = (entry) => /^the inputs of (.*)/.exec(entry)?.[1];
const inputsOf = (name) =>
  listed(name, 'Reads', 'Optional').flatMap((entry) =>
    otherCommandIn(entry) ? inputsOf(otherCommandIn(entry)) : entry,
  );

/** Gives the command that a line would run, and its options. */
function parsed(line) {
  const program = createProgram('1');
  let found;
  for (const command of program.commands) {
    command.configureOutput({ writeErr: () => undefined });
    command.action(() => (found = { name: command.name(), ...command.opts() }));
  }
  program.parse(line.split(' '), { from: 'user' });
  return found;
}

test.each(COMMANDS)('%s has an example that parses, and names only tables that exist', (name) => {
  const examples = /^Examples?:\n(.*)/ms.exec(helpOf(name))[1].trim().split('\n');
  expect(examples.map((line) => parsed(line.split('tieline ').at(-1)).name)).toContain(name);

  const known = [...STEMS.values(), ...DOCUMENTS, 'any table', 'document'];
  const isKnown = (entry) => known.includes(entry) || COMMANDS.includes(otherCommandIn(entry));
  expect(listed(name, 'Reads', 'Optional', 'Gives').filter((entry) => !isKnown(entry))).toEqual([]);
  if (commandOf(name).usage().includes('<study>')) expect(listed(name, 'Reads')).not.toEqual([]);
});

test('a list may have commas or blanks', () => {
  expect(parsed('token --role rcc --regions core,see nordic').regions).toEqual(['core', 'see', 'nordic']);
  expect(parsed('serve --only ccc,rcc publication').only).toEqual(['ccc', 'rcc', 'publication']);
  expect(() => parsed('serve --only ccc,portal')).toThrow('Allowed choices are');
});

test('--help loads no library, and no package but commander', () => {
  const loaded = new Map();
  const load = (name) => {
    if (loaded.has(name)) return;
    loaded.set(name, readFileSync(new URL(`../../../dist/${name}`, import.meta.url), 'utf8'));
    for (const [, chunk] of loaded.get(name).matchAll(/(?:from|^import) "\.\/(.+)";$/gm)) load(chunk);
  };
  load('tieline.js');
  const code = [...loaded.values()].join('');
  expect(code).toContain('TIELINE_TOKEN');
  expect(code.match(/^\/\/ libs\/.*/gm)).toBeNull();
  expect([...new Set(code.match(/(?<=from ")(?!\.|node:)[^"]+(?=";$)/gm))]).toEqual(['commander']);
});

/** Any command looks for these, but only for the zones' EIC codes or for borders that no table lists. */
const OF_LAST_RESORT = ['zones', 'ntc', 'lta', 'lta-domain'];
/** Whoever reads the long-term rights checks this too, but only day-ahead uses it. */
const ONLY_CHECKED = ['lta-adjustments'];
/** Read on a way that none of the command's own cases takes. */
const WITHOUT_A_CASE = { allocate: ['ltn'], settle: ['bid-results'], forecast: ['constraints', 'ntc'] };

const PAPER_CASES = readdirSync(CASES).map((name) => ({
  study: join(CASES, name, 'study'),
  ...JSON.parse(readFileSync(join(CASES, name, 'case.json'), 'utf8')),
}));

/** What any study with files is asked for, and the results that one step hands to the next. */
function watchStudies() {
  const [asked, handedOn] = [new Set(), new Set()];
  const watch = (method, note) => {
    const original = Study.prototype[method];
    const spy = vi.spyOn(Study.prototype, method).mockImplementation(function (...given) {
      if (this.files.names.length > 0) note(...given);
      return original.apply(this, given);
    });
    onTestFinished(() => spy.mockRestore());
  };
  for (const method of ['has', 'rows', 'parts', 'places']) watch(method, ({ name }) => asked.add(fileStemOf(name)));
  watch('read', (stem, extension) => asked.add(`${fileStemOf(stem)}.${extension}`));
  watch('with', (tables) => tables.forEach(({ definition }) => handedOn.add(fileStemOf(definition.name))));
  return { asked, handedOn };
}

test.each([...CALCULATIONS.map(({ name }) => name), 'forecast', 'back-test'])(
  'the help of %s names what the cases on paper read and give',
  async (name) => {
    const { asked, handedOn } = watchStudies();
    const given = new Set();
    const process = processes[name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())];
    for (const { study } of PAPER_CASES.filter(({ command, refusal }) => command === name && !refusal))
      for (const { definition } of await process(new Study(filesAt(study)))) given.add(fileStemOf(definition.name));

    const named = [...inputsOf(name), ...handedOn, ...OF_LAST_RESORT, ...ONLY_CHECKED];
    const ownTables = listed(name, 'Reads', 'Optional').filter((entry) => STEMS.has(entry));
    expect({
      unnamed: [...asked].filter((file) => !named.includes(file)),
      unread: ownTables.filter((table) => !asked.has(table) && !WITHOUT_A_CASE[name]?.includes(table)),
      notGiven: listed(name, 'Gives').filter((table) => !given.has(table)),
    }).toEqual({ unnamed: [], unread: [], notGiven: [] });
  },
);
