import { parseJson } from '@tieline/formats';
import { InputError } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { StudyFiles } from '@tieline/tables';
import { definitionOf, plainRows, tablesOf } from './results';
import type { Rows, Settings, Study, StudyContent, TableName, Tables } from './types';

const isSection = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function merged(old: unknown, given: unknown): unknown {
  if (!isSection(old) || !isSection(given)) return given;
  return { ...old, ...Object.fromEntries(Object.entries(given).map(([key, value]) => [key, merged(old[key], value)])) };
}

/** JSON would spell NaN as null, which reads as an empty cell and so as a default. As text it is refused. */
const jsonOf = (value: unknown) =>
  JSON.stringify(value, (_, cell: unknown) => (typeof cell === 'number' && !Number.isFinite(cell) ? `${cell}` : cell));

function filesOfRows(given: Tables): StudyFiles {
  const files = Object.entries(given)
    .filter(([, rows]) => rows !== undefined)
    .map(([name, rows]) => [`${tables.fileStemOf(definitionOf(name).name)}.json`, jsonOf(rows)] as const);
  return tables.filesInMemory(Object.fromEntries(files));
}

/** The stated settings are merged, not the completed ones: some defaults follow from other settings. */
function withSettings(files: StudyFiles, settings: Settings): StudyFiles {
  const name = new tables.Study(files, { settings: tables.readSettings(undefined) }).fileName('study', ['json']);
  const stated = name === undefined ? {} : parseJson(tables.openFile(files, name));
  return tables.overlaid(files, tables.filesInMemory({ 'study.json': jsonOf(merged(stated, settings)) }));
}

export class StudyOfFiles implements Study {
  constructor(readonly files: StudyFiles) {}

  with({ files: contents, results, tables: rows, settings, ...others }: StudyContent): Study {
    const [unknown] = Object.keys(others);
    if (unknown) throw new InputError(`"${unknown}" is none of files, results, tables and settings`);
    const layers = [
      contents && tables.filesInMemory(contents),
      results && tables.filesOfTables(tablesOf(results)),
      rows && filesOfRows(rows),
    ];
    const files = layers.filter((layer) => layer !== undefined).reduce(tables.overlaid, this.files);
    return new StudyOfFiles(settings ? withSettings(files, settings) : files);
  }

  rows<Name extends TableName>(name: Name): Rows[Name][] {
    return new tables.Study(this.files).parts(definitionOf(name)).flatMap((table) => plainRows<Name>(table));
  }
}

export function filesOf(study: Study): StudyFiles {
  if (study instanceof StudyOfFiles) return study.files;
  throw new InputError('expected a study from openStudy, createStudy or exampleStudy');
}
