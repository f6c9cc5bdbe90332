import { Option } from 'commander';
import type { Command } from 'commander';
import type { ServiceOptions } from './service-client';
import type { SubmitOptions } from './submit';

/** The services are a bundle of their own beside this one. */
interface Server {
  serve(env: NodeJS.ProcessEnv, options: object): Promise<void>;
  work(env: NodeJS.ProcessEnv): Promise<void>;
  issueToken(env: NodeJS.ProcessEnv, options: object): Promise<string>;
}

const server = async () => (await import(new URL('./server.js', import.meta.url).href)) as Server;

function withServiceOptions(command: Command): Command {
  return command
    .option('--url <address>', 'where the service runs', 'http://127.0.0.1:4000')
    .addOption(new Option('--token <token>', 'a bearer token').env('TIELINE_TOKEN'));
}

function addClientCommands(program: Command): void {
  withServiceOptions(program.command('submit'))
    .description("send a study to a running service: all that the token's role may provide")
    .argument('<study>', 'the study folder')
    .option(
      '--region <code>',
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
    .addHelpText(
      'after',
      '\nExits with 2 if anything is refused.\n\nExample:\n  TIELINE_TOKEN=$(tieline token --role operator) tieline submit study --by-hand',
    )
    .action(async (path: string, options: SubmitOptions) => (await import('./submit')).submitStudy(path, options));

  withServiceOptions(program.command('export'))
    .description("write a service's run as a study that reproduces it")
    .argument('<run>', 'the number of the run')
    .argument('<folder>', 'a new or empty folder')
    .addHelpText(
      'after',
      '\nIt is for the operator, the RCC and the regulator.\n\nExample:\n  tieline export 12 run-12',
    )
    .action(async (id: string, folder: string, options: ServiceOptions) =>
      (await import('./export-run')).exportRun(id, folder, options),
    );
}

export function addServiceCommands(program: Command): void {
  program
    .command('serve')
    .description('run the three GraphQL services and a worker')
    .addOption(
      new Option('--only <services...>', 'these services and no worker; needs DATABASE_URL').choices([
        'publication',
        'ccc',
        'rcc',
      ]),
    )
    .addHelpText(
      'after',
      '\nSettings come from the environment: HOST, PORT, TIELINE_DATA, DATABASE_URL and more.\n\nExample:\n  PORT=4001 tieline serve',
    )
    .action(async (options: object) => (await server()).serve(process.env, options));

  program
    .command('worker')
    .description("calculate the services' runs; needs DATABASE_URL")
    .addHelpText('after', '\nExample:\n  DATABASE_URL=postgres://tieline@localhost/tieline tieline worker')
    .action(async () => (await server()).work(process.env));

  program
    .command('token')
    .description('print a bearer token for the services that use this TIELINE_DATA or DATABASE_URL')
    .addOption(
      new Option('--role <role>', 'what it may do')
        .choices(['tso', 'operator', 'rcc', 'regulator'])
        .makeOptionMandatory(),
    )
    .option('--tso <name>', 'for the role tso, whose data it is bound to')
    .option('--subject <name>', 'who it is, for the audit log (default: the TSO or the role)')
    .option('--regions <codes...>', 'the only regions that it may enter (default: all)')
    .option('--hours <number>', 'how long it holds', '12')
    .addHelpText('after', '\nExample:\n  tieline token --role tso --tso APG')
    .action(async (options: object) => console.log(await (await server()).issueToken(process.env, options)));

  addClientCommands(program);
}
