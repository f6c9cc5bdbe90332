// Runs once before all browser tests: they share one service with the example, which takes a while to calculate.
import { readFileSync } from 'node:fs';
import { Installation } from '@tieline/platform/testing/installation';

const FIRST_DAY = `{
  delivery(key: { region: "example", day: "2026-06-17" }) { day stage isFirm }
  runs(region: "example", day: "2026-06-17", process: allocate) { id status rows(table: "allocations", first: 5) { rows } }
}`;

export default async function start(project) {
  // To work on the tests: the file into which a service that runs already has printed its links.
  if (process.env.PORTAL_OUTPUT) return project.provide('output', readFileSync(process.env.PORTAL_OUTPUT, 'utf8'));
  // West of Greenwich, where a date that is read as an instant slips by a day.
  const settings = { TIELINE_EXAMPLE: 'yes', TIELINE_CLOCK_FILE: '', TZ: 'America/Los_Angeles' };
  const installation = await Installation.create(settings);
  let service = installation.spawn();
  const statusOf = async (path: string) => (await service.get(path)).status;
  const look = async () => ({
    health: await statusOf('/health'),
    ...(await service.client('/ccc/graphql', await installation.token('operator')).ask(FIRST_DAY)),
  });

  // What first-start.browser.ts judges. The example is cut off after its first day, and the next start finishes it.
  await service.untilItSays('calculating the example');
  const whileStarting = await Promise.all(['/health', '/graphql'].map(statusOf));
  await service.untilItSays('Ready.');
  const whenReady = await look();
  await service.stop('SIGKILL');
  service = await installation.start();
  project.provide('firstStart', { whileStarting, whenReady, afterKill: await look() });

  await service.untilItSays('The example is complete.');
  project.provide('output', service.output);
  return () => installation.remove();
}
