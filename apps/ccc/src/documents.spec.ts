import { bid, bidDocument, firstHour, offer, readAcknowledgement } from '@tieline/formats/testing';
import { Installation, playersOn } from '@tieline/platform/testing';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';

const key = { region: 'core', day: '2026-06-17' };
const SUBMIT = `mutation ($key: DeliveryKey!, $file: File!) { submitFile(delivery: $key, file: $file) {
  ... on Acknowledgement { submission { id rowCount } } ... on Rejection { submissionId } } }`;
let installation, service, players;

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  players = await playersOn(installation, service);
  await players.submitAll(key);
});
afterAll(() => installation.remove());

async function send(text) {
  const file = { name: 'reserve-bids.xml.gz', base64: gzipSync(text).toString('base64') };
  return (await players.ccc('Elia').ask(SUBMIT, { key, file })).submitFile;
}
const get = (id, name) =>
  service.get(`/ccc/submissions/${id}/acknowledgement.xml`, { authorization: `Bearer ${players.tokens[name]}` });
const answerTo = async (id) =>
  readAcknowledgement({ name: 'answer', bytes: new Uint8Array(await (await get(id, 'Elia')).arrayBuffer()) });

test("takes a document in the day's MTUs, and acknowledges it to its sender only", async () => {
  await players.submit('operator', key, 'study.json', '{ "mtuMinutes": 15 }');
  const { submission } = await send(bidDocument(bid('hourly')));
  expect(submission.rowCount).toBe(4);
  expect(await answerTo(submission.id)).toMatchObject({
    receiver: { code: '10X1001A1001A094', role: 'A04' },
    received: { id: 'synthetic', revision: '2', title: 'reserve-bids.xml.gz' },
    reasons: [{ code: 'A01', text: 'version 2 of reserve-bids' }],
  });
  expect((await get(submission.id, 'RTE')).status).toBe(404);
});

test('a rejection names the document and each fault, with its text intact', async () => {
  const { submissionId } = await send(
    bidDocument(bid('a&lt;b', { linkedBidsIdentification: 'L' }, firstHour(offer(1, 1)))),
  );
  expect(await answerTo(submissionId)).toMatchObject({
    received: { id: 'synthetic' },
    reasons: [
      { code: 'A02' },
      { code: '999', text: expect.stringContaining('line 2: series "a<b": Tieline cannot honour') },
    ],
  });
});
