import { InputError } from '@tieline/market';
import { csvBytes, fileStemOf, listingOf } from '@tieline/tables';
import type { StudyFiles, Table } from '@tieline/tables';

/** A file of a study. Its content is fetched when it is read, and not kept. */
export type Entry = { readonly name: string } & (
  { readonly bytes: () => Uint8Array } | { readonly table: () => Table }
);

/** By data set, the files of one day. */
export type Shelf = Map<string, readonly Entry[]>;

/** Puts a table in the place of whatever its data set had. */
export function shelve(shelf: Shelf, tableName: string, table: () => Table): void {
  const stem = fileStemOf(tableName);
  shelf.set(stem, [{ name: `${stem}.csv`, table }]);
}

export function entriesOf(shelf: Shelf, folder?: string): Entry[] {
  return [...shelf.values()].flat().map((entry) => (folder ? { ...entry, name: `${folder}/${entry.name}` } : entry));
}

/** A study that the processes read as they read a folder. Its tables become CSV only if their bytes are asked for. */
export function filesOf(entries: readonly Entry[]): StudyFiles {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  return {
    ...listingOf(byName.keys()),
    read(name) {
      const entry = byName.get(name);
      if (!entry) throw new InputError('no such file has been submitted', { file: name });
      return 'bytes' in entry ? entry.bytes() : Buffer.concat([...csvBytes(entry.table())]);
    },
    table(name) {
      const entry = byName.get(name);
      return entry && 'table' in entry ? entry.table() : undefined;
    },
  };
}
