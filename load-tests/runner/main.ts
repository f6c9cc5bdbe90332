import { Installation, POSTGRES } from '@tieline/platform/testing/installation';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gateClosure } from '../scenarios/gate-closure.ts';
import { publication } from '../scenarios/publication.ts';
import type { Scenario, Sizes } from '../scenarios/scenario.ts';
import { serving } from '../scenarios/serving.ts';
import { soak } from '../scenarios/soak.ts';
import { validation } from '../scenarios/validation.ts';
import { holds, lineOf } from './figures.ts';
import { hasK6, HOW_TO_GET_K6, runK6 } from './k6.ts';
import { startStage } from './stage.ts';

const SCENARIOS: Record<string, Scenario> = { 'gate-closure': gateClosure, publication, validation, soak, serving };
const [MISSED, CANNOT_RUN] = [1, 2];

type Options = Sizes & { readonly together?: boolean };

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError('It is no whole number from 1 to 99999.');
  return Number(text);
}

/** Whether all has held. */
async function play(name: string, installation: Installation, options: Options, signal: AbortSignal): Promise<boolean> {
  const { together = false, ...sizes } = options;
  console.log('Starting the services, and seeding synthetic data.');
  const stage = await startStage(installation, together);
  let thresholdsHold = false;
  const figures = await SCENARIOS[name].run(stage, sizes, async (plan) => {
    console.log(`Seeded after ${process.uptime().toFixed(0)} s. Running k6.`);
    const outcome = await runK6(name, stage.client, plan, installation.folder, signal);
    ({ thresholdsHold } = outcome);
    for (const line of stage.loggedErrors()) console.error(line);
    return outcome;
  });
  const hasPassed = thresholdsHold && figures.every(holds);
  console.log(figures.map(lineOf).join('\n'));
  console.log(`\n${name} has ${hasPassed ? 'passed' : 'FAILED'}, in ${process.uptime().toFixed(0)} s.`);
  return hasPassed;
}

/** Gives the exit code. */
async function load(name: string, options: Options): Promise<number> {
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort());
  if (!POSTGRES) {
    // In a process group of its own, since the script would not pass a signal on.
    const again = spawn('.ci/with-postgres', process.argv, { stdio: 'inherit', detached: true });
    interruption.signal.addEventListener('abort', () => again.pid && process.kill(-again.pid, 'SIGTERM'));
    return ((await once(again, 'close')) as [number | null])[0] ?? CANNOT_RUN;
  }
  const installation = await Installation.create(SCENARIOS[name].env);
  try {
    const interrupted = once(interruption.signal, 'abort').then(() => false);
    return (await Promise.race([play(name, installation, options, interruption.signal), interrupted])) ? 0 : MISSED;
  } catch (error) {
    console.error(error);
    return MISSED;
  } finally {
    await installation.remove();
  }
}

const command = new Command('npm run load --')
  .description('Seeds synthetic data, starts the services on PostgreSQL, and runs a scenario with k6.')
  .addArgument(new Argument('<scenario>').choices(Object.keys(SCENARIOS)))
  .option('--cnecs <count>', 'CNECs of a day', wholeNumber)
  .option('--mtus <count>', 'MTUs of a day', wholeNumber)
  .option('--seconds <count>', 'the length of each phase or turn', wholeNumber)
  .option('--together', 'the services and the worker in one process')
  .showHelpAfterError()
  .parse();

if (!hasK6()) command.showHelpAfterError(false).error(HOW_TO_GET_K6, { exitCode: CANNOT_RUN });
// Seeding that was interrupted would go on.
process.exit(await load(command.args[0], command.opts<Options>()));
