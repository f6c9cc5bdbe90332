import { ask, bearer, fetchOk, REGION } from './client.ts';
import type { Client } from './client.ts';

export interface Upload {
  /** A TSO's name, `operator` or `rcc`. */
  readonly provider: string;
  readonly name: string;
  readonly text: string;
  /** What its acknowledgement must count. */
  readonly rowCount?: number;
}

export interface Submission {
  readonly id: number;
  readonly version: number | null;
  readonly sha256: string;
  readonly rowCount: number | null;
}

const SUBMISSION = 'id version sha256 rowCount';
const RECEIPT = `... on Acknowledgement { submission { ${SUBMISSION} } } ... on Rejection { faults { line message } }`;
const AS_PROVIDER = `mutation ($day: Day!, $file: File!) {
  receipt: submitFile(delivery: { region: "${REGION}", day: $day }, file: $file) { ${RECEIPT} } }`;
const AS_RCC = `mutation ($day: Day!, $file: File!) {
  receipt: submitActualBids(region: "${REGION}", day: $day, file: $file) { ${RECEIPT} } }`;

export async function submit(client: Client, day: string, upload: Upload): Promise<Submission> {
  const { provider, name, text, rowCount } = upload;
  const { receipt } = await ask<{ receipt: { submission: Submission } }>(client, {
    name: 'submit',
    as: provider,
    ...(provider === 'rcc' ? { service: 'rcc', query: AS_RCC } : { service: 'ccc', query: AS_PROVIDER }),
    variables: { day, file: { name, text } },
  });
  client.check('a submission is acknowledged', 'submission' in receipt, [provider, name, receipt]);
  const { submission } = receipt;
  const isOfFile = submission.sha256 === client.sha256(text) && (!rowCount || submission.rowCount === rowCount);
  client.check('an acknowledgement has the digest and the rows of its file', isOfFile, [provider, name, submission]);
  return submission;
}

export async function submitAll(client: Client, day: string, uploads: readonly Upload[]): Promise<void> {
  for (const upload of uploads) await submit(client, day, upload);
}

/** A provider has sent each of these files once. The service must hold exactly them, byte for byte. */
export async function verifyStored(client: Client, day: string, uploads: readonly Upload[]): Promise<void> {
  const [{ provider }] = uploads;
  const { submissions } = await ask<{ submissions: (Submission & { fileName: string })[] }>(client, {
    name: 'verify',
    service: 'ccc',
    as: provider,
    query: `query ($day: Day!, $provider: String!) {
      submissions(delivery: { region: "${REGION}", day: $day }, provider: $provider) { fileName ${SUBMISSION} } }`,
    variables: { day, provider },
  });
  const isOnceEach = submissions.length === uploads.length && submissions.every(({ version }) => version === 1);
  client.check('each file is stored once', isOnceEach, submissions);
  for (const { id, fileName } of submissions) {
    const url = `${client.addresses.ccc}/ccc/submissions/${id}`;
    const { text } = await fetchOk(client, { name: 'verify', url, headers: bearer(client, provider) });
    const sent = uploads.find(({ name }) => name === fileName);
    client.check('a stored file is the one that was sent', text === sent?.text, [provider, fileName]);
  }
}

/** Blank lines make it a new version of the same rows. */
export function resubmit(client: Client, day: string, upload: Upload, round: number): Promise<Submission> {
  return submit(client, day, { ...upload, text: upload.text + '\n'.repeat(1 + (round % 2)) });
}
