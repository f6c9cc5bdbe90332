import { bearer, fetchOk } from './client.ts';
import type { Client } from './client.ts';

/** What a process holds with all its threads, as its own metrics say. */
export async function residentMib(client: Client, address: string): Promise<number> {
  const call = { name: 'metrics', url: `${address}/metrics`, headers: bearer(client, 'operator') };
  const bytes = Number(/^process_resident_memory_bytes (\d+)$/m.exec((await fetchOk(client, call)).text)?.[1]);
  client.check('a process tells its memory', bytes > 0, bytes);
  return bytes / 2 ** 20;
}
