// Runs once before all browser tests: they share one service with the example, which takes a while to calculate.
import { readFileSync } from 'node:fs';
import { Installation } from '@tieline/platform/testing/installation';

export default async function start(project) {
  // To work on the tests: the file into which a service that runs already has printed its links.
  if (process.env.PORTAL_OUTPUT) return project.provide('output', readFileSync(process.env.PORTAL_OUTPUT, 'utf8'));
  const installation = await Installation.create({ TIELINE_EXAMPLE: 'yes', TIELINE_CLOCK_FILE: '' });
  const service = await installation.start();
  await service.untilItSays('The example is complete.');
  project.provide('output', service.output);
  return () => installation.remove();
}
