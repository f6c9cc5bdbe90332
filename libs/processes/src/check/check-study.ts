import { attempt, compareText, InputError } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { StudyFiles, StudyOptions, Table, TableDefinition } from '@tieline/tables';
import { SHORTEST_MTU_MINUTES } from '../domain';
import { cracsOf, glsksOf, hubConfigurationOf, mtusOfDocuments, referenceProgrammesOf } from '../inputs/documents';
import { referenceFaults } from './faults';

const { Study, TABLES } = tables;
type Study = tables.Study;

const DOCUMENT_READERS = [cracsOf, glsksOf, referenceProgrammesOf, hubConfigurationOf];

/** These hold earlier days, whose MTUs may be of another length. */
const HISTORIES: readonly TableDefinition[] = [tables.actualEnergyBidsTable];

class Faults {
  private readonly found = new Map<string, InputError>();

  readonly add = (fault: InputError): void => void this.found.set(fault.message, fault);

  attempt<Result>(work: () => Result): Result | undefined {
    const outcome = attempt(work);
    if (!(outcome instanceof InputError)) return outcome;
    this.add(outcome);
    return undefined;
  }

  table(): Table<typeof tables.faultsTable> {
    const rows = [...this.found.values()].map(({ place, reason }) => ({
      file: place?.file ?? null,
      line: place?.line ?? null,
      row: place?.row ?? null,
      column: place?.column ?? null,
      reason,
    }));
    const numberOf = ({ line, row }: (typeof rows)[number]) => line ?? row ?? 0;
    rows.sort((a, b) => compareText(a.file ?? '', b.file ?? '') || numberOf(a) - numberOf(b));
    return tables.tableOf(tables.faultsTable, rows);
  }
}

function checkDay(study: Study, faults: Faults): void {
  const readable = TABLES.filter((definition) => faults.attempt(() => study.parts(definition).length > 0));
  for (const read of DOCUMENT_READERS) faults.attempt<unknown>(() => read(study));
  // As in `domain`, a domain alone may have MTUs of any length.
  const isDomainAlone = study.has(tables.constraintsTable) && !study.has(tables.energyBidsTable);
  const minutes = isDomainAlone ? SHORTEST_MTU_MINUTES : study.settings.mtuMinutes;
  const dated = readable
    .filter((definition) => !HISTORIES.includes(definition))
    .filter((definition) => faults.attempt(() => study.mtus([definition], { minutes })));
  const otherwise = faults.attempt(() => mtusOfDocuments(study));
  const mtus = faults.attempt(() => study.mtus(dated, { minutes, otherwise })) ?? [];
  faults.attempt(() => referenceFaults(study, mtus, 'study').forEach(faults.add));
}

/** Every fault that shows without a calculation, by file and line. Warnings go to `onWarning`. */
export function checkStudy(
  files: StudyFiles,
  options: Pick<StudyOptions, 'onWarning' | 'singleFile'> = {},
): Table<typeof tables.faultsTable> {
  const faults = new Faults();
  const open = (more: StudyOptions = {}) => new Study(files, { ...options, ...more, onFault: faults.add });
  // With faulty settings the tables are still checked, under the defaults.
  const study = faults.attempt(open) ?? faults.attempt(() => open({ settings: tables.readSettings(undefined) }));
  if (!study) return faults.table();
  faults.attempt(() => study.warnOfUnknownTables());
  const days = [...(files.days?.keys() ?? [])];
  if (days.length === 0) faults.attempt(() => checkDay(study, faults));
  for (const day of days) faults.attempt(() => checkDay(study.onDay(day), faults));
  return faults.table();
}
