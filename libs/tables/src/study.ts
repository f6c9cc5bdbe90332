import type { SourceFile } from '@tieline/formats';
import {
  dayOf,
  describePlace,
  InputError,
  joined,
  mtusOfDay,
  range,
  startsAnMtu,
  UNDATED,
  unique,
} from '@tieline/market';
import type { Mtu, Place, Warn } from '@tieline/market';
import { zonesTable } from './catalogue';
import { fileStemOf } from './definition';
import type { Row, TableDefinition } from './definition';
import { isDocument } from './entsoe/document-records';
import {
  findFile,
  findFilesPerTso,
  namesOnDay,
  splitName,
  TABLE_EXTENSIONS,
  warnOfUnknownFiles,
  WORKBOOK_EXTENSIONS,
} from './file-names';
import { withoutGuards } from './formula-guard';
import { IndexedTable } from './indexed-table';
import { readRows } from './read/read-rows';
import { readTable } from './read/read-table';
import type { OnFault, ReadOptions } from './read/read-table';
import { receivedTable, sentTable } from './sent-table';
import type { SentTable } from './sent-table';
import { readSettings } from './settings';
import type { Settings } from './settings';
import { openFile, openTable } from './study-files';
import type { StudyFiles } from './study-files';
import { cellOf, placeOf, rowsOf, selectRows } from './table';
import type { Table } from './table';
import { WarningLog } from './warning-log';
import { isWorkbook, readWorkbook } from './workbook/read-workbook';
import type { Sheet } from './workbook/read-workbook';
import { sourceOnSheet } from './workbook/sheet-source';
import { chooseSheet } from './workbook/sheet-table';

export interface StudyOptions {
  readonly onWarning?: (message: string) => void;
  /** Takes the faults of rows, which are then left out. Without it the first is thrown. */
  readonly onFault?: OnFault;
  /** The study is one file, whatever its name, and this says what it holds: a table's name, or `grid`. */
  readonly singleFile?: string;
  /** In place of `study.json`. */
  readonly settings?: Settings;
}

export interface StudySnapshot extends Pick<StudyOptions, 'settings' | 'singleFile'> {
  readonly tables: readonly (readonly [name: string, parts: readonly SentTable[]])[];
}

/** A folder of tables and grid files. Each table is read, and checked, when it is first asked for. */
export class Study {
  readonly settings: Settings;
  /** By name, a table from each of its files. */
  private tables = new Map<string, readonly IndexedTable[]>();
  private documents = new Map<string, unknown>();
  private log: WarningLog;

  constructor(
    readonly files: StudyFiles,
    private readonly options: StudyOptions = {},
  ) {
    this.log = new WarningLog(options.onWarning);
    const name = this.fileName('study', ['json']);
    this.settings = options.settings ?? readSettings(name === undefined ? undefined : openFile(files, name));
  }

  /** Opens what a user has named, and warns of files that are not used. `singleFile` counts only for a lone file. */
  static open(files: StudyFiles, { singleFile, onWarning }: Pick<StudyOptions, 'singleFile' | 'onWarning'>): Study {
    const study = new Study(files, { singleFile: files.isLoneFile ? singleFile : undefined, onWarning });
    study.warnOfUnknownTables();
    return study;
  }

  /** Each warning once, in the order in which they arose. */
  get warnings(): string[] {
    return this.log.all;
  }

  readonly warn: Warn = (message, place) => this.log.add(place ? `${describePlace(place)}: ${message}` : message);

  /** While `work` runs, every warning goes to `take` instead, also one that has been given before. */
  divertingWarnings<Result>(take: (warning: string) => void, work: () => Result | Promise<Result>): Promise<Result> {
    return this.log.diverting(take, work);
  }

  /** The settings, and the tables that have been read or replaced, for another thread's `Study.restore`. */
  snapshot(): StudySnapshot {
    const tables = [...this.tables].map(([name, parts]) => [name, parts.map(({ table }) => sentTable(table))] as const);
    return { settings: this.settings, singleFile: this.options.singleFile, tables };
  }

  static restore(files: StudyFiles, { tables, ...options }: StudySnapshot): Study {
    const study = new Study(files, options);
    for (const [name, parts] of tables) {
      study.tables.set(
        name,
        parts.map((table) => new IndexedTable(receivedTable(table))),
      );
    }
    return study;
  }

  warnOfUnknownTables(): void {
    if (this.options.singleFile) return;
    warnOfUnknownFiles(this.files.names, this.warn);
    for (const file of this.files.passedOver ?? [])
      this.warn('it lies beside the workbook and is not used; give their folder as the study to read both', { file });
  }

  /** The same study with some tables or settings replaced: how one step's results become the next one's input. */
  with(tables: readonly Table[], settings: Partial<Settings> = {}): Study {
    const next = new Study(this.files, { ...this.options, settings: { ...this.settings, ...settings } });
    [next.log, next.documents, next.tables] = [this.log, this.documents, new Map(this.tables)];
    for (const table of tables) next.tables.set(table.definition.name, [new IndexedTable(table)]);
    return next;
  }

  /** One day of the study. With a folder for that day it is read afresh, so that no day's tables outlive it. */
  onDay(day: string): Study {
    const { files, settings } = this;
    const mtus = settings.mtus?.filter((mtu) => dayOf(mtu) === day);
    const own = files.days?.get(day);
    if (!own) return this.with([], { day, mtus });
    const ofDay: StudyFiles = {
      names: namesOnDay(files.names, day, own),
      read: (name) => files.read(name),
      large: (name) => files.large?.(name),
      table: (name) => files.table?.(name),
      sheet: (name) => files.sheet?.(name),
    };
    const next = new Study(ofDay, { ...this.options, settings: { ...settings, day, mtus } });
    next.log = this.log;
    next.warnOfUnknownTables();
    return next;
  }

  without(definitions: readonly TableDefinition[]): Study {
    const next = this.with([]);
    for (const { name } of definitions) next.tables.set(name, []);
    return next;
  }

  /** The study without the row at a place, or undefined if no table that has been read has one there. */
  withoutRowAt({ file, line, row }: Place): Study | undefined {
    for (const [name, parts] of this.tables) {
      const part = parts.find(({ table }) => table.origin?.file === file);
      const kept = range(part?.table.length ?? 0).filter(
        (index) => part?.table.origin?.numbers[index] !== (line ?? row),
      );
      if (!part || kept.length === part.table.length) continue;
      const next = this.with([]);
      next.tables.set(name, parts.with(parts.indexOf(part), new IndexedTable(selectRows(part.table, kept))));
      return next;
    }
    return undefined;
  }

  fileName(stem: string, extensions: readonly string[]): string | undefined {
    if (this.options.singleFile) return this.options.singleFile === stem ? this.files.names[0] : undefined;
    return findFile(this.files.names, stem, extensions);
  }

  private fileNames(stem: string, extensions: readonly string[], onePerTso = false): { name: string; tso?: string }[] {
    const name = this.fileName(stem, extensions);
    const others = onePerTso && !this.options.singleFile ? findFilesPerTso(this.files.names, stem, extensions) : [];
    return [...(name === undefined ? [] : [{ name }]), ...others];
  }

  /** The documents of one kind, such as `crac.xml` and `crac-apg.xml`. Each is read once. */
  read<Document>(stem: string, extension: string, reader: (file: SourceFile) => Document): Document[] {
    return this.fileNames(stem, [extension], true).map(({ name }) => {
      try {
        if (!this.documents.has(name)) this.documents.set(name, reader(openFile(this.files, name)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // The error's own stack would keep the whole document in memory.
        this.documents.set(name, new InputError(error.reason, error.place));
      }
      const document = this.documents.get(name);
      if (document instanceof InputError) throw document;
      return document as Document;
    });
  }

  private tableFiles({ name, aliases = [], onePerTso }: TableDefinition) {
    return (
      [...aliases, name]
        .map((stem) => this.fileNames(stem, TABLE_EXTENSIONS, onePerTso))
        .find(({ length }) => length > 0) ?? []
    );
  }

  has(definition: TableDefinition): boolean {
    return (this.tables.get(definition.name) ?? this.tableFiles(definition)).length > 0;
  }

  /** The `zones` table may give EIC codes of its own, under which the other tables then name its zones. */
  private zoneAliases(): Map<string, string> {
    const zones = this.table(zonesTable);
    return new Map((zones ? rowsOf(zones) : []).flatMap(({ eic, zone }) => (eic ? [[eic, zone]] : [])));
  }

  private parse(definition: TableDefinition, file: string, options: ReadOptions): Table {
    const { files, settings, warn } = this;
    const ofSheet = (sheet: Sheet) =>
      readRows(definition, sourceOnSheet(definition, sheet, settings.mtuMinutes, warn), options);
    const sheet = files.sheet?.(file);
    if (sheet) return ofSheet(sheet);
    const { extension } = splitName(file);
    const namesWorkbook = WORKBOOK_EXTENSIONS.includes(extension);
    const source = namesWorkbook || isDocument({ name: file }) ? openFile(files, file) : openTable(files, file);
    if ('bytes' in source && (namesWorkbook || isWorkbook(source.bytes)))
      return ofSheet(chooseSheet(definition, readWorkbook(source), file, warn));
    const table = readTable(definition, source, options);
    return ['json', 'xml'].includes(extension) ? table : withoutGuards(table);
  }

  private readPart(definition: TableDefinition, { name: file, tso }: { name: string; tso?: string }): Table {
    const zoneAliases = definition.name === zonesTable.name ? undefined : this.zoneAliases();
    const options = {
      warn: this.warn,
      zoneAliases,
      onFault: this.options.onFault,
      mtuMinutes: this.settings.mtuMinutes,
      files: this.settings.files,
    };
    const table = this.files.table?.(file) ?? this.parse(definition, file, options);
    if (tso === undefined || !('tso' in definition.columns)) return table;
    const tsos = range(table.length).map((index) => cellOf(table.columns.tso, index) ?? tso);
    return { ...table, columns: { ...table.columns, tso: tsos } };
  }

  private load<D extends TableDefinition>(definition: D): readonly IndexedTable<D>[] {
    const parts =
      this.tables.get(definition.name) ??
      this.tableFiles(definition).map((file) => new IndexedTable(this.readPart(definition, file)));
    this.tables.set(definition.name, parts);
    return parts as IndexedTable<D>[];
  }

  /** A table that comes in one file. */
  table<D extends TableDefinition>(definition: D): Table<D> | undefined {
    return this.load(definition).at(0)?.table;
  }

  /** The table, which the calculation cannot do without. */
  require<D extends TableDefinition>(definition: D): Table<D> {
    const table = this.table(definition);
    if (table) return table;
    const stem = fileStemOf(definition.aliases?.[0] ?? definition.name);
    throw new InputError(`the study has no ${stem}.csv or ${stem}.json`);
  }

  /** The rows that hold in an MTU, in the files' order. A table that the study lacks has none. */
  rows<D extends TableDefinition>(definition: D, mtu: Mtu): Row<D>[] {
    const parts = this.load(definition).map((part) => {
      const rows = part.rows(mtu);
      if (definition.coversEveryMtu && part.table.length > 0 && rows.length === 0) {
        this.warn(`there is no row for ${mtu}`, { file: placeOf(part.table, 0).file });
      }
      return rows;
    });
    return joined(parts);
  }

  /** The places in `table` of the rows that hold in an MTU: for a table with too many for an object each. */
  places(definition: TableDefinition, mtu: Mtu): number[] {
    return this.load(definition).at(0)?.placesAt(mtu) ?? [];
  }

  /** Whether all rows of these tables hold for every MTU. */
  isUndated(definitions: readonly TableDefinition[]): boolean {
    return definitions.every((definition) => this.load(definition).every((part) => part.isUndated));
  }

  /** A table from each of its files. */
  parts<D extends TableDefinition>(definition: D): Table<D>[] {
    return this.load(definition).map(({ table }) => table);
  }

  /** The rows of all MTUs. */
  allRows<D extends TableDefinition>(definition: D): Row<D>[] {
    return this.parts(definition).flatMap((table) => rowsOf(table));
  }

  /**
   * The MTUs to calculate: those of the settings, else those that the given tables name, else `otherwise`. `minutes`
   * is the length that the tables' rows must keep to.
   */
  mtus(
    definitions: readonly TableDefinition[],
    { minutes = this.settings.mtuMinutes, otherwise = [] }: { minutes?: number; otherwise?: readonly Mtu[] } = {},
  ): Mtu[] {
    const named = definitions.flatMap((definition) => this.load(definition).flatMap((part) => part.mtus(minutes)));
    const { day, mtus, mtuMinutes } = this.settings;
    for (const mtu of mtus ?? []) {
      const fault = !startsAnMtu(mtu, minutes)
        ? `does not start an MTU of ${minutes} minutes`
        : day !== undefined && dayOf(mtu) !== day && `is not on ${day}`;
      if (fault) throw new InputError(`mtus: ${mtu} ${fault}`, { file: 'study.json' });
    }
    const chosen = mtus ?? (day !== undefined ? mtusOfDay(day, mtuMinutes) : named.length > 0 ? named : otherwise);
    return chosen.length > 0 ? unique(chosen).sort() : [UNDATED];
  }
}
