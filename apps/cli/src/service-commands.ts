import { Option } from 'commander';
import type { Command } from 'commander';
import { addCommand } from './help';
import type { ServiceOptions } from './service/service-client';
import type { SubmitOptions } from './service/submit';
import { print } from './terminal';

/** The services are a bundle of their own beside this one. */
interface Server {
  serve(env: NodeJS.ProcessEnv, options: object): Promise<void>;
  work(env: NodeJS.ProcessEnv): Promise<void>;
  issueToken(env: NodeJS.ProcessEnv, options: object): Promise<string>;
}

const server = async () => (await import(new URL('./server.js', import.meta.url).href)) as Server;

/** Other commands' lists have commas, so these take them as well as blanks. */
function listOption(flags: string, description: string, choices?: readonly string[]): Option {
  const option = new Option(flags, description);
  const addChoice = choices && option.choices(choices).parseArg?.bind(option);
  const add = (list: string[], word: string) => addChoice?.(word, list) ?? [...list, word];
  return option.argParser((text, earlier?: string[]) => text.split(',').reduce(add, earlier ?? []));
}

function withServiceOptions(command: Command): Command {
  return command
    .option('--url <address>', 'where the service runs', 'http://127.0.0.1:4000')
    .addOption(new Option('--token <token>', 'a bearer token').env('TIELINE_TOKEN'));
}

function addClientCommands(program: Command): void {
  const submit = addCommand(program, 'submit', "send a study to a service: all that the token's role may provide", {
    reads: ['any table or document'],
    note: 'It names each file that it leaves out. Exits with 2 if anything is refused.',
    examples: [
      'tieline submit study --url https://ccc.example.org --day 2026-06-17',
      'TIELINE_TOKEN=$(tieline token --role operator) tieline submit study --by-hand',
    ],
  });
  withServiceOptions(submit)
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .option(
      '--region <region>',
      "the region (default: the token's only one, else see for a study with corridors, else core)",
    )
    .option('--day <date>', "the delivery day (default: the study's, and each of its day folders)")
    .addOption(
      new Option('--timeframe <timeframe>', 'the timeframe')
        .choices(['day-ahead', 'intraday', 'balancing', 'process-1', 'process-2', 'update'])
        .default('day-ahead'),
    )
    .option('--by-hand', 'for the operator: first take the day out of the timetable, so that no deadline holds')
    .option('--json', 'print the receipts as one JSON object')
    .action(async (path: string, options: SubmitOptions) =>
      (await import('./service/submit')).submitStudy(path, options),
    );

  const exporting = addCommand(program, 'export', "write a service's run as a study that reproduces it", {
    note: 'It is for the operator, the RCC and the regulator.',
    examples: ['tieline export 12 run-12'],
  });
  withServiceOptions(exporting)
    .argument('<run>', 'the number of the run')
    .argument('<folder>', 'a new or empty folder')
    .action(async (id: string, folder: string, options: ServiceOptions) =>
      (await import('./service/export-run')).exportRun(id, folder, options),
    );
}

export function addServiceCommands(program: Command): void {
  const services = ['publication', 'ccc', 'rcc'];
  addCommand(program, 'serve', 'run the three GraphQL services and a worker', {
    note: 'Settings come from the environment: HOST, PORT, TIELINE_DATA, DATABASE_URL and more.',
    examples: ['PORT=4001 tieline serve'],
  })
    .addOption(listOption('--only <services...>', 'these services and no worker; needs DATABASE_URL', services))
    .action(async (options: object) => (await server()).serve(process.env, options));

  addCommand(program, 'worker', "calculate the services' runs; needs DATABASE_URL", {
    examples: ['DATABASE_URL=postgres://tieline@localhost/tieline tieline worker'],
  }).action(async () => (await server()).work(process.env));

  addCommand(program, 'token', 'print a bearer token for the services that use this TIELINE_DATA or DATABASE_URL', {
    examples: ['tieline token --role tso --tso APG'],
  })
    .addOption(
      new Option('--role <role>', 'what it may do')
        .choices(['tso', 'operator', 'rcc', 'regulator'])
        .makeOptionMandatory(),
    )
    .option('--tso <name>', 'for the role tso, whose data it is bound to')
    .option('--subject <name>', 'who it is, for the audit log (default: the TSO or the role)')
    .addOption(listOption('--regions <regions...>', 'the only regions that it may enter (default: all)'))
    .option('--hours <number>', 'how long it holds', '12')
    .action(async (options: object) => print(`${await (await server()).issueToken(process.env, options)}\n`));

  addClientCommands(program);
}
