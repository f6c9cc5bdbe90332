import { groupBy, InputError, range, unique } from '@tieline/market';
import type { StudyUpload } from '@tieline/operations';
import { cellOf, concatTables, csvBytes, keyOf, selectRows } from '@tieline/tables';
import type { Study, Table, TableDefinition } from '@tieline/tables';

/** Rows that two lists must agree on. Without a key, the rows of one id make one contingency or action. */
function subjectOf(table: Table, index: number): string {
  const { definition, columns } = table;
  if (!definition.key) return String(cellOf(columns.id, index));
  const mtu = cellOf(columns.mtu, index);
  return keyOf(table, index) + (mtu === null ? '' : ` at ${mtu}`);
}

function figuresOf({ definition, columns }: Table, rows: readonly number[]): string {
  const compared = Object.entries(definition.columns).filter(([name]) => name !== 'tso');
  const cellsAt = (index: number) => [
    cellOf(columns.mtu, index),
    ...compared.map(([name, column]) => cellOf(columns[name], index) ?? column.default ?? null),
  ];
  return JSON.stringify(rows.map((index) => JSON.stringify(cellsAt(index))).sort());
}

/** As in a study: each row keeps the TSO of its file's name, and what two lists share stands once. */
function joinTables(definition: TableDefinition, parts: readonly (readonly [string, Table])[]): Table {
  const seen = new Map<string, { file: string; figures: string }>();
  const kept = parts.map(([file, table]) => {
    const rows = [...groupBy(range(table.length), (index) => subjectOf(table, index))].flatMap(([subject, own]) => {
      const [first, figures] = [seen.get(subject), figuresOf(table, own)];
      if (first && first.figures !== figures)
        throw new InputError(`${first.file} gives "${subject}" otherwise, so the two cannot be joined`, { file });
      if (!first) seen.set(subject, { file, figures });
      return first ? [] : own;
    });
    return selectRows(
      table,
      rows.sort((a, b) => a - b),
    );
  });
  return concatTables(definition, kept);
}

/**
 * The service keeps one file of a data set for each provider, so several would replace one another. `read` gives a
 * study of one of them.
 */
export function joinUploads(uploads: readonly StudyUpload[], read: (upload: StudyUpload) => Study): StudyUpload {
  const [first] = uploads;
  if (uploads.length === 1) return first;
  const { name, definition } = first.dataset;
  const names = unique(uploads.map(({ fileName }) => fileName)).join(' and ');
  if (!definition?.onePerTso) {
    const remedy = !definition && first.dataset.provider === 'tso' ? 'let each TSO send its own' : 'keep one of them';
    throw new InputError(`${names} would replace one another as the data set ${name}, and cannot be joined; ${remedy}`);
  }
  const parts = uploads.map((upload) => [upload.fileName, read(upload).require(definition)] as const);
  const content = Buffer.concat([...csvBytes(joinTables(definition, parts))]);
  return { ...first, fileName: `${name}.csv`, content };
}
