import { expect, test } from 'vitest';
import { filesInMemory } from './open-study';
import { overlaid } from './overlaid-files';

const filesOf = (text, ...names) => filesInMemory(Object.fromEntries(names.map((name) => [name, text])));
const DAY = '2026-06-17';

test.each([
  [['grid.uct', 'LTA.csv.gz'], 'lta.json', ['grid.uct', 'lta.json']],
  [['grid.uct'], 'grid.m', ['grid.m']],
  [['domain.json'], 'constraints.csv', ['constraints.csv']],
  [['cnecs-apg.csv', 'cnecs-rte.csv'], 'cnecs.json', ['cnecs.json']],
  [['cnecs-apg.csv', 'cnecs-rte.csv'], 'cnecs-rte.json', ['cnecs-apg.csv', 'cnecs-rte.json']],
  [['gsk-apg.csv', 'gsk-weights.csv'], 'gsk.csv', ['gsk-weights.csv', 'gsk.csv']],
])('%j under %s gives %j', (old, name, names) => {
  expect(overlaid(filesOf('old', ...old), filesOf('new', name)).names).toEqual(names);
});

test("a file at the top replaces each day's, and one of a day that day's alone", () => {
  const base = filesOf('old', 'ntc.csv', `${DAY}/ntc.csv`, `${DAY}/lta.csv`);
  expect(overlaid(base, filesOf('new', 'ntc.json')).days).toEqual(new Map([[DAY, ['lta.csv']]]));
  const ofDay = overlaid(base, filesOf('new', `${DAY}/ntc.json`));
  expect([ofDay.names, ofDay.days.get(DAY)]).toEqual([['ntc.csv'], ['lta.csv', 'ntc.json']]);
});

test('a file that a table names is read from the layer that has it', () => {
  const files = overlaid(filesOf('old', 'grids/1.uct', 'grids/2.uct'), filesOf('new', 'grids/2.uct'));
  expect(['grids/1.uct', 'grids/2.uct'].map((name) => Buffer.from(files.read(name)).toString())).toEqual([
    'old',
    'new',
  ]);
});
