import { InputError } from '@tieline/market';
import { csvBytes } from './csv/csv-bytes';
import { fileStemOf } from './definition';
import { replaces } from './file-names';
import type { StudyFiles } from './study-files';
import type { Table } from './table';

const pathsOf = ({ names, days = new Map<string, string[]>() }: StudyFiles) => [
  ...names,
  ...[...days].flatMap(([day, own]) => own.map((name) => `${day}/${name}`)),
];

/** The files of `base`, with those of `top` in place of their like. One at the top also replaces those of the days. */
export function overlaid(base: StudyFiles, top: StudyFiles): StudyFiles {
  const merged = (old: readonly string[] = [], own: readonly string[] = []) => [
    ...old.filter((name) => ![...top.names, ...own].some((file) => replaces(file, name))),
    ...own,
  ];
  const days = [...new Set([...(base.days?.keys() ?? []), ...(top.days?.keys() ?? [])])].sort();
  const onTop = new Set([...pathsOf(top), ...(top.paths ?? [])]);
  const holder = (name: string) => (onTop.has(name) ? top : base);
  return {
    names: merged(base.names, top.names),
    days: new Map(days.map((day) => [day, merged(base.days?.get(day), top.days?.get(day))])),
    read: (name) => holder(name).read(name),
    large: (name) => holder(name).large?.(name),
    table: (name) => holder(name).table?.(name),
    sheet: (name) => holder(name).sheet?.(name),
  };
}

/** Tables as the CSV files that `--out` would write, which are read without parsing. */
export function filesOfTables(tables: readonly Table[]): StudyFiles {
  const byName = new Map(tables.map((table) => [`${fileStemOf(table.definition.name)}.csv`, table]));
  return {
    names: [...byName.keys()],
    table: (name) => byName.get(name),
    read(name) {
      const table = byName.get(name);
      if (!table) throw new InputError('there is no such file or folder', { file: name });
      return Buffer.concat([...csvBytes(table)]);
    },
  };
}
