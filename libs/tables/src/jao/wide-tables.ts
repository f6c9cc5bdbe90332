// JAO lists net positions and long-term rights with a row for each MTU, and a column for each hub or border.
import type { TableDefinition } from '../definition';
import type { RowSource } from '../read/records';

const OF_BORDERS = { pattern: /^border_([^_]+)_([^_]+)$/i, columns: ['from', 'to'] };
/** By table: such a header, and the columns that its parts stand for. */
const LAYOUTS: Readonly<Partial<Record<string, typeof OF_BORDERS>>> = {
  netPositions: { pattern: /^hub_(.+)$/i, columns: ['zone'] },
  lta: OF_BORDERS,
  ltn: OF_BORDERS,
};

/** A source in JAO's layout with a row for each filled cell. Any other source as it is. */
export function inRowsOfOurs(definition: TableDefinition, source: RowSource): RowSource {
  const layout = LAYOUTS[definition.name];
  if (!layout) return source;
  const fields = source.header.map((header, position) => ({
    header,
    position,
    names: layout.pattern.exec(header.trim())?.slice(1),
  }));
  const figures = fields.flatMap(({ position, names }) => (names ? { position, names } : []));
  if (figures.length === 0 || source.header.some((header) => /^mw$/i.test(header.trim()))) return source;
  const shared = fields.filter(({ header, names }) => !names && !/^id$/i.test(header.trim()));
  return {
    ...source,
    header: [...shared.map(({ header }) => header), 'mw', ...layout.columns],
    mostRows: source.mostRows * figures.length,
    *rows() {
      for (const row of source.rows()) {
        if (row.fault) yield row;
        for (const { position, names } of row.fault ? [] : figures) {
          if ((row.cell(position) ?? '') === '') continue;
          const inFile = (at: number) => shared.at(at)?.position ?? position;
          const isName = (at: number) => at > shared.length;
          yield {
            number: row.number,
            cell: (at) => (isName(at) ? names[at - shared.length - 1] : row.cell(inFile(at))),
            plainNumber: (at, mark) => (isName(at) ? NaN : row.plainNumber(inFile(at), mark)),
          };
        }
      }
    },
  };
}
