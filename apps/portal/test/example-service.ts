// Runs once before all browser tests: they share one service with the example, which takes a while to calculate.
import { Installation } from '@tieline/platform/testing';

export default async function start(project) {
  // A service that runs already, to work on the tests. It prints its links to this file.
  if (process.env.PORTAL_OUTPUT)
    return project.provide('output', (await import('node:fs')).readFileSync(process.env.PORTAL_OUTPUT, 'utf8'));
  const installation = await Installation.create({ TIELINE_EXAMPLE: 'yes', TIELINE_CLOCK_FILE: '' });
  const service = await installation.start();
  await service.untilItSays('The example is complete.');
  project.provide('output', service.output);
  return () => installation.remove();
}
