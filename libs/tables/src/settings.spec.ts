import { expect, test } from 'vitest';
import { filesInMemory } from './open-study';
import { Study } from './study';
import { workbookChunks } from './workbook/write-workbook';

const LATER = 'the study has format version 2, and this Tieline reads up to 1; upgrade Tieline';
const settingsOf = (files) => new Study(filesInMemory(files)).settings;

test('a study that states no format has the first', () => {
  expect(settingsOf({}).formatVersion).toBe(1);
});

test('a later format is refused as such, and not for its new keys', () => {
  expect(() => settingsOf({ 'study.json': '{"newKey": 1, "formatVersion": 2}' })).toThrow(`study.json: ${LATER}`);
  const rows = [
    ['newKey', 1],
    ['format version', 2],
  ].map((cells, at) => ({ number: at + 1, cells: new Map(cells.entries()) }));
  const book = Buffer.concat([...workbookChunks([{ name: 'settings', rows }])]);
  expect(() => settingsOf({ 'study.xlsx': book })).toThrow(LATER);
});
