import { attempt, dayOf, InputError, mtusOfDay, range, startsAnMtu, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { DeliveryKey, Fault } from '@tieline/platform';
import * as processes from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { RegionDefinition } from '../regions/definition';
import { entriesOf, filesOf } from '../studies/shelf';
import type { Entry, Shelf } from '../studies/shelf';
import { entryOf, nameInStudy, putSettings, rowIdentity, shelfOf, tableIn } from '../studies/submitted';
import type { Input, Stored } from '../threads/stored';
import { takenNames } from './bid-names';
import { comesPerTso, datasetNamed, isGrid } from './datasets';
import type { Dataset } from './datasets';
import { Ownership } from './ownership';
import type { RegionTso } from './ownership';
import { keepRelatedCnecs } from './related-cnecs';

const { cellOf, placeOf, Study } = tables;
type Study = tables.Study;

const MOST_FAULTS = 1000;
const MOST_WARNINGS = 50;

export interface Candidate extends Omit<DeliveryKey, 'region'>, Pick<Input, 'provider' | 'dataset' | 'fileName'> {
  readonly region: RegionDefinition;
  readonly tso?: RegionTso;
  readonly content: Uint8Array;
  /** The delivery's inputs, without the version that this one would replace. */
  readonly others: readonly Input[];
}

export interface Verdict {
  readonly faults: Fault[];
  readonly warnings: string[];
  readonly rowCount: number | null;
}

const DOCUMENTS: Readonly<Partial<Record<string, (study: Study) => unknown>>> = {
  crac: processes.cracsOf,
  glsk: processes.glsksOf,
  refprog: processes.referenceProgrammesOf,
  'virtual-hubs': processes.hubConfigurationOf,
};

const faultAt = (table: Table, index: number, column: string, reason: string) =>
  new InputError(reason, { ...placeOf(table, index), column });

/** A file of another day is the commonest slip. */
function timeFaults(table: Table, day: string, minutes: number | undefined): InputError[] {
  const own = table.origin?.minutes;
  if (minutes && own && own < minutes) {
    const reason = `its points need MTUs of ${own} minutes, and the day has MTUs of ${minutes}`;
    return [new InputError(reason, { file: placeOf(table, 0).file })];
  }
  const reasons = new Map(
    (unique(table.columns.mtu ?? []) as (Mtu | null)[]).map((mtu) => [
      mtu,
      mtu &&
        (dayOf(mtu) !== day
          ? `${mtu} is not on ${day}`
          : minutes && !startsAnMtu(mtu, minutes) && `${mtu} does not start an MTU of ${minutes} minutes`),
    ]),
  );
  return range(table.length).flatMap((index) => {
    const reason = reasons.get(cellOf(table.columns.mtu, index) as Mtu | null);
    return reason ? [faultAt(table, index, 'mtu', reason)] : [];
  });
}

/** A row that another provider has given otherwise. Its figures are not shown. */
function conflicts(table: Table, other: Table, provider: string): InputError[] {
  if (table.definition === tables.reserveBidsTable) return takenNames(table, other);
  if (other.length === 0) return [];
  const theirs = new Map(range(other.length).map((index) => [rowIdentity(other, index), index]));
  const columns = Object.entries(table.definition.columns).filter(([name]) => name !== 'tso');
  return range(table.length).flatMap((index) => {
    const twin = theirs.get(rowIdentity(table, index));
    const differing =
      twin !== undefined &&
      columns.find(
        ([name, column]) =>
          (cellOf(table.columns[name], index) ?? column.default) !==
          (cellOf(other.columns[name], twin) ?? column.default),
      );
    return differing
      ? [
          faultAt(
            table,
            index,
            table.definition.key?.join(' + ') || 'mtu',
            `${provider} has given "${tables.keyOf(table, index)}" otherwise`,
          ),
        ]
      : [];
  });
}

function reasonFaults(table: Table, { region }: Candidate): InputError[] {
  if (table.definition !== tables.borderValidationTable) return [];
  return tables
    .rowsOf(table as Table<typeof tables.borderValidationTable>)
    .flatMap((row) => faultsOf(() => processes.checkReason(row, region.approach === 'ntc' ? 'see' : 'balancing')));
}

/** The faults that a check throws or lists. */
function faultsOf(check: () => unknown): InputError[] {
  return [attempt(check)].flat().filter((fault) => fault instanceof InputError);
}

/** The delivery's study with the candidate in it. */
function shelfWith(candidate: Candidate, dataset: Dataset, own: Entry, stored: Stored): Shelf {
  const shelf = shelfOf(candidate.others, stored);
  shelf.set(dataset.name, [...(comesPerTso(dataset) ? (shelf.get(dataset.name) ?? []) : []), own]);
  putSettings(shelf, candidate.region, candidate.timeframe, { day: candidate.day });
  if (candidate.tso && dataset.definition) {
    const isForeign = (input: Input) =>
      input.dataset === 'cnecs' && ![candidate.provider, 'operator'].includes(input.provider);
    keepRelatedCnecs(shelf, candidate.others.filter(isForeign).map(nameInStudy));
  }
  return shelf;
}

/** Lists that came before the grid could not be placed then, so the operator hears of it now. */
function foreignCnecs({ region, others }: Candidate, study: Study, mtu: Mtu): string[] {
  const ownership = new Ownership(region, region.tsos[0], study, mtu);
  return others.flatMap((input) => {
    const tso = region.tsos.find(({ name }) => name === input.provider);
    const file = nameInStudy(input);
    if (!tso || !['cnecs', 'crac'].includes(input.dataset)) return [];
    return faultsOf(() => ownership.of(tso).ofCnecs(file, [mtu]))
      .filter(({ place }) => place?.file === file)
      .map(({ message }) => message);
  });
}

/** A fault in another provider's file may quote it. */
function messageFor({ tso, others }: Candidate, { message, place }: InputError): string {
  const isOfAnother = others.some((input) => input.provider !== tso?.name && nameInStudy(input) === place?.file);
  return tso && place && isOfAnother
    ? `it cannot be checked while ${place.file} has a fault; the operator can read the cause`
    : message;
}

function findFaults(candidate: Candidate, stored: Stored, faults: InputError[], warnings: string[]): number | null {
  const { region, tso, day, content, others } = candidate;
  const dataset = datasetNamed(candidate.dataset);
  const file = nameInStudy(candidate);
  const entry: Entry = { name: file, bytes: () => content };
  const given = shelfOf(others, stored);
  const context = ['study', 'zones'].flatMap((name) => (name === dataset.name ? [] : (given.get(name) ?? [])));
  const alone = new Study(filesOf([...context, entry]), {
    onWarning: (warning) => warnings.push(warning),
    onFault: (fault) => faults.push(fault),
  });
  if (isGrid(dataset)) processes.readGrid(alone, file);
  DOCUMENTS[dataset.name]?.(alone);
  const { definition } = dataset;
  const table = definition && alone.require(definition);
  if (dataset.name === 'study' && (alone.settings.day ?? day) !== day)
    throw new InputError(`day: the settings are for ${alone.settings.day}, not for ${day}`, { file });

  const shelf = shelfWith(candidate, dataset, table ? { name: file, table: () => table } : entry, stored);
  const files = filesOf(entriesOf(shelf));
  // The candidate is read last, so that a clash between two files points at it.
  const study = new Study({ ...files, names: files.names.toSorted((a, b) => Number(a === file) - Number(b === file)) });
  const ofDay = mtusOfDay(day, study.settings.mtuMinutes);
  const named = ofDay.filter((mtu) => (table?.columns.mtu as readonly unknown[] | undefined)?.includes(mtu));
  const mtus = table ? unique([ofDay[0], ...named]) : ofDay;
  if (table) {
    // The operator's settings may still be to come.
    faults.push(
      ...timeFaults(
        table,
        day,
        others.some((other) => other.dataset === 'study') ? study.settings.mtuMinutes : undefined,
      ),
      ...reasonFaults(table, candidate),
    );
    for (const other of definition.key ? others.filter((input) => input.dataset === dataset.name) : []) {
      const shelved = comesPerTso(dataset) && shelf.get(dataset.name)?.find(({ name }) => name === nameInStudy(other));
      faults.push(...conflicts(table, tableIn(definition, shelved || entryOf(other, stored), shelf), other.provider));
    }
  }
  if (dataset.level === 'capacity' && !processes.hasGrid(study))
    warnings.push('there is no grid model yet, so the names of its elements are not checked');
  const found =
    dataset.level === 'capacity' || dataset.level === 'market'
      ? processes.referenceFaults(study, mtus, dataset.level)
      : [];
  faults.push(...found.filter(({ place }) => place?.file === file));
  const elsewhere = found.filter(({ place }) => place?.file !== file);
  // A TSO hears nothing of what the others have sent.
  const ownFiles = others
    .filter((input) => input.provider === candidate.provider && comesPerTso(datasetNamed(input.dataset)))
    .map(nameInStudy);
  warnings.push(
    ...elsewhere
      .filter(({ place }) => !tso || (place && ownFiles.includes(place.file)))
      .map(({ message }) => `a calculation would stop at ${message}`),
  );

  const soundStudy = () => found.reduce((rest, { place }) => (place && rest.withoutRowAt(place)) ?? rest, study);
  if (isGrid(dataset) || dataset.name === 'node-zones')
    warnings.push(...foreignCnecs(candidate, soundStudy(), ofDay[0]));
  if (tso) {
    const ownership = new Ownership(region, tso, soundStudy(), ofDay[0]);
    if (table) faults.push(...ownership.ofRows(table));
    if (dataset.name === 'cnecs' || dataset.name === 'crac')
      faults.push(...faultsOf(() => ownership.ofCnecs(file, mtus)));
    if (dataset.name === 'crac') faults.push(...faultsOf(() => ownership.ofCrac(alone)));
    if (dataset.name === 'glsk') faults.push(...ownership.ofShiftKeys(file, alone));
  }
  return table?.length ?? null;
}

/** All that is wrong with a submission, by row: its cells, its day, its references, and whose its rows are. */
export function check(candidate: Candidate, stored: Stored): Verdict {
  const errors: InputError[] = [];
  const warnings: string[] = [];
  let rowCount: number | null = null;
  errors.push(...faultsOf(() => (rowCount = findFaults(candidate, stored, errors, warnings))));
  const file = nameInStudy(candidate);
  const faults = errors.map((error): Fault => {
    const { reason, place } = error;
    return place?.file === file
      ? { line: place.line ?? null, row: place.row ?? null, column: place.column ?? null, message: reason }
      : { line: null, row: null, column: null, message: messageFor(candidate, error) };
  });
  const distinct = new Map(
    faults
      .map(
        (fault) =>
          [JSON.stringify(fault.column === null ? fault : [fault.line, fault.row, fault.column]), fault] as const,
      )
      .reverse(),
  );
  const sorted = [...distinct.values()].reverse().sort((a, b) => (a.line ?? a.row ?? 0) - (b.line ?? b.row ?? 0));
  const more =
    sorted.length > MOST_FAULTS
      ? [{ line: null, row: null, column: null, message: `and ${sorted.length - MOST_FAULTS} more faults` }]
      : [];
  return { faults: [...sorted.slice(0, MOST_FAULTS), ...more], warnings: warnings.slice(0, MOST_WARNINGS), rowCount };
}
