import { InputError } from '@tieline/market';
import { CALCULATION_QUEUE, Operations } from '@tieline/operations';
import {
  describeLocation,
  listen,
  messageOf,
  ProcessContext,
  readEnvironment,
  Readiness,
  shutdownSignal,
} from '@tieline/platform';
import { once } from 'node:events';
import { productVersion, SERVICE_NAMES, WORKER_ENTRY } from './bundle';
import type { ServiceName } from './bundle';
import { playExample } from './example/example';
import { trialLinks } from './example/trial-links';
import { createHost } from './host';
import { keepRetention } from './retention';
import { keepTimetable } from './timetable';

/** A stop hangs on a database that is silent. Nothing is lost by ending there: leases run out. */
const LONGEST_STOP_MS = 25_000;

export interface ServeOptions {
  /** The services of this process, which then calculates nothing. */
  readonly only?: readonly ServiceName[];
}

/** Resolves once the process listens and its database is open. It then runs until a signal. */
async function start(env: NodeJS.ProcessEnv, names: readonly ServiceName[], calculates: boolean): Promise<void> {
  const settings = readEnvironment(env);
  const isWhole = calculates && names.length === SERVICE_NAMES.length;
  if (!isWhole && 'folder' in settings.database) {
    throw new InputError(
      'the embedded database serves one process; set DATABASE_URL to run services and workers apart',
    );
  }
  const context = new ProcessContext(settings, productVersion());
  const operations = new Operations(context, WORKER_ENTRY, settings.threads);
  const readiness = new Readiness(context.database);
  const host = await createHost(context, operations, names, readiness);
  const shutdown = shutdownSignal();
  const stop = async (duties?: Promise<unknown>) => {
    setTimeout(() => {
      context.log.error('the stop has taken too long, and is cut short');
      process.exit(1);
    }, LONGEST_STOP_MS).unref();
    await Promise.all([host.close(), context.jobs.stop(), duties]);
    await operations.close().finally(() => context.close());
  };

  // The port comes first, so that a start that cannot have it fails at once and leaves no data behind.
  let address: string;
  try {
    address = await listen(host.server, settings);
    console.log(`Tieline is starting on ${address}, with its data in ${describeLocation(settings.database)}`);
    await context.open([CALCULATION_QUEUE]);
  } catch (error) {
    await stop();
    throw error;
  }
  if (settings.clockFile) context.log.warn({ file: settings.clockFile }, 'the clock is set by a file');
  if (calculates) await operations.runner.start();
  const ending = new AbortController();
  const duties = names.includes('ccc') ? [keepTimetable(context, operations, ending.signal)] : [];
  if (names.includes('ccc') && settings.retentionDays)
    duties.push(keepRetention(context, settings.retentionDays, ending.signal));

  const ready = (links: readonly string[] = []) => {
    if (readiness.isStarted || shutdown.aborted) return;
    readiness.markStarted();
    for (const { title, path } of host.services) console.log(`  ${address}${path}  ${title}`);
    for (const line of links) console.log(line);
    console.log(`Ready. ${names.includes('publication') ? `Open ${address} in a browser. ` : ''}Ctrl+C stops.`);
  };
  const runUntilShutdown = async () => {
    try {
      if (settings.example && names.includes('ccc'))
        await playExample(context, operations, shutdown, async () => ready(await trialLinks(context, address)));
      ready();
      if (!shutdown.aborted) await once(shutdown, 'abort');
    } catch (error) {
      if (!shutdown.aborted) throw error;
    } finally {
      context.log.info('stopping');
      ending.abort();
      await stop(Promise.all(duties));
    }
  };
  runUntilShutdown().then(
    () => console.log('Stopped.'),
    (error: unknown) => {
      console.error(`Tieline stopped on an error: ${messageOf(error)}`);
      process.exitCode = 1;
    },
  );
}

export function serve(env: NodeJS.ProcessEnv, { only }: ServeOptions = {}): Promise<void> {
  return start(env, only ?? SERVICE_NAMES, !only);
}

/** A worker answers `/health` too. Unless PORT is set it takes any free port, so that many can share a machine. */
export function work(env: NodeJS.ProcessEnv): Promise<void> {
  return start({ ...env, PORT: env.PORT?.trim() || '0' }, [], true);
}
