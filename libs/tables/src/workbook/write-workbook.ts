import { InputError } from '@tieline/market';
import { zipChunks } from '../archive/write-zip';
import type { OutputFile } from '../archive/write-zip';
import type { Table } from '../table';
import { flatColumns } from '../flat-columns';
import { columnLetters, escapeText, MOST_CHARACTERS, MOST_ROWS } from './cells';
import type { SheetCell, SheetRow } from './cells';

export interface NewSheet {
  readonly name: string;
  readonly rows: Iterable<SheetRow>;
  /** In characters. With them, the first row is a header: bold, and always in view. */
  readonly widths?: readonly number[];
}

const MOST_NAME_LENGTH = 31;
const CHARACTERS_PER_CHUNK = 256 * 1024;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

const STYLE = { header: 1, date: 2, month: 3, percent: 4 };
const style = (format: number, font = 0) =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
const STYLES =
  `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/>' +
  '</fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  `<cellXfs count="5">${style(0)}${style(0, 1)}${style(22)}${style(17)}${style(10)}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

/** Text is always a string cell, which no spreadsheet takes for a formula. */
function cellXml(cell: SheetCell, address: string, isHeader: boolean): string {
  const start = `<c r="${address}"`;
  if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `${start} t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === 'object') {
    if ('shown' in cell) return `${start} s="${STYLE[cell.shown]}"><v>${cell.value}</v></c>`;
    return cell.error ? `${start} t="e"><v>${escapeText(cell.error)}</v></c>` : `${start}><f>NA()</f></c>`;
  }
  if (cell.length > MOST_CHARACTERS)
    throw new InputError(
      `the text for cell ${address} exceeds Excel's ${MOST_CHARACTERS} characters; write to a folder`,
    );
  const text = `<t${/^\s|\s$|\n/.test(cell) ? ' xml:space="preserve"' : ''}>${escapeText(cell)}</t>`;
  return `${start}${isHeader ? ` s="${STYLE.header}"` : ''} t="inlineStr"><is>${text}</is></c>`;
}

function* sheetXml({ rows, widths }: NewSheet): Generator<string> {
  let xml = `${DECLARATION}<worksheet ${MAIN}>`;
  if (widths) {
    const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
    const columns = widths.map(
      (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
    );
    xml += `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${columns.join('')}</cols>`;
  }
  xml += '<sheetData>';
  for (const { number, cells } of rows) {
    xml += `<row r="${number}">`;
    for (const [column, cell] of [...cells].sort(([a], [b]) => a - b))
      xml += cellXml(cell, columnLetters(column) + number, number === 1 && widths !== undefined);
    xml += '</row>';
    if (xml.length < CHARACTERS_PER_CHUNK) continue;
    yield xml;
    xml = '';
  }
  yield `${xml}</sheetData></worksheet>`;
}

/** Names as Excel takes them. Of two that are cut to the same, the later gets its place as a suffix. */
function sheetNames(sheets: readonly NewSheet[]): string[] {
  const cut = sheets.map(({ name }) => name.replace(/[\\/?*:[\]']/g, ' ').slice(0, MOST_NAME_LENGTH));
  return cut.map((name, at) =>
    cut.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === at
      ? name
      : `${name.slice(0, MOST_NAME_LENGTH - `~${at + 1}`.length)}~${at + 1}`,
  );
}

function relationsXml(targets: readonly (readonly [kind: string, path: string])[]): string {
  const lines = targets.map(
    ([kind, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${lines.join('')}</Relationships>`;
}

export function workbookChunks(sheets: readonly NewSheet[], is1904 = false): Generator<Uint8Array> {
  const parts = sheets.map((_, at) => ['worksheet', `worksheets/sheet${at + 1}.xml`] as const);
  const related = [...parts, ['styles', 'styles.xml'] as const];
  const types = [['sheet.main', 'workbook.xml'], ...related].map(
    ([kind, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const listed = sheetNames(sheets).map(
    (name, at) => `<sheet name="${escapeText(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const small = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationsXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(is1904)}"/><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationsXml(related),
    'xl/styles.xml': STYLES,
  };
  return zipChunks([
    ...Object.entries(small).map(([path, xml]): OutputFile => [path, [DECLARATION + xml]]),
    ...sheets.map((sheet, at): OutputFile => [`xl/${parts[at][1]}`, sheetXml(sheet)]),
  ]);
}

/** A table as a sheet. One that does not fit is refused, since a part of a domain is a wrong domain. */
export function sheetOf(name: string, table: Table): NewSheet {
  if (table.length >= MOST_ROWS) {
    throw new InputError(
      `${name} has ${table.length} rows, and a sheet of Excel holds ${MOST_ROWS - 1} below its header; ` +
        'write to a folder or a .zip, or choose fewer MTUs',
    );
  }
  const columns = flatColumns(table);
  function* rows(): Generator<SheetRow> {
    yield { number: 1, cells: new Map(columns.map(({ header }, at) => [at, header])) };
    for (let index = 0; index < table.length; index++) {
      const cells = new Map<number, SheetCell>();
      columns.forEach(({ cellAt }, at) => {
        const cell = cellAt(index);
        if (cell !== null) cells.set(at, cell);
      });
      yield { number: index + 2, cells };
    }
  }
  const widths = columns.map(({ header, cellAt }) => {
    const first = table.length > 0 ? cellAt(0) : null;
    return Math.min(50, Math.max(10, header.length, typeof first === 'string' ? first.length : 0) + 2);
  });
  return { name, rows: rows(), widths };
}
