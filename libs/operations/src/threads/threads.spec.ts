import { packResults, UnreadableResultError } from '@tieline/platform/packing';
import { pricesTable, tableOf } from '@tieline/tables';
import { afterAll, expect, it } from 'vitest';
import { isFinal } from '../calculations/ending';
import { Threads } from './threads';

const [{ packed }] = packResults(tableOf(pricesTable, []));
const ofFormatTwo = Uint8Array.from(packed, (byte, at) => (at === 4 ? 2 : byte));
const entry = new URL('../../../../dist/worker-thread.js', import.meta.url);
const threads = new Threads({ store: { packed: async () => [ofFormatTwo] } }, entry, 1);

afterAll(() => threads.close());

it.each([
  ['prices', /^the table prices is stored in format 2, .*; upgrade Tieline$/],
  ['novelties', /^the stored table novelties is unknown to this release; upgrade Tieline$/],
])("a thread refuses a later release's %s, and no run would try again", async (name, message) => {
  const source = { runId: 1, tables: [name] };
  const error = await threads.run('compare', [source, source]).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnreadableResultError);
  expect([error.message, isFinal(error)]).toEqual([expect.stringMatching(message), true]);
});
