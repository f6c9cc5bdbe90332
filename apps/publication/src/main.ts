import 'reflect-metadata';
import {
  Database,
  describeLocation,
  listen,
  messageOf,
  readEnvironment,
  Readiness,
  RunStore,
  shutdownSignal,
} from '@tieline/platform';
import type { Run } from '@tieline/platform';
import { once } from 'node:events';
import { createApp } from './app';
import { storeExample } from './example';
import { GRAPHQL_PATH } from './publication.module';

/** The latest day's run. A store that has none gets the example. */
async function ensureRun(store: RunStore, signal: AbortSignal): Promise<Run> {
  const latest = (await store.latestRuns()).at(-1);
  if (latest) return latest;
  console.log('First start: calculating the example.');
  return storeExample(store, signal);
}

/** Starts the publication service. Resolves once it listens and its database is open; it then runs until a signal. */
export async function serve(env: NodeJS.ProcessEnv): Promise<void> {
  const settings = readEnvironment(env);
  const database = new Database(settings.database);
  const store = new RunStore(database);
  const readiness = new Readiness(database);
  const app = await createApp(store, readiness);
  const shutdown = shutdownSignal();

  // The port comes first, so that a start that cannot have it fails at once and leaves no data behind.
  let address: string;
  try {
    address = await listen(app, settings);
    console.log(`Tieline is starting on ${address}, with its data in ${describeLocation(settings.database)}`);
    await database.open();
  } catch (error) {
    await app.close();
    throw error;
  }

  const runUntilShutdown = async () => {
    try {
      const { day, mtus, synthetic } = await ensureRun(store, shutdown);
      if (shutdown.aborted) return;
      readiness.markStarted();
      console.log(`Latest day: ${day}, ${mtus.length} MTUs${synthetic ? ', synthetic' : ''}.`);
      console.log(`Ready. Open ${address}${GRAPHQL_PATH} in a browser, or send queries there. Ctrl+C stops.`);
      await once(shutdown, 'abort');
    } catch (error) {
      if (!shutdown.aborted) throw error;
    } finally {
      await app.close().finally(() => database.close());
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
