import type { SourceFile } from '@tieline/formats';
import { attempt, cached, InputError, range } from '@tieline/market';
import { isDocument } from './entsoe/document-records';
import type { TableDefinition } from './definition';
import { findFile, findFilesPerTso, splitName, TABLE_EXTENSIONS, WORKBOOK_EXTENSIONS } from './file-names';
import { withoutGuards } from './formula-guard';
import { readRows } from './read/read-rows';
import type { ReadOptions } from './read/read-rows';
import { readTable } from './read/read-table';
import { filesOnDay, openFile, openTable } from './study-files';
import type { StudyFiles } from './study-files';
import { cellOf } from './table';
import type { Table } from './table';
import { isWorkbook, readWorkbook } from './workbook/read-workbook';
import type { Sheet } from './workbook/read-workbook';
import { sourceOnSheet } from './workbook/sheet-source';
import { chooseSheet } from './workbook/sheet-table';

interface FoundFile {
  readonly name: string;
  /** The `apg` of `cnecs-apg.csv`. */
  readonly tso?: string;
}

type TableOptions = ReadOptions & Required<Pick<ReadOptions, 'mtuMinutes'>>;

/** What reading each file has given: its content, or its fault. */
type Outcomes = Map<string, unknown>;

function once<Content>(outcomes: Outcomes, key: string, read: () => Content): Content {
  const outcome = cached(outcomes, key, () => {
    const own = attempt(read);
    // The error's own stack would keep the whole file in memory.
    return own instanceof InputError ? new InputError(own.reason, own.place) : own;
  });
  if (outcome instanceof InputError) throw outcome;
  return outcome as Content;
}

function parseTable(files: StudyFiles, file: string, definition: TableDefinition, options: TableOptions): Table {
  const { mtuMinutes, warn } = options;
  const ofSheet = (sheet: Sheet) => readRows(definition, sourceOnSheet(definition, sheet, mtuMinutes, warn), options);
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

function ofTso(table: Table, tso: string | undefined): Table {
  if (tso === undefined || !('tso' in table.definition.columns)) return table;
  const tsos = range(table.length).map((index) => cellOf(table.columns.tso, index) ?? tso);
  return { ...table, columns: { ...table.columns, tso: tsos } };
}

/** Finds and parses a study's files. A faulty one is read once, and so is one that serves several days. */
export class StudyReader {
  private readonly outcomes: Outcomes = new Map();

  constructor(
    readonly files: StudyFiles,
    /** What the study's only file holds, whatever its name. */
    private readonly singleFile?: string,
    /** The reader of the whole period, where this is that of one day. */
    private readonly period?: StudyReader,
  ) {}

  onDay(day: string): StudyReader {
    return new StudyReader(filesOnDay(this.files, day), this.singleFile, this);
  }

  fileName(stem: string, extensions: readonly string[]): string | undefined {
    if (this.singleFile) return this.singleFile === stem ? this.files.names[0] : undefined;
    return findFile(this.files.names, stem, extensions);
  }

  documents<Document>(stem: string, extension: string, read: (file: SourceFile) => Document): Document[] {
    return this.find(stem, [extension], true).map(({ name }) =>
      once((this.periodWith(name) ?? this).outcomes, name, () => read(openFile(this.files, name))),
    );
  }

  hasTable(definition: TableDefinition): boolean {
    return this.tableFiles(definition).length > 0;
  }

  /** A table from each of its files. */
  tables(definition: TableDefinition, options: TableOptions): Table[] {
    return this.tableFiles(definition).map((file) => this.table(definition, file, options));
  }

  private table(definition: TableDefinition, { name, tso }: FoundFile, options: TableOptions): Table {
    const { files } = this;
    const key = JSON.stringify([name, options.mtuMinutes, options.files, [...(options.zoneAliases ?? [])]]);
    const read = () => ofTso(files.table?.(name) ?? parseTable(files, name, definition, options), tso);
    const period = this.periodWith(name);
    const table = once((period ?? this).outcomes, key, read);
    // The study holds it from here, and lets go of it when a result takes its place.
    if (!period) this.outcomes.delete(key);
    return table;
  }

  private periodWith(file: string): StudyReader | undefined {
    return this.period?.files.names.includes(file) ? this.period : undefined;
  }

  private tableFiles({ name, aliases = [], onePerTso = false }: TableDefinition): FoundFile[] {
    const found = [...aliases, name].map((stem) => this.find(stem, TABLE_EXTENSIONS, onePerTso));
    return found.find(({ length }) => length > 0) ?? [];
  }

  private find(stem: string, extensions: readonly string[], onePerTso: boolean): FoundFile[] {
    const name = this.fileName(stem, extensions);
    const others = onePerTso && !this.singleFile ? findFilesPerTso(this.files.names, stem, extensions) : [];
    return [...(name === undefined ? [] : [{ name }]), ...others];
  }
}
