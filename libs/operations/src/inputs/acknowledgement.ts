import { acknowledgementDocument, readHead, REASON_CODES } from '@tieline/formats';
import { CORE_TSOS, describePlace } from '@tieline/market';
import type { Fault, SubmissionEntity } from '@tieline/platform';
import { isDocument } from '@tieline/tables';
import { constants, gunzipSync } from 'node:zlib';

/** Gzip packs a thousandfold at most, so this unpacks to a few megabytes. */
const PACKED_HEAD_BYTES = 2 ** 12;
const LONGEST_ID = 60;
const LONGEST_PARTY = 16;

const CALCULATOR = { code: 'CCC', role: 'A55' };
const ROLE_OF_PROVIDER = new Map([
  ['operator', CALCULATOR.role],
  ['rcc', 'A44'],
]);
const SYSTEM_OPERATOR = 'A04';

/** How an uploaded ENTSO-E document names itself. It is kept apart, since a refused file is not stored. */
export function documentNameOf(name: string, content: Uint8Array): SubmissionEntity['document'] {
  if (!isDocument({ name })) return null;
  try {
    const isPacked = content[0] === 0x1f && content[1] === 0x8b;
    const start = isPacked
      ? gunzipSync(content.subarray(0, PACKED_HEAD_BYTES), { finishFlush: constants.Z_SYNC_FLUSH })
      : content;
    const fields = readHead({ name, bytes: start })?.fields;
    const [id, revision] = ['mRID', 'revisionNumber'].map((field) => fields?.get(field) ?? '');
    return id !== '' && id.length <= LONGEST_ID ? { id, revision: /^\d{1,3}$/.exec(revision)?.[0] } : null;
  } catch {
    // The check of the submission says what is wrong with it.
    return null;
  }
}

function textOf(file: string, { line, row, column, message }: Fault): string {
  return `${describePlace({ file, line: line ?? undefined, row: row ?? undefined, column: column ?? undefined })}: ${message}`;
}

/** The answer to a submission as ENTSO-E's document. It is the same whenever it is asked for. */
export function acknowledgementOf(submission: SubmissionEntity): string {
  const { id, provider, fileName, dataset, version, faults, warnings, late } = submission;
  const verdict =
    version === null
      ? { code: REASON_CODES.rejected }
      : { code: REASON_CODES.accepted, text: `version ${version} of ${dataset}` };
  const eic = CORE_TSOS.find(({ name }) => name === provider)?.eic;
  return acknowledgementDocument({
    id: `submission-${id}`,
    created: submission.receivedAt,
    sender: CALCULATOR,
    receiver: {
      code: eic ?? provider.slice(0, LONGEST_PARTY).replace(/\p{Cs}$/u, ''),
      role: ROLE_OF_PROVIDER.get(provider) ?? SYSTEM_OPERATOR,
    },
    received: { title: fileName, ...submission.document },
    reasons: [
      verdict,
      ...faults.map((fault) => ({
        code: late ? REASON_CODES.late : REASON_CODES.fault,
        text: textOf(fileName, fault),
      })),
      ...warnings.map((text) => ({ code: REASON_CODES.warning, text })),
    ],
  });
}
