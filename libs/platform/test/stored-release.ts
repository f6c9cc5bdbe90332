// What the tool that writes a release's fixture shares with the test that opens it. See docs/stored-data.md.
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RunningService } from './running-service';

const PATIENCE_MS = 120_000;

/** All that decides whether a PostgreSQL opens a data folder. */
export const FOLDER_FORMAT = `SELECT current_setting('server_version_num')::integer / 10000 AS major, pg_control_version,
  catalog_version_no, max_data_alignment, database_block_size, blocks_per_segment, wal_block_size,
  max_identifier_length, max_index_columns, max_toast_chunk_size, large_object_chunk_size, float8_pass_by_value
  FROM pg_control_system(), pg_control_init()`;

/** A table as rows and JSON as values, so that a later release may add columns and keys. Other files are exact. */
function contentOf(name: string, bytes: Uint8Array) {
  if (name.endsWith('.zip'))
    return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([own, file]) => [own, contentOf(own, file)]));
  if (name.endsWith('.csv')) return parse(Buffer.from(bytes), { columns: true, bom: true });
  if (name.endsWith('.json')) return JSON.parse(Buffer.from(bytes).toString());
  return createHash('sha256').update(bytes).digest('hex');
}

/** The data of a query, or the content of a download. */
export async function answerOf(service: RunningService, token: string | undefined, path: string, query?: string) {
  if (query) return service.client(path, token).ask(query);
  const response = await service.get(path, token ? { authorization: `Bearer ${token}` } : {});
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  return contentOf(path.split('?')[0], new Uint8Array(await response.arrayBuffer()));
}

/** The first thing that `look` finds. */
export async function until(what: string, look: () => Promise<unknown>) {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(200)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`${what} has not come about`);
}

/** Takes a delivery by hand to its publication, and waits for the runs that follow it. */
export async function publishByHand(service: RunningService, tokens: Record<string, string>, key: object) {
  const [ccc, rcc] = [service.client('/ccc/graphql', tokens.operator), service.client('/rcc/graphql', tokens.rcc)];
  const STATE = 'stage currentRuns { id process status error }';
  await until(`the publication of ${JSON.stringify(key)}`, async () => {
    const { delivery } = await ccc.ask(`query ($key: DeliveryKey!) { delivery(key: $key) { ${STATE} } }`, { key });
    const { stage, currentRuns } = delivery;
    const failed = currentRuns.find(({ status }) => status === 'failed');
    if (failed) throw new Error(`${failed.process} has failed: ${failed.error}`);
    if (currentRuns.some(({ status }) => status !== 'succeeded')) return false;
    if (stage === 'published') return true;
    const allocation = currentRuns.find(({ process }) => process === 'allocate');
    // A refusal means that the stage has moved on meanwhile, or waits for a run.
    await (stage === 'confirmation'
      ? rcc.send(`mutation { confirmAllocation(runId: ${allocation.id}) { stage } }`)
      : ccc.send(`mutation ($key: DeliveryKey!) { advance(delivery: $key, from: ${stage}) { stage } }`, { key }));
    return false;
  });
}
