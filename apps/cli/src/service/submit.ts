import { describePlace, didYouMean, InputError, looseName, unique } from '@tieline/market';
import type { RegionDefinition } from '@tieline/operations';
import type { DeliveryKey, Fault, Role, Timeframe } from '@tieline/platform';
import { corridorsTable, splitName, Study, studyFilesAt } from '@tieline/tables';
import { gzipSync } from 'node:zlib';
import { dayFrom } from '../flags';
import { RequestRefused, ServiceClient } from './service-client';
import type { ServiceOptions } from './service-client';
import { planOf } from './submit-plan';
import type { PlannedUpload, Sender } from './submit-plan';
import { counted } from '../summaries/text-table';
import { print, showStatus } from '../terminal';

const GZIP_FROM_BYTES = 256 * 1024;

const WHO = '{ me { role tso } regions { definition timeframes } }';
const BY_HAND = 'mutation ($key: DeliveryKey!) { driveByHand(delivery: $key) { byHand } }';
const SUBMIT = `mutation ($key: DeliveryKey!, $file: File!, $dataset: String) {
  submitFile(delivery: $key, file: $file, dataset: $dataset) {
    ... on Acknowledgement { submission { id version rowCount warnings } }
    ... on Rejection { late faults { line row column message } }
  }
}`;

export interface SubmitOptions extends ServiceOptions {
  readonly region?: string;
  readonly day?: string;
  readonly timeframe: Timeframe;
  readonly byHand?: boolean;
  readonly json?: boolean;
}

interface Who {
  readonly me: { role: Role; tso: string | null };
  readonly regions: readonly { definition: RegionDefinition; timeframes: readonly string[] }[];
}

type Receipt =
  | { readonly submission: { id: number; version: number; rowCount: number | null; warnings: readonly string[] } }
  | { readonly late: boolean; readonly faults: readonly Fault[] };

type Outcome = { readonly day: string; readonly dataset: string; readonly files: readonly string[] } & Receipt;

const inGraphql = (key: DeliveryKey) => ({ ...key, timeframe: key.timeframe.replaceAll('-', '_') });

function daysOf({ files, settings }: Study, day: string | undefined): string[] {
  const days = unique([...(files.days?.keys() ?? []), ...(settings.day ? [settings.day] : [])]).sort();
  if (day === undefined && days.length === 0)
    throw new InputError('the study names no day; give --day, or "day" in study.json');
  return day === undefined ? days : [day];
}

function regionOf({ me, regions }: Who, study: Study, { region, timeframe }: SubmitOptions): RegionDefinition {
  const codes = regions.map(({ definition }) => definition.code);
  const likely = study.settings.region ?? (study.has(corridorsTable) ? 'see' : 'core');
  const code = region ?? (codes.length === 1 ? codes[0] : likely);
  const found = regions.find(({ definition }) => definition.code === code);
  if (!found) {
    const known = codes.length > 0 ? `; --region takes ${codes.join(', ')}` : '';
    throw new InputError(`${me.tso ?? 'the service'} has no region "${code}"${didYouMean(code, codes) || known}`);
  }
  if (!found.timeframes.includes(timeframe.replaceAll('-', '_')))
    throw new InputError(`--timeframe: ${found.definition.name} has no ${timeframe}`);
  return found.definition;
}

/** A TSO's files bear its name, its control area, or its zone where it is the only one. */
function senderOf({ role, tso }: Who['me'], { tsos }: RegionDefinition): Sender {
  const own = tsos.find(({ name }) => looseName(name) === looseName(tso ?? ''));
  if (!own) return { role, names: [] };
  const isAlone = tsos.filter(({ zone }) => zone === own.zone).length === 1;
  return { role, names: [own.name, own.controlArea ?? [], isAlone ? own.zone : []].flat() };
}

function fileOf({ fileName: inStudy, content, dataset }: PlannedUpload) {
  const { stem, extension } = splitName(inStudy);
  // A sheet goes as a file of its own.
  const fileName = inStudy.endsWith(']') ? `${stem}.${extension}` : inStudy;
  const packs =
    content.length >= GZIP_FROM_BYTES && extension !== 'xlsx' && !(content[0] === 0x1f && content[1] === 0x8b);
  // A file that the grids table names must keep that name.
  const name = packs && !dataset.name.startsWith('grid:') ? `${fileName}.gz` : fileName;
  return { name, base64: (packs ? gzipSync(content) : Buffer.from(content)).toString('base64') };
}

async function send(client: ServiceClient, key: DeliveryKey, upload: PlannedUpload): Promise<Outcome> {
  const about = { day: upload.day, dataset: upload.dataset.name, files: upload.sources };
  try {
    const variables = { key: inGraphql(key), file: fileOf(upload), dataset: upload.dataset.name };
    return { ...about, ...(await client.ask<{ submitFile: Receipt }>(SUBMIT, variables)).submitFile };
  } catch (error) {
    if (!(error instanceof RequestRefused)) throw error;
    return { ...about, late: false, faults: [{ line: null, row: null, column: null, message: error.message }] };
  }
}

function describe(outcome: Outcome, { fileName }: PlannedUpload): string {
  const subject = `${outcome.day} ${outcome.files.join(' + ')}`;
  if ('submission' in outcome) {
    const { id, version, rowCount, warnings } = outcome.submission;
    const rows = rowCount === null ? '' : `, ${counted(rowCount, 'row')}`;
    const lines = warnings.map((warning) => `\n  warning: ${warning}`);
    return `${subject}: accepted as version ${version}${rows} (submission ${id})${lines.join('')}`;
  }
  const file = outcome.files.length > 1 ? `the joined ${fileName}` : outcome.files[0];
  const lines = outcome.faults.map(({ line, row, column, message }) => {
    const place = { file, line: line ?? undefined, row: row ?? undefined, column: column ?? undefined };
    return `\n  ${(line ?? row ?? column) === null ? '' : `${describePlace(place)}: `}${message}`;
  });
  return `${subject}: refused${lines.join('')}`;
}

function refusalOf(outcomes: readonly Outcome[], role: Role, byHand: boolean | undefined): InputError | undefined {
  const refused = outcomes.filter((outcome) => 'faults' in outcome);
  if (refused.length === 0) return undefined;
  const takeOver =
    role === 'operator'
      ? 'Add --by-hand to take the day out of the timetable.'
      : 'The operator can take the day out of the timetable, with --by-hand or driveByHand.';
  const advice = ` The gate has closed. ${byHand ? '' : `${takeOver} `}A day that has left the stage needs the operator's reopen.`;
  const count = `${refused.length} of ${counted(outcomes.length, 'submission')} refused.`;
  return new InputError(count + (refused.some(({ late }) => late) ? advice : ''));
}

export async function submitStudy(path: string, options: SubmitOptions): Promise<void> {
  const { timeframe, byHand, json } = options;
  const study = new Study(studyFilesAt(path));
  const days = daysOf(study, dayFrom('--day', options.day));
  const client = new ServiceClient(options);
  showStatus(`asking ${options.url}`);
  const who = await client.ask<Who>(WHO);
  const { role, tso } = who.me;
  if (role === 'regulator') throw new InputError('the role regulator reads, and submits nothing');
  if (byHand && role !== 'operator')
    throw new InputError(`--by-hand is for the operator, and this is the role ${role}`);
  const region = regionOf(who, study, options);
  showStatus(`reading ${path}`);
  const { uploads, leftOut, faults } = planOf(study.files, days, senderOf(who.me, region), timeframe);
  if (faults.length > 0)
    throw new InputError(`nothing was sent:${faults.map(({ message }) => `\n  ${message}`).join('')}`);

  const say = (text: string) => json || print(`${text}\n`);
  const keyOn = (day: string) => ({ region: region.code, day, timeframe });
  const outcomes: Outcome[] = [];
  say(`Sending ${timeframe} of ${region.code} as ${tso ?? role}.`);
  for (const { file, reason } of leftOut) say(`${file}: left out, since ${reason}`);
  try {
    if (uploads.length === 0)
      throw new InputError(`the study has nothing that ${tso ?? role} may send`, { file: path });
    for (const day of byHand ? days : []) {
      await client.ask(BY_HAND, { key: inGraphql(keyOn(day)) });
      say(`${day} is driven by hand from now on.`);
    }
    for (const upload of uploads) {
      showStatus(`sending ${outcomes.length + 1} of ${uploads.length}: ${upload.day} ${upload.fileName}`);
      const outcome = await send(client, keyOn(upload.day), upload);
      outcomes.push(outcome);
      say(describe(outcome, upload));
    }
  } finally {
    // Also after a break, so that the caller knows what has been acknowledged.
    if (json) print(`${JSON.stringify({ region: region.code, timeframe, sent: outcomes, leftOut })}\n`);
  }
  const refusal = refusalOf(outcomes, role, byHand);
  if (refusal) throw refusal;
  say(`${counted(outcomes.length, 'submission')} accepted.`);
}
