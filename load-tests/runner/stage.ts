import type { Installation } from '@tieline/platform/testing/installation';
import type { Client } from '../flows/client.ts';
import { nodeClient } from './node-client.ts';

const APART = {
  publication: ['serve', '--only', 'publication'],
  operations: ['serve', '--only', 'ccc', 'rcc'],
  worker: ['worker'],
};
const TOGETHER = { all: ['serve'] };

/** The running services. */
export interface Stage {
  readonly client: Client;
  /** The address of each process, by a name. */
  readonly processes: Readonly<Record<string, string>>;
  /** What the processes have logged as errors. A client hears only that there was one. */
  loggedErrors(): string[];
  /** Kills every process without warning, and starts them anew on the same database. */
  crash(): Promise<Stage>;
}

export async function startStage(installation: Installation, isTogether: boolean): Promise<Stage> {
  const commands = Object.entries(isTogether ? TOGETHER : APART);
  const services = await Promise.all(commands.map(([, command]) => installation.start(command)));
  const processes = Object.fromEntries(commands.map(([name], at) => [name, services[at].address]));
  const { all, publication = all, operations = all } = processes;
  return {
    client: await nodeClient(installation, { publication, ccc: operations, rcc: operations }),
    processes,
    loggedErrors: () => services.flatMap(({ output }) => output.match(/^{"level":"error".*$/gm) ?? []),
    async crash() {
      await Promise.all(services.map((service) => service.stop('SIGKILL')));
      return startStage(installation, isTogether);
    },
  };
}
