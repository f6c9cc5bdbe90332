import { compareText, groupBy, InputError, mtusOfDay, range, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Timeframe } from '@tieline/platform';
import { cellOf, concatTables, keyOf, selectRows, splitName, Study } from '@tieline/tables';
import type { Settings, Table, TableDefinition } from '@tieline/tables';
import { gunzipSync } from 'node:zlib';
import { comesPerTso, datasetNamed, isGrid } from '../inputs/datasets';
import type { RegionDefinition } from '../regions/definition';
import type { Input, Stored } from '../threads/stored';
import { filesOf, shelve } from './shelf';
import type { Entry, Shelf } from './shelf';

/** What a submission is called in a study. */
export function nameInStudy({
  dataset: name,
  provider,
  fileName,
}: Pick<Input, 'dataset' | 'provider' | 'fileName'>): string {
  const dataset = datasetNamed(name);
  if (isGrid(dataset) && name !== 'grid') return fileName;
  return `${name}${comesPerTso(dataset) && provider !== 'operator' ? `-${provider}` : ''}.${splitName(fileName).extension}`;
}

export function entryOf(input: Input, stored: Stored): Entry {
  return { name: nameInStudy(input), bytes: () => gunzipSync(stored.submission(input.id)) };
}

/** One provider's table. The `zones` table may give the codes that it uses, and the settings the length of its MTUs. */
export function tableIn<D extends TableDefinition>(definition: D, entry: Entry, shelf: Shelf): Table<D> {
  return new Study(filesOf([...(shelf.get('study') ?? []), ...(shelf.get('zones') ?? []), entry])).require(definition);
}

export function rowIdentity(table: Table, index: number): string {
  return `${cellOf(table.columns.mtu, index)} ${keyOf(table, index)}`;
}

/** Both TSOs of a border may give its row. That they agree is checked on submission. */
function joined(definition: TableDefinition, parts: readonly Table[]): Table {
  const table = concatTables(definition, parts);
  if (!definition.key) return table;
  return selectRows(
    table,
    [...groupBy(range(table.length), (index) => rowIdentity(table, index)).values()].map(([first]) => first),
  );
}

/** The files of some submissions. The order of their arrival decides nothing. */
export function shelfOf(inputs: readonly Input[], stored: Stored): Shelf {
  const shelf: Shelf = new Map();
  const sorted = [...inputs].sort((a, b) => compareText(a.dataset, b.dataset) || compareText(a.provider, b.provider));
  for (const [name, own] of groupBy(sorted, ({ dataset }) => dataset)) {
    const dataset = datasetNamed(name);
    const { definition } = dataset;
    const entries = own.map((input) => entryOf(input, stored));
    if (!definition || own.length === 1 || comesPerTso(dataset)) shelf.set(name, entries);
    else
      shelve(shelf, definition.name, () =>
        joined(
          definition,
          entries.map((entry) => tableIn(definition, entry, shelf)),
        ),
      );
  }
  return shelf;
}

/** Undefined unless the settings of some day keep it to some MTUs. */
export function mtusOfPeriod(days: readonly string[], inputs: readonly Input[], stored: Stored): Mtu[] | undefined {
  const given = new Map(
    inputs
      .filter(({ dataset }) => dataset === 'study')
      .map((input) => [input.day, new Study(filesOf([entryOf(input, stored)])).settings]),
  );
  const [minutes = 60, other] = unique([...given.values()].map(({ mtuMinutes }) => mtuMinutes));
  if (other)
    throw new InputError(`the period has days with MTUs of ${minutes} and of ${other} minutes; take them apart`);
  return [...given.values()].some(({ mtus }) => mtus)
    ? days.flatMap((day) => given.get(day)?.mtus ?? mtusOfDay(day, minutes))
    : undefined;
}

/** Writes `study.json`: the operator's settings, with what the delivery itself decides. A period has no `day`. */
export function putSettings(
  shelf: Shelf,
  region: RegionDefinition,
  timeframe: Timeframe,
  time: Pick<Settings, 'day' | 'mtus'>,
  periodDays?: number,
): void {
  const given = new Study(filesOf(shelf.get('study') ?? [])).settings;
  const process = timeframe === 'process-1' ? 1 : timeframe === 'process-2' ? 2 : undefined;
  const isCore = region.code === 'core' && !shelf.has('zones');
  const settings = {
    ...given,
    day: undefined,
    ...time,
    region: given.region ?? (isCore ? 'core' : undefined),
    ntc: { process },
    forecastValidation: { ...given.forecastValidation, ...(periodDays && { periodDays }) },
  };
  shelf.set('study', [{ name: 'study.json', bytes: () => Buffer.from(`${JSON.stringify(settings, null, 2)}\n`) }]);
}
