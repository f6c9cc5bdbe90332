import { daysFrom, groupBy, InputError, range, unique } from '@tieline/market';
import { unpackTableSync, UnreadableResultError } from '@tieline/platform/packing';
import type { CalculationEntity } from '@tieline/platform';
import { intoBalancing, intoIntraday, knowsAllocated } from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { isGrid } from '../inputs/datasets';
import type { RegionDefinition } from '../regions/definition';
import type { Input, Source, Stored } from '../threads/stored';
import { entriesOf, filesOf, shelve } from './shelf';
import type { Entry, Shelf } from './shelf';
import { mtusOfPeriod, putSettings, shelfOf } from './submitted';

const { allocatedTable, fallbackRequestsTable, ntcTable, Study, tableOf } = tables;

const CAPACITIES_LEFT = [tables.constraintsTable, tables.ltaDomainTable, ntcTable].map(({ name }) => name);

/** A period has one of each: the latest. */
const OF_THE_PERIOD = ['study', 'tsos', 'report-texts'];

/** All that decides a calculation's study. */
export interface Recipe extends Pick<CalculationEntity, 'process' | 'day' | 'timeframe' | 'firstDay' | 'fallback'> {
  readonly region: RegionDefinition;
  readonly inputs: readonly Input[];
  /** In the order of the day. A later run's table replaces an earlier one's. */
  readonly sources: readonly Source[];
}

export function resultOf(stored: Stored, runId: number, name: string): Table {
  const definition = tables.TABLES.find((own) => own.name === name);
  if (!definition)
    throw new UnreadableResultError(`the stored table ${name} is unknown to this release; upgrade Tieline`);
  return tables.concatTables(
    definition,
    stored.result(runId, name).map((packed) => unpackTableSync(definition, packed)),
  );
}

const studyOn = (shelf: Shelf) => new Study(filesOf(entriesOf(shelf)));

function put(shelf: Shelf, ...given: readonly Table[]): void {
  for (const table of given) shelve(shelf, table.definition.name, () => table);
}

/** After a correction the firm allocation stays, but the capacity that it has left was that of the old calculation. */
function takeResults(shelf: Shelf, sources: readonly Source[], stored: Stored): void {
  const capacities = sources.find(({ process }) => process === 'day-ahead' || process === 'ntc')?.runId ?? 0;
  for (const { runId, process, tables: names } of sources) {
    const isOutdated = (name: string) => process === 'allocate' && runId < capacities && CAPACITIES_LEFT.includes(name);
    for (const name of names.filter((own) => !isOutdated(own)))
      shelve(shelf, name, () => resultOf(stored, runId, name));
  }
}

/** SEE: for each MTU the NTCs that were calculated last, and the market's schedules. What a TSO sends holds instead. */
function intoNtc(shelf: Shelf, sources: readonly Source[], stored: Stored): void {
  const earlier = sources
    .filter(({ process }) => process === 'ntc')
    .map(({ runId }) => resultOf(stored, runId, ntcTable.name));
  const byMtu = new Map(
    earlier.flatMap((table) =>
      [...groupBy(range(table.length), (index) => table.columns.mtu?.[index])].map(
        ([mtu, rows]) => [mtu, tables.selectRows(table, rows)] as const,
      ),
    ),
  );
  if (byMtu.size > 0 && !shelf.has('ntc')) put(shelf, tables.concatTables(ntcTable, [...byMtu.values()]));
  const market = sources.findLast(
    ({ process, tables: names }) => process === 'couple' && names.includes(tables.scheduledExchangesTable.name),
  );
  if (market && !shelf.has('allocated'))
    put(shelf, { ...resultOf(stored, market.runId, tables.scheduledExchangesTable.name), definition: allocatedTable });
}

/** The steps of `tieline run` from the day-ahead market to a later timeframe. */
function intoTimeframe(shelf: Shelf, { process, sources }: Recipe, stored: Stored): void {
  const submitted = studyOn(shelf);
  const intraday = sources.filter((source) => source.process === 'intraday');
  takeResults(
    shelf,
    sources.filter((source) => !intraday.includes(source)),
    stored,
  );
  const study = studyOn(shelf);
  const isCleared = sources.some(
    (source) =>
      source.process === 'couple' ||
      (source.process === 'allocate' && study.settings.allocation.process === 'co-optimised'),
  );
  if (!knowsAllocated(study, isCleared)) {
    throw new InputError(
      "it is not known what the day-ahead market has taken: the RCC's actual bids or an allocated table must come first",
    );
  }
  put(shelf, ...intoIntraday(study));
  if (process === 'intraday') return;
  if (intraday.length === 0 && !shelf.has('remaining'))
    throw new InputError('balancing needs the intraday capacities, or a remaining table');
  shelf.delete('constraints');
  takeResults(shelf, intraday, stored);
  put(shelf, ...intoBalancing(studyOn(shelf), submitted));
}

/** Each methodology's fallback, as a study would ask for it. */
function intoFallback(shelf: Shelf, { process }: Recipe, detail: string): void {
  if (process === 'allocate')
    put(shelf, tableOf(tables.allocationFallbacksTable, [{ situation: 'allocation-output', detail }]));
  else if (process === 'balancing') shelf.delete('constraints');
  else if (process !== 'intraday') put(shelf, tableOf(fallbackRequestsTable, [{ method: 'default', detail }]));
}

function dayShelf(recipe: Recipe, stored: Stored): Shelf {
  const { process, region, timeframe, day, sources, fallback } = recipe;
  const shelf = shelfOf(
    recipe.inputs.filter((input) => input.day === day),
    stored,
  );
  putSettings(shelf, region, timeframe, { day });
  if (process === 'ntc') intoNtc(shelf, sources, stored);
  else if (process === 'intraday' || process === 'balancing') intoTimeframe(shelf, recipe, stored);
  else takeResults(shelf, sources, stored);
  if (process === 'couple')
    put(shelf, { ...studyOn(shelf).require(tables.actualEnergyBidsTable), definition: tables.energyBidsTable });
  if (fallback !== null) intoFallback(shelf, recipe, fallback);
  return shelf;
}

/** A report is of what was operated. Without a grid it takes the stored results, and calculates no capacities anew. */
function intoReport(shelf: Shelf, sources: readonly Source[], stored: Stored): void {
  for (const name of [...shelf.keys()].filter((own) => own === 'grids' || isGrid({ name: own }))) shelf.delete(name);
  const firstOfNtc = sources.find(({ process }) => process === 'ntc');
  takeResults(
    shelf,
    sources.filter((source) => source.process !== 'balancing' && (source.process !== 'ntc' || source === firstOfNtc)),
    stored,
  );
  const { name } = tables.borderReductionsTable;
  const reduced = sources.filter((source) => source.tables.includes(name));
  if (reduced.length > 0)
    shelve(shelf, name, () =>
      tables.concatTables(
        tables.borderReductionsTable,
        reduced.map(({ runId }) => resultOf(stored, runId, name)),
      ),
    );
}

function dayFolders({ process, inputs, sources }: Recipe, stored: Stored, days: readonly string[]): Entry[] {
  return days.flatMap((day) => {
    const shelf = shelfOf(
      inputs.filter((input) => input.day === day),
      stored,
    );
    (process === 'report' ? intoReport : takeResults)(
      shelf,
      sources.filter((source) => source.day === day),
      stored,
    );
    for (const name of OF_THE_PERIOD) shelf.delete(name);
    return entriesOf(shelf, day);
  });
}

/** The study of a calculation. The worker calculates it, and an export writes it out, so the two cannot differ. */
export function assemble(recipe: Recipe, stored: Stored): Entry[] {
  const { process, region, timeframe, inputs, sources, firstDay, day } = recipe;
  const days = unique(inputs.map((input) => input.day)).sort();
  if (process === 'forecast')
    return [
      ...entriesOf(dayShelf(recipe, stored)),
      ...dayFolders(
        recipe,
        stored,
        days.filter((own) => own < day),
      ),
    ];
  // Only what was operated counts. From a day's inputs alone, an allocation would be calculated that nobody has made.
  const operated = days.filter((own) =>
    sources.some((source) => source.day === own && (process === 'report' || source.process === 'allocate')),
  );
  if (operated.length === 0 && (firstDay !== null || process === 'validate-forecast')) {
    throw new InputError(
      `there is no ${process === 'report' ? 'calculated capacity' : 'firm allocation'} ${firstDay ? `from ${firstDay} to` : 'for'} ${day}`,
    );
  }
  if (firstDay === null) return entriesOf(dayShelf(recipe, stored));

  const latestOf = (name: string) => {
    const own = inputs.filter(({ dataset }) => dataset === name);
    const latest = own
      .map((input) => input.day)
      .sort()
      .at(-1);
    return own.filter((input) => input.day === latest);
  };
  const root = shelfOf(OF_THE_PERIOD.flatMap(latestOf), stored);
  const period = daysFrom(firstDay, day);
  // The summary is of the period that was asked for, and not of its last 28 days.
  const periodDays = process === 'validate-forecast' ? period.length : undefined;
  putSettings(root, region, timeframe, { mtus: mtusOfPeriod(period, inputs, stored) }, periodDays);
  // The other days have a folder too, so that they are listed as lacking.
  const others = process === 'settle' ? [] : period.filter((own) => !operated.includes(own));
  const notes = others.map((own) => ({
    name: `${own}/README.md`,
    bytes: () => Buffer.from('This day has no results.\n'),
  }));
  return [...entriesOf(root), ...dayFolders(recipe, stored, operated), ...notes];
}
