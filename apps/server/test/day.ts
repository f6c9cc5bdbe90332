import { Database, readEnvironment } from '@tieline/platform';
import { SMALL_DAY } from '@tieline/platform/testing';
import type { Installation, RunningService } from '@tieline/platform/testing';
import { expect } from 'vitest';
import { PATIENTLY } from './observe';

export const DELIVERY = '{ region: "core", day: "2026-06-17" }';

/** The small day at one CCC, as its operator and its TSOs act on it. */
export class Day {
  constructor(
    private readonly installation: Installation,
    public service: RunningService,
  ) {}

  async as(provider = 'operator') {
    const { installation } = this;
    const token = await (provider === 'operator' ? installation.token(provider) : installation.token('tso', provider));
    return this.service.client('/ccc/graphql', token);
  }

  async ask(query: string) {
    return (await this.as()).ask(query);
  }

  /** The whole answer. */
  async submit(provider: string, file: { name: string; text?: string; base64?: string }) {
    return (await this.as(provider)).send(
      `mutation ($file: File!) { submitFile(delivery: ${DELIVERY}, file: $file) {
        ... on Acknowledgement { submission { id version sha256 } } ... on Rejection { faults { message } } } }`,
      { file },
    );
  }

  /** What the capacities need. Gives the acknowledgements. */
  async submitAll() {
    const acknowledged = [];
    for (const [provider, files] of Object.entries(SMALL_DAY)) {
      for (const [name, text] of Object.entries(files).filter(([own]) => !/bids|demand/.test(own))) {
        const answer = await this.submit(provider, { name, text });
        expect(answer).toMatchObject({ data: { submitFile: { submission: { version: 1 } } } });
        acknowledged.push(answer.data.submitFile.submission);
      }
    }
    return acknowledged;
  }

  /** In the order of their arrival. */
  async submissions() {
    return (await this.ask(`{ submissions(delivery: ${DELIVERY}) { id version sha256 } }`)).submissions.reverse();
  }

  async startRun(delivery = DELIVERY): Promise<number> {
    return (await this.ask(`mutation { startRun(delivery: ${delivery}, process: day_ahead) { id } }`)).startRun.id;
  }

  async run(id: number) {
    return (await this.ask(`{ run(id: ${id}) { status attempts error } }`)).run;
  }

  async ending(id: number) {
    await expect.poll(async () => (await this.run(id)).status, PATIENTLY).not.toMatch(/queued|running/);
    return this.run(id);
  }

  async atcs(id: number) {
    return (await this.ask(`{ run(id: ${id}) { rows(table: "atc") { rows } } }`)).run.rows.rows;
  }
}

/** Behind the services' backs. The embedded database must be free. */
export async function inDatabase<Result>(
  { env }: Installation,
  act: (manager: Database['manager']) => Promise<Result>,
): Promise<Result> {
  const database = new Database(readEnvironment(env).database);
  await database.open();
  return act(database.manager).finally(() => database.close());
}

/** On PostgreSQL: no run, or no share, can store its results meanwhile, so whatever happens then happens in mid-run. */
export function whileResultsAreHeld<Result>(
  installation: Installation,
  act: (untilTheyWait: (count?: number) => Promise<void>) => Promise<Result>,
  table: 'run_result' | 'share_piece' = 'run_result',
): Promise<Result> {
  return inDatabase(installation, (manager) =>
    manager.transaction(async (own) => {
      await own.query(`LOCK TABLE ${table} IN SHARE MODE`);
      const waiting = () =>
        own.query(`SELECT FROM pg_locks WHERE relation = '${table}'::regclass AND NOT granted
                   AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`);
      return act((count = 1) => expect.poll(waiting, PATIENTLY).toHaveLength(count));
    }),
  );
}
