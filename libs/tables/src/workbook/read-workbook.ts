import type { SourceFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { posix } from 'node:path';
import { MIB } from '../archive/limits';
import { isZip, readZip } from '../archive/read-zip';
import type { ZipEntry } from '../archive/read-zip';
import { shownBy } from './cells';
import type { SheetRow } from './cells';
import { outlineOf, rowsOfSheet, TextGatherer } from './sheet-rows';
import type { Outline, Shared } from './sheet-rows';
import { parsePart } from './xml-part';
import type { Attributes } from './xml-part';

export interface Sheet {
  readonly name: string;
  /** What messages call it: its workbook, or `study.xlsx[lta]` where each sheet stands for a file. */
  readonly file: string;
  readonly isHidden: boolean;
  /** Its dates count days from 1904, not from 1900. */
  readonly is1904: boolean;
  mostRows(): number;
  rows(): Generator<SheetRow>;
}

/** These parts are held in memory, unlike the sheets. */
const MOST_STRINGS_BYTES = 128 * MIB;
const MOST_STRINGS = 4_000_000;
const MOST_INDEX_BYTES = 32 * MIB;
const MOST_INDEX_ELEMENTS = 200_000;
const MOST_SHEETS = 1000;

const KEPT_ATTRIBUTES = /^(Id|Type|Target|name|state|date1904|numFmtId|formatCode|\w+:id)$/;
const MOST_ATTRIBUTES = 4;

const SAVE_AS = 'save it as an Excel workbook (.xlsx)';

/** The container of .xls files, and of encrypted workbooks. */
function isCompoundFile(bytes: Uint8Array): boolean {
  return [0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte);
}

/** By its first bytes, also in a format that `readWorkbook` refuses by name. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || isCompoundFile(bytes);
}

function partsOf(source: SourceFile): Map<string, ZipEntry> {
  const { name: file, bytes } = source;
  if (isCompoundFile(bytes)) {
    const isEncrypted = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(
      'EncryptedPackage',
      0,
      'utf16le',
    );
    const reason = isEncrypted
      ? 'the workbook is encrypted; save it without a password'
      : `this is a workbook of Excel 97-2003 (.xls); ${SAVE_AS}`;
    throw new InputError(reason, { file });
  }
  if (!isZip(bytes)) throw new InputError(`this is not a workbook; ${SAVE_AS}, or end its name in .csv`, { file });
  const parts = new Map([...readZip(source)].map(([name, entry]) => [name.toLowerCase(), entry]));
  if (parts.has('content.xml')) throw new InputError(`this is an OpenDocument file (.ods); ${SAVE_AS}`, { file });
  if (parts.has('xl/workbook.bin')) throw new InputError(`this is a binary workbook (.xlsb); ${SAVE_AS}`, { file });
  return parts;
}

function held(part: ZipEntry, most: number, file: string): ZipEntry {
  if (part.size <= most) return part;
  throw new InputError(`its part ${part.name} unpacks to more than the limit of ${most / MIB} MiB`, { file });
}

/** The attributes of a small part's elements, for each of some paths like `sheets/sheet`. */
function elementsOf(part: ZipEntry | undefined, file: string, ...paths: string[]): Attributes[][] {
  const found = paths.map((): Attributes[] => []);
  const parents: string[] = [];
  if (!part) return found;
  parsePart(held(part, MOST_INDEX_BYTES, file), file, {
    open(name, attributes) {
      const list = found[paths.indexOf(`${parents.at(-1)}/${name}`)] as Attributes[] | undefined;
      const kept = () => Object.entries(attributes).filter(([key]) => KEPT_ATTRIBUTES.test(key));
      if (list?.push(Object.fromEntries(kept().slice(0, MOST_ATTRIBUTES))) === MOST_INDEX_ELEMENTS)
        throw new InputError(`its part ${part.name} reaches the limit of ${MOST_INDEX_ELEMENTS} entries`, { file });
      parents.push(name);
    },
    close: () => parents.pop(),
  });
  return found;
}

function stringsOf(part: ZipEntry | undefined, file: string): string[] {
  const strings: string[] = [];
  const gatherer = new TextGatherer(file);
  if (!part) return strings;
  parsePart(held(part, MOST_STRINGS_BYTES, file), file, {
    open: (name) => gatherer.mark(name, true),
    text: (text) => gatherer.add(text),
    close(name) {
      gatherer.mark(name, false);
      if (name === 'si' && strings.push(gatherer.take()) > MOST_STRINGS)
        throw new InputError(`it has more than the limit of ${MOST_STRINGS} different texts`, { file });
    },
  });
  return strings;
}

function formatsOf(part: ZipEntry | undefined, file: string): Shared['formats'] {
  const [own, styles] = elementsOf(part, file, 'numFmts/numFmt', 'cellXfs/xf');
  const codes = new Map(own.map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return styles.map(({ numFmtId }) => shownBy(Number(numFmtId), codes.get(numFmtId)));
}

/** The parts that a part refers to. A link to another file finds none. */
function relationsOf(parts: ReadonlyMap<string, ZipEntry>, path: string, file: string) {
  const { dir, base } = posix.parse(path.toLowerCase());
  const [relations] = elementsOf(
    parts.get(posix.join(dir, '_rels', `${base}.rels`)),
    file,
    'Relationships/Relationship',
  );
  return relations.map(({ Id: id, Type: type = '', Target: target = '' }) => ({
    id,
    kind: posix.basename(type),
    part: parts.get(posix.resolve('/', dir, target.replaceAll('\\', '/').toLowerCase()).slice(1)),
  }));
}

/** A workbook's sheets of cells, in their order. None is unpacked until its rows are asked for. */
export function readWorkbook(source: SourceFile, { asFiles = false } = {}): Sheet[] {
  const file = source.name;
  const parts = partsOf(source);
  const main =
    relationsOf(parts, '', file).find(({ kind }) => kind === 'officeDocument')?.part ?? parts.get('xl/workbook.xml');
  const [listed, properties] = elementsOf(main, file, 'sheets/sheet', 'workbook/workbookPr');
  if (!main || listed.length === 0) throw new InputError('this is a zip file, but not a workbook', { file });
  if (listed.length > MOST_SHEETS)
    throw new InputError(`it has more than the limit of ${MOST_SHEETS} sheets`, { file });
  const relations = relationsOf(parts, main.name, file);
  const partOf = (kind: string) =>
    relations.find((relation) => relation.kind === kind)?.part ?? parts.get(`xl/${kind.toLowerCase()}.xml`);
  const is1904 = properties.some(({ date1904 }) => date1904 === '1' || date1904 === 'true');
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const taken = new Set<ZipEntry>();
  let shared: Shared | undefined;

  return listed.flatMap(({ name = '', state, ...attributes }) => {
    const { kind, part } = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]) ?? {};
    if (!part || taken.has(part))
      throw new InputError(`the workbook is damaged: it lacks the sheet "${name}"`, { file });
    taken.add(part);
    if (kind !== 'worksheet') return [];
    const sheetFile = asFiles ? `${file}[${name.replace(/[[\]/]/g, ' ')}]` : file;
    let outline: Outline | undefined;
    const outlined = () => (outline ??= outlineOf(part, sheetFile));
    const mostRows = () => outlined().mostRows;
    const rows = () => {
      shared ??= { strings: stringsOf(partOf('sharedStrings'), file), formats: formatsOf(partOf('styles'), file) };
      return rowsOfSheet(part, sheetFile, shared, outlined());
    };
    return [{ name, file: sheetFile, isHidden: state !== undefined && state !== 'visible', is1904, mostRows, rows }];
  });
}
