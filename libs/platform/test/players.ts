import { expect, vi } from 'vitest';
import type { Installation } from './installation';
import type { RunningService } from './running-service';
import { SMALL_DAY } from './small-day';

const RECEIPT = `... on Acknowledgement { submission { id version warnings rowCount } }
  ... on Rejection { late faults { line row column message } }`;
const STATE = 'stage byHand isFirm notices { kind message } currentRuns { id process status fallback error }';
export const PATIENTLY = { timeout: 60_000, interval: 100 };

/** The providers of the small day, and what they do over HTTP. */
export async function playersOn(installation: Installation, service: RunningService) {
  const tokens = {};
  for (const name of Object.keys(SMALL_DAY)) {
    tokens[name] = await (name === 'operator' || name === 'rcc'
      ? installation.token(name)
      : installation.token('tso', name));
  }
  const ccc = (name: string) => service.client('/ccc/graphql', tokens[name]);
  const rcc = (name = 'rcc') => service.client('/rcc/graphql', tokens[name]);

  const submit = async (name: string, delivery, fileName: string, text: string) => {
    const mutation = `mutation ($delivery: DeliveryKey!, $file: File!) { submitFile(delivery: $delivery, file: $file) { ${RECEIPT} } }`;
    return (await ccc(name).ask(mutation, { delivery, file: { name: fileName, text } })).submitFile;
  };
  const stateOf = async (key) =>
    (await ccc('operator').ask(`query ($key: DeliveryKey!) { delivery(key: $key) { ${STATE} } }`, { key })).delivery;
  const runOf = async (key, process: string) => (await stateOf(key)).currentRuns.find((run) => run.process === process);
  const act = (field: string, key, more = '') =>
    ccc('operator').ask(`mutation ($key: DeliveryKey!) { ${field}(delivery: $key ${more}) { stage } }`, { key });
  const ended = async (id: number) => {
    const read = async () => (await ccc('operator').ask(`{ run(id: ${id}) { id status error attempts } }`)).run;
    await vi.waitFor(async () => expect((await read()).status).not.toMatch(/queued|running/), PATIENTLY);
    return read();
  };
  return {
    ...{ tokens, ccc, rcc, submit, stateOf, runOf, act, ended },
    /** The operator's files first, then all TSOs at once. */
    async submitAll(delivery, except: readonly string[] = []) {
      const send = async (name: string) => {
        for (const [fileName, text] of Object.entries<string>(SMALL_DAY[name])) {
          if (!except.includes(name) && !except.includes(fileName))
            expect(await submit(name, delivery, fileName, text)).toHaveProperty('submission');
        }
      };
      await send('operator');
      await Promise.all(['Elia', 'RTE', 'TenneT BV'].map(send));
    },
    reaches: (key, stage: string) => expect.poll(async () => (await stateOf(key)).stage, PATIENTLY).toBe(stage),
    /** The run of a process that a delivery has taken, once it has succeeded. */
    async succeeded(key, process: string) {
      await expect.poll(async () => (await runOf(key, process))?.status, PATIENTLY).toMatch(/succeeded|failed/);
      const run = await runOf(key, process);
      expect(run.error).toBeNull();
      return run;
    },
    rowsOf: async (id: number, table: string, more = '', name = 'operator') =>
      (await ccc(name).ask(`{ run(id: ${id}) { rows(table: "${table}", first: 5000 ${more}) { rows } } }`)).run.rows
        .rows,
  };
}
