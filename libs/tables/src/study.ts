import type { SourceFile } from '@tieline/formats';
import {
  cached,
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
import { isDeepStrictEqual } from 'node:util';
import { zonesTable } from './catalogue';
import { fileStemOf } from './definition';
import type { Row, TableDefinition } from './definition';
import { warnOfUnknownFiles } from './file-names';
import { IndexedTable } from './indexed-table';
import type { OnFault } from './read/read-rows';
import { receivedTable, sentTable } from './sent-table';
import type { SentTable } from './sent-table';
import { readSettings } from './settings';
import type { Settings } from './settings';
import { openFile } from './study-files';
import type { StudyFiles } from './study-files';
import { StudyReader } from './study-reader';
import { concatTables, placeOf, rowsOf, selectRows } from './table';
import type { Table } from './table';
import { WarningLog } from './warning-log';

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
  private reader: StudyReader;
  private log: WarningLog;

  constructor(
    readonly files: StudyFiles,
    private readonly options: StudyOptions = {},
  ) {
    this.log = new WarningLog(options.onWarning);
    this.reader = new StudyReader(files, options.singleFile);
    this.settings = options.settings ?? this.statedSettings();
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
    const next = this.derived(this.reader, settings);
    next.tables = new Map(this.tables);
    for (const table of tables) next.tables.set(table.definition.name, [new IndexedTable(table)]);
    return next;
  }

  /** One day of the study. With a folder for that day it starts afresh, so that no day's tables outlive it. */
  onDay(day: string): Study {
    const settings = { day, mtus: this.settings.mtus?.filter((mtu) => dayOf(mtu) === day) };
    if (!this.files.days?.has(day)) return this.with([], settings);
    const next = this.derived(this.reader.onDay(day), settings);
    next.warnOfUnknownTables();
    next.warnOfOwnSettings(day);
    return next;
  }

  private derived(reader: StudyReader, settings: Partial<Settings>): Study {
    const next = new Study(reader.files, { ...this.options, settings: { ...this.settings, ...settings } });
    [next.log, next.reader] = [this.log, reader];
    return next;
  }

  private statedSettings(): Settings {
    const name = this.fileName('study', ['json']);
    return readSettings(name === undefined ? undefined : openFile(this.files, name));
  }

  /** The days of a period add up, so one set of settings holds for them all. */
  private warnOfOwnSettings(day: string): void {
    const file = this.fileName('study', ['json']);
    if (!file?.startsWith(`${day}/`)) return;
    const [own, defaults] = [this.statedSettings(), readSettings(undefined)];
    const lost = (Object.keys(own) as (keyof Settings)[])
      .filter((key) => !['title', 'day', 'mtus'].includes(key))
      .filter((key) => ![defaults, this.settings].some((other) => isDeepStrictEqual(own[key], other[key])));
    if (lost.length > 0)
      this.warn(`a day's own settings are not used; state ${lost.join(', ')} in the study.json above the days`, {
        file,
      });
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
    return this.reader.fileName(stem, extensions);
  }

  /** The documents of one kind, such as `crac.xml` and `crac-apg.xml`. Each is read once. */
  read<Document>(stem: string, extension: string, reader: (file: SourceFile) => Document): Document[] {
    return this.reader.documents(stem, extension, reader);
  }

  has(definition: TableDefinition): boolean {
    const parts = this.tables.get(definition.name);
    return parts ? parts.length > 0 : this.reader.hasTable(definition);
  }

  /** The `zones` table may give EIC codes of its own, under which the other tables then name its zones. */
  private zoneAliases(): Map<string, string> {
    const zones = this.table(zonesTable);
    return new Map((zones ? rowsOf(zones) : []).flatMap(({ eic, zone }) => (eic ? [[eic, zone]] : [])));
  }

  private readParts(definition: TableDefinition): Table[] {
    if (!this.reader.hasTable(definition)) return [];
    const { mtuMinutes, files } = this.settings;
    const zoneAliases = definition.name === zonesTable.name ? undefined : this.zoneAliases();
    return this.reader.tables(definition, {
      warn: this.warn,
      onFault: this.options.onFault,
      zoneAliases,
      mtuMinutes,
      files,
    });
  }

  private load<D extends TableDefinition>(definition: D): readonly IndexedTable<D>[] {
    const read = () => this.readParts(definition).map((table) => new IndexedTable(table));
    return cached(this.tables, definition.name, read) as IndexedTable<D>[];
  }

  /** The whole table. Joined from the files of several TSOs, its rows do not know their lines, as those of `rows` do. */
  table<D extends TableDefinition>(definition: D): Table<D> | undefined {
    const parts = this.parts(definition);
    return parts.length > 1 ? concatTables(definition, parts) : parts.at(0);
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
    const parts = this.load(definition);
    const whole = parts.length > 1 ? new IndexedTable(this.require(definition)) : parts.at(0);
    return whole?.placesAt(mtu) ?? [];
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
    if (definitions.length > 0) this.warnOfUnusedFolders(chosen);
    return chosen.length > 0 ? unique(chosen).sort() : [UNDATED];
  }

  /** A day's folder counts only through `onDay`. */
  private warnOfUnusedFolders(mtus: readonly Mtu[]): void {
    const { days } = this.files;
    for (const file of days?.size ? unique(mtus.map(dayOf)).filter((day) => days.has(day)) : [])
      this.warn('this folder is not used: only --each-day and the commands for a period read the folders of days', {
        file,
      });
  }
}
