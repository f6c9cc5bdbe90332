import { Option } from 'commander';
import type { Command } from 'commander';

/** The services are a bundle of their own beside this one. */
interface Server {
  serve(env: NodeJS.ProcessEnv, options: object): Promise<void>;
  work(env: NodeJS.ProcessEnv): Promise<void>;
  issueToken(env: NodeJS.ProcessEnv, options: object): Promise<string>;
}

const server = async () => (await import(new URL('./server.js', import.meta.url).href)) as Server;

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
    .option('--hours <number>', 'how long it holds', '12')
    .addHelpText('after', '\nExample:\n  tieline token --role tso --tso APG')
    .action(async (options: object) => console.log(await (await server()).issueToken(process.env, options)));
}
