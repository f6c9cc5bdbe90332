import { runStudy } from '@tieline/processes';
import { filesInMemory, filesOfZip, fileStemOf, jsonChunks, sheetOf, Study, TABLES } from '@tieline/tables';
import { workbookChunks, zipChunks } from '@tieline/tables';
import { marketTime } from '@tieline/market';
import { describe, expect, it } from 'vitest';
import { withFewCnecs } from '../test/few-cnecs';
import { exampleStudy } from './example-study';

const MTU = '2026-06-17T11:00:00Z';
const bytesOf = (chunks) => Buffer.concat([...chunks]);

const example = withFewCnecs(exampleStudy());
const settings = { ...JSON.parse(example['study.json']), mtus: [MTU] };
// One MTU's rows keep the test quick.
const ofOneMtu = (text) => text.replace(/^2026-06-\d\dT(?!11:00).*\n/gm, '');
const files = {
  ...Object.fromEntries(Object.entries(example).map(([name, text]) => [name, ofOneMtu(text)])),
  'study.json': JSON.stringify(settings),
};
const plain = new Study(filesInMemory(files));
const definitions = TABLES.filter((definition) => plain.has(definition));

/** A table as a person keeps it: under a title, with dates in market time. */
function keptSheet(definition) {
  const name = fileStemOf(definition.name);
  const asDate = (mtu) => ({
    shown: 'date',
    value: Date.parse(`${marketTime(mtu).slice(0, 16)}Z`) / 86_400_000 + 25_569,
  });
  const rows = [...sheetOf(name, plain.table(definition)).rows].map(({ number, cells }) => ({
    number: number + 2,
    cells: new Map([...cells].map(([at, cell]) => [at, /^2026-.*Z$/.test(cell) ? asDate(cell) : cell])),
  }));
  return { name, rows: [{ number: 1, cells: new Map([[0, 'Synthetic data']]) }, ...rows] };
}

function settingsSheet() {
  const linesOf = (section, prefix) =>
    Object.entries(section).flatMap(([key, value]) =>
      value.constructor === Object ? linesOf(value, `${prefix}${key}.`) : [[prefix + key, value].flat()],
    );
  return {
    name: 'study',
    rows: linesOf(settings, '').map((line, at) => ({ number: at + 1, cells: new Map(line.entries()) })),
  };
}

const WAYS = {
  'a workbook per table': () =>
    filesInMemory({
      'grid.m': files['grid.m'],
      'study.json': files['study.json'],
      ...Object.fromEntries(
        definitions.map(keptSheet).map((sheet) => [`${sheet.name}.xlsx`, bytesOf(workbookChunks([sheet]))]),
      ),
    }),
  'one workbook': () =>
    filesInMemory({
      'grid.m': files['grid.m'],
      'study.xlsx': bytesOf(workbookChunks([settingsSheet(), ...definitions.map(keptSheet)])),
    }),
  'a zip': () =>
    filesOfZip('study.zip', bytesOf(zipChunks(Object.entries(files).map(([name, text]) => [`study/${name}`, [text]])))),
};

const tablesOf = (study) =>
  [...jsonChunks(definitions.map((definition) => [definition.name, study.table(definition)]))].join('');
const resultsOf = async (study) =>
  [...jsonChunks((await runStudy(study)).flatMap(({ name, tables }) => tables.map((table) => [name, table])))].join('');

describe('the example study', () => {
  it.each(Object.keys(WAYS))('gives the same settings, grid and tables as %s', (way) => {
    const study = new Study(WAYS[way]());
    expect(definitions.length).toBeGreaterThan(10);
    expect(study.settings).toEqual(plain.settings);
    expect(Buffer.from(study.files.read('grid.m')).toString()).toBe(files['grid.m']);
    expect(tablesOf(study)).toBe(tablesOf(plain));
  });

  it('and so the same results', async () => {
    expect(await resultsOf(new Study(WAYS['one workbook']()))).toBe(await resultsOf(plain));
  });
});
