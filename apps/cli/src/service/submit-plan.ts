import { dayOf, groupBy, looseName, range, unique } from '@tieline/market';
import type { InputError } from '@tieline/market';
import { comesPerTso, datasetOfFile, mayProvide, uploadsOf } from '@tieline/operations';
import type { Dataset, StudyUpload } from '@tieline/operations';
import type { Role, Timeframe } from '@tieline/platform';
import { cellOf, csvBytes, openFile, selectRows, splitName, Study } from '@tieline/tables';
import type { StudyFiles } from '@tieline/tables';
import { joinUploads } from './join-uploads';

export interface Sender {
  readonly role: Role;
  /** What a TSO may be called at the end of a file's name. */
  readonly names: readonly string[];
}

export interface PlannedUpload extends StudyUpload {
  /** The files of the study that it is made of. */
  readonly sources: readonly string[];
}

export interface Plan {
  readonly uploads: readonly PlannedUpload[];
  readonly leftOut: readonly { file: string; reason: string }[];
  /** Of the tables that had to be read here, to be joined or split. With any, nothing may be sent. */
  readonly faults: readonly InputError[];
}

const PROVIDERS: Partial<Record<Role, string>> = { tso: 'the TSOs', operator: 'the operator', rcc: 'the RCC' };

/** The `apg` of `cnecs-apg.csv`. Empty for `cnecs.csv`. */
function suffixOf(file: string, dataset: Dataset): string {
  return comesPerTso(dataset) ? looseName(splitName(file).stem).slice(looseName(dataset.name).length) : '';
}

/** Why a file is not sent, if it is not. */
function reasonAgainst(file: string, all: readonly string[], { role, names }: Sender, timeframe: Timeframe) {
  const dataset = datasetOfFile(file);
  if (!dataset) return 'it is no data set of the service';
  if (!mayProvide(role, dataset)) return `it comes from ${PROVIDERS[dataset.provider]}`;
  if (timeframe !== 'day-ahead' && dataset.level !== 'region' && dataset.level !== 'capacity')
    return 'it belongs to the timeframe day-ahead';
  const isOwn = (name: string) => names.some((own) => looseName(own) === suffixOf(name, dataset));
  if (role !== 'tso' || isOwn(file)) return undefined;
  if (suffixOf(file, dataset) !== '') return `its name is not that of ${names[0]}`;
  const own = all.find((name) => datasetOfFile(name) === dataset && isOwn(name));
  return own && `${names[0]} has its own ${own}`;
}

/** The service takes settings only for the day that they name. */
function settingsFor(upload: StudyUpload, { files }: Study): StudyUpload {
  const text = new TextDecoder().decode(openFile(files, upload.fileName).bytes);
  const { day, mtus } = new Study({ ...files, names: [upload.fileName] }).settings;
  const ofDay = mtus?.filter((mtu) => dayOf(mtu) === upload.day);
  if ((day ?? upload.day) === upload.day && ofDay?.length === mtus?.length) return upload;
  const settings = { ...(JSON.parse(text) as object), day: upload.day, mtus: ofDay?.length ? ofDay : undefined };
  return { ...upload, content: Buffer.from(JSON.stringify(settings)) };
}

/** A table beside the day folders serves them all, and each day gets its own rows. */
function rowsOfDay(upload: StudyUpload, study: Study, keepsNone: boolean): StudyUpload {
  const table = upload.dataset.definition && study.table(upload.dataset.definition);
  const rows = range(table?.length ?? 0).filter((index) => {
    const mtu = cellOf(table?.columns.mtu, index);
    return typeof mtu !== 'string' || dayOf(mtu) === upload.day;
  });
  // A study of one day whose table has no row for it is a slip, which the service will name.
  if (!table || rows.length === table.length || (rows.length === 0 && !keepsNone)) return upload;
  const content = Buffer.concat([...csvBytes(selectRows(table, rows))]);
  return { ...upload, fileName: `${splitName(upload.fileName).stem}.csv`, content };
}

/** What a sender's role may send of a study, in order, with one upload for each day and data set. */
export function planOf(files: StudyFiles, days: readonly string[], sender: Sender, timeframe: Timeframe): Plan {
  const faults = new Map<string, InputError>();
  const leftOut = new Map<string, string>();
  const planned = new Map<string, PlannedUpload>();
  const whole = new Study(files);
  const options = { settings: whole.settings, onFault: (fault: InputError) => void faults.set(fault.message, fault) };

  for (const day of days) {
    const ofDay = whole.onDay(day).files;
    for (const file of ofDay.names) {
      const reason = reasonAgainst(file, ofDay.names, sender, timeframe);
      if (reason) leftOut.set(file, reason);
    }
    const names = ofDay.names.filter((file) => !reasonAgainst(file, ofDay.names, sender, timeframe));
    // The zones table may give the codes that the others use, whoever sends it.
    const zones = ofDay.names.filter((file) => datasetOfFile(file)?.name === 'zones');
    const study = new Study({ ...ofDay, names: unique([...zones, ...names]) }, options);
    const read = ({ fileName, content, dataset }: StudyUpload) =>
      new Study(
        {
          names: dataset.name === 'zones' ? [fileName] : [...zones, fileName],
          read: (name) => (name === fileName ? content : ofDay.read(name)),
        },
        options,
      );
    const prepare = (upload: StudyUpload) => {
      if (upload.dataset.name === 'study') return settingsFor(upload, study);
      const isShared = Boolean(files.days?.size) && files.names.includes(upload.fileName);
      // The list of aFRR tenders is published for months at a time.
      const isList = upload.dataset.name === 'reserve-demand' && splitName(upload.fileName).extension === 'xlsx';
      return (isShared || isList) && upload.dataset.dueBy !== null ? rowsOfDay(upload, read(upload), isShared) : upload;
    };
    const uploads = uploadsOf(study, day).filter(({ dataset }) => mayProvide(sender.role, dataset));
    for (const [key, own] of groupBy(uploads, (upload) => `${upload.day} ${upload.dataset.name}`)) {
      // A day's own file goes before the rows that another day's file has for it.
      if (own[0].day !== day && planned.has(key)) continue;
      planned.delete(key);
      planned.set(key, { ...joinUploads(own.map(prepare), read), sources: own.map(({ fileName }) => fileName) });
    }
  }
  const byDay = groupBy([...planned.values()], ({ day }) => day);
  return {
    uploads: [...byDay.keys()].sort().flatMap((day) => byDay.get(day) ?? []),
    leftOut: [...leftOut].map(([file, reason]) => ({ file, reason })),
    faults: [...faults.values()],
  };
}
