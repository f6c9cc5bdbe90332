import type { SourceFile } from '@tieline/formats';
import {
  dayOf,
  describePlace,
  didYouMean,
  groupBy,
  InputError,
  looseName,
  mtusOfDay,
  range,
  startsAnMtu,
  UNDATED,
  unique,
} from '@tieline/market';
import type { Mtu, Warn } from '@tieline/market';
import { TABLES } from './catalogue';
import { fileStemOf } from './definition';
import type { Row, TableDefinition } from './definition';
import { keyOf, readTable } from './read/read-table';
import { readSettings } from './settings';
import type { Settings } from './settings';
import { openFile } from './study-files';
import type { StudyFiles } from './study-files';
import { cellOf, placeOf, rowsOf } from './table';
import type { Table } from './table';

const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'json', 'xlsx'];

function splitName(file: string): { stem: string; extension: string } {
  const [, stem, extension] = /^(.*?)(?:\.([^.]*))?$/.exec(file.replace(/\.gz$/i, '')) as (string | undefined)[];
  return { stem: looseName(stem ?? ''), extension: extension?.toLowerCase() ?? '' };
}

export interface StudyOptions {
  readonly onWarning?: (message: string) => void;
  /** The study is one file, whatever its name, and this says what it holds: a table's name, or `grid`. */
  readonly singleFile?: string;
}

/** A table's rows by MTU; the rows that hold for every MTU are under null. */
interface IndexedTable {
  readonly table: Table;
  readonly indexes: Map<unknown, number[]>;
}

function indexed(table: Table): IndexedTable {
  return { table, indexes: groupBy(range(table.length), (index) => cellOf(table.columns.mtu, index)) };
}

/** A folder of tables and grid files. Each table is read, and checked, when it is first asked for. */
export class Study {
  readonly settings: Settings;
  private tables = new Map<string, IndexedTable | undefined>();
  private said = new Set<string>();

  constructor(
    readonly files: StudyFiles,
    private readonly options: StudyOptions = {},
  ) {
    this.settings = readSettings(this.file('study', ['json']));
  }

  /** Each warning once, in the order in which they arose. */
  get warnings(): string[] {
    return [...this.said];
  }

  readonly warn: Warn = (message, place) => {
    const text = place ? `${describePlace(place)}: ${message}` : message;
    if (!this.said.has(text)) this.options.onWarning?.(text);
    this.said.add(text);
  };

  /** The same study with some tables replaced: how one step's results become the next one's input. */
  with(tables: readonly Table[]): Study {
    const next = new Study(this.files, this.options);
    next.said = this.said;
    next.tables = new Map([...this.tables, ...tables.map((table) => [table.definition.name, indexed(table)] as const)]);
    return next;
  }

  fileName(stem: string, extensions: readonly string[]): string | undefined {
    if (this.options.singleFile) return this.options.singleFile === stem ? this.files.names[0] : undefined;
    const found = this.files.names.filter((name) => {
      const parts = splitName(name);
      return parts.stem === looseName(stem) && extensions.includes(parts.extension);
    });
    if (found.length > 1) throw new InputError(`the study has both ${found.join(' and ')}; keep one of them`);
    return found.at(0);
  }

  file(stem: string, extensions: readonly string[]): SourceFile | undefined {
    const name = this.fileName(stem, extensions);
    return name === undefined ? undefined : openFile(this.files, name);
  }

  private tableFileName({ name, aliases = [] }: TableDefinition): string | undefined {
    return [...aliases, name].map((stem) => this.fileName(stem, TABLE_EXTENSIONS)).find(Boolean);
  }

  has(definition: TableDefinition): boolean {
    return this.tables.get(definition.name) !== undefined || this.tableFileName(definition) !== undefined;
  }

  private load(definition: TableDefinition): IndexedTable | undefined {
    if (!this.tables.has(definition.name)) {
      const file = this.tableFileName(definition);
      if (file && splitName(file).extension === 'xlsx') throw new InputError('save this workbook as CSV', { file });
      const table = file === undefined ? undefined : readTable(definition, openFile(this.files, file), this.warn);
      this.tables.set(definition.name, table && indexed(table));
    }
    return this.tables.get(definition.name);
  }

  table<D extends TableDefinition>(definition: D): Table<D> | undefined {
    return this.load(definition)?.table as Table<D> | undefined;
  }

  /** The table, which the calculation cannot do without. */
  require<D extends TableDefinition>(definition: D): Table<D> {
    const table = this.table(definition);
    if (table) return table;
    const stem = fileStemOf(definition.aliases?.[0] ?? definition.name);
    throw new InputError(`the study has no ${stem}.csv or ${stem}.json`);
  }

  /** The rows that hold in an MTU, in the file's order. A table that the study lacks has none. */
  rows<D extends TableDefinition>(definition: D, mtu: Mtu): Row<D>[] {
    const loaded = this.load(definition);
    if (!loaded) return [];
    const table = loaded.table as Table<D>;
    const own = loaded.indexes.get(mtu) ?? [];
    let general = loaded.indexes.get(null) ?? [];
    if (definition.key && own.length > 0 && general.length > 0) {
      const replaced = new Set(own.map((index) => keyOf(table, index)));
      general = general.filter((index) => !replaced.has(keyOf(table, index)));
    }
    if (definition.coversEveryMtu && table.length > 0 && own.length + general.length === 0) {
      this.warn(`there is no row for ${mtu}`, { file: placeOf(table, 0).file });
    }
    return rowsOf(
      table,
      [...general, ...own].sort((a, b) => a - b),
    );
  }

  /**
   * The MTUs to calculate: those of the settings, else those that the given tables name. `minutes` is the length
   * that their rows must keep to, since rows between two MTUs would be passed over.
   */
  mtus(definitions: readonly TableDefinition[], minutes: number = this.settings.mtuMinutes): Mtu[] {
    const named = definitions.flatMap((definition) => this.mtusNamedBy(definition, minutes));
    const { day, mtus, mtuMinutes } = this.settings;
    for (const mtu of mtus ?? []) {
      const fault = !startsAnMtu(mtu, minutes)
        ? `does not start an MTU of ${minutes} minutes`
        : day !== undefined && dayOf(mtu) !== day && `is not on ${day}`;
      if (fault) throw new InputError(`mtus: ${mtu} ${fault}`, { file: 'study.json' });
    }
    const chosen = mtus ?? (day === undefined ? named : mtusOfDay(day, mtuMinutes));
    return chosen.length > 0 ? unique(chosen).sort() : [UNDATED];
  }

  private mtusNamedBy(definition: TableDefinition, minutes: number): Mtu[] {
    const loaded = this.load(definition);
    return [...(loaded?.indexes ?? [])].flatMap(([mtu, [index]]) => {
      if (typeof mtu !== 'string' || !loaded) return [];
      if (startsAnMtu(mtu, minutes)) return [mtu];
      const reason = `${mtu} does not start an MTU of ${minutes} minutes; see mtuMinutes in study.json`;
      throw new InputError(reason, { ...placeOf(loaded.table, index), column: 'mtu' });
    });
  }

  /** Warns of files that look like tables and are none: a misspelt name would drop its figures unnoticed. */
  warnOfUnknownTables(): void {
    if (this.options.singleFile) return;
    const stems = ['study', 'crac', ...TABLES.flatMap(({ name, aliases = [] }) => [name, ...aliases])].map(fileStemOf);
    for (const file of this.files.names) {
      const { stem, extension } = splitName(file);
      if (extension === 'txt' || !TABLE_EXTENSIONS.includes(extension)) continue;
      if (stems.some((known) => looseName(known) === stem)) continue;
      this.warn(`no table has this name, so the file is not used${didYouMean(stem, stems)}`, { file });
    }
  }
}
