import { Command, InvalidArgumentError, Option } from 'commander';
import { CALCULATIONS } from './calculations';
import type { ConvertOptions } from './convert';
import { compileSparingly } from './compile-sparingly';
import type { ExampleOptions } from './example';
import type { BackTestOptions, ForecastOptions } from './forecast';
import type { ReportOptions } from './report';
import { addServiceCommands } from './service-commands';
import type { SimulateOptions } from './simulate';
import type { CalculationOptions, OutputOptions } from './study-commands';
import { Crew } from './threads/crew';

function withOutputOptions(command: Command): Command {
  return command
    .option('--json', 'print all tables as one JSON object')
    .option('--out <folder>', 'write one CSV file per table, or one file if the name ends in .xlsx or .zip');
}

function withThreads(command: Command): Command {
  return command.option('--threads <count>', 'how many MTUs to calculate at once (default: one per core)', (text) => {
    if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
  });
}

export function createProgram(version: string): Command {
  const program = new Command('tieline')
    .description('Cross-zonal capacity, from grid model to allocation. A study is a folder of tables and grid files.')
    .version(version)
    .exitOverride()
    .addHelpText('after', '\nTo start:\n  tieline example study\n  tieline run study --out out');

  program
    .command('example')
    .description('write a synthetic study shaped like Core, or like South-East Europe')
    .argument('<folder>', 'a new or empty folder')
    .addOption(new Option('--region <region>', 'the region').choices(['core', 'see']).default('core'))
    .option('--seed <number>', 'another seed gives another grid and other bids')
    .option('--day <date>', 'the delivery day, such as 2026-10-25')
    .option('--mtu-minutes <minutes>', '15, 30 or 60')
    .action(async (folder: string, options: ExampleOptions) =>
      (await import('./example')).writeExample(folder, options),
    );

  program
    .command('check')
    .description("list all of a study's faults at once, without calculating")
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .option('--json', 'also print the faults as JSON')
    .addHelpText(
      'after',
      '\nReads every table and document. Exits with 2 on a fault.\n\nExample:\n  tieline check study',
    )
    .action(async (path: string, options: OutputOptions) => (await import('./check')).check(path, options));

  withThreads(withOutputOptions(program.command('run')))
    .description('run every step that the study has inputs for')
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .addHelpText('after', '\nWith --out, each step gets a folder of tables, and report.html stands beside them.')
    .action(async (path: string, options: CalculationOptions) => {
      const crew = new Crew(path, options.threads).anticipate();
      await (await import('./study-commands')).runAll(crew, options);
    });

  for (const calculation of CALCULATIONS) {
    const { name, summary, reads, singleFile, acProcess } = calculation;
    const command = program.command(name);
    if (acProcess) command.option('--ac', 'solve in AC, with losses, voltages and reactive power');
    if (!calculation.spansDays)
      command.option('--each-day', "calculate each day's folder in turn, into a folder of --out");
    if (calculation.spreads) withThreads(command);
    withOutputOptions(command)
      .description(summary)
      .argument('<study>', `the study: a folder, a zip or a workbook${singleFile ? `, or a ${singleFile} file` : ''}`)
      .addHelpText('after', `\nReads ${reads}.\n\nExample:\n  tieline ${name} study --out out`)
      .action(async (path: string, options: CalculationOptions) => {
        if (calculation.clearsMarkets) compileSparingly();
        const crew = new Crew(path, options.threads);
        if (calculation.spreads) crew.anticipate({ warmsUp: calculation.clearsMarkets });
        if (options.eachDay) await (await import('./each-day')).calculateEachDay(calculation, crew, options);
        else await (await import('./study-commands')).calculate(calculation, crew, options);
      });
  }

  withOutputOptions(program.command('forecast'))
    .description("forecast a day's energy bids from the actual bids of earlier days")
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .option('--method <method>', 'previous-day, same-type, blend or analogues (the default)')
    .option('--day <date>', "the delivery day (default: the study's)")
    .addHelpText(
      'after',
      '\nReads actual-energy-bids; optionally zone-forecasts, holidays, and ntc, domain or a grid.' +
        '\n\nExample:\n  tieline forecast study --out out',
    )
    .action(async (path: string, options: ForecastOptions) => (await import('./forecast')).runForecast(path, options));

  withOutputOptions(program.command('back-test'))
    .description('rank the forecast methods by forecast error one')
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .option('--from <date>', "the first delivery day (default: the study's first)")
    .option('--to <date>', "the last delivery day (default: the study's last)")
    .addHelpText(
      'after',
      '\nReads the inputs of forecast and allocate.\n\nExample:\n  tieline back-test study --out out',
    )
    .action(async (path: string, options: BackTestOptions) => (await import('./forecast')).runBackTest(path, options));

  withOutputOptions(program.command('simulate'))
    .description('compare no exchange of reserves, market-based allocation and co-optimisation')
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .option('--from <date>', "the first delivery day (default: the study's first)")
    .option('--to <date>', "the last delivery day (default: the study's last)")
    .option('--limits <percents>', 'the market-based limits to compare (default: 5,10,20)')
    .option('--mark-ups <prices>', "the mark-ups to compare in EUR/MW/h, such as 0,1 (default: the study's)")
    .option('--synthetic-bids', "draw reserve bids and demand for the study's zones")
    .option('--forecast-noise <percent>', 'derive the forecast from the actual bids, with this error in prices')
    .option('--seed <number>', 'another seed gives other draws (default: 1)')
    .addHelpText(
      'after',
      '\nReads the inputs of allocate, with a grid in place of capacities if need be; optionally actual-energy-bids.' +
        '\n\nExample:\n  tieline simulate study --limits 5,10,20 --mark-ups 0,1 --forecast-noise 10 --out out',
    )
    .action(async (path: string, options: SimulateOptions) =>
      (await import('./simulate')).runSimulation(path, options),
    );

  withOutputOptions(program.command('report'))
    .description('write the periodic reports for a range of days, as HTML with their tables')
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .option('--from <date>', "the first delivery day (default: the study's first)")
    .option('--to <date>', "the last delivery day (default: the study's last)")
    .option('--kind <kinds>', 'some of forecast,welfare,reductions,annual (default: all that have data)')
    .addHelpText(
      'after',
      '\nReads the inputs of run, for each day; optionally actual-energy-bids, allocations, report-texts.' +
        '\n\nExample:\n  tieline report study --from 2026-04-01 --to 2026-06-30 --kind forecast,reductions --out out',
    )
    .action(async (path: string, options: ReportOptions) => (await import('./report')).writeReports(path, options));

  program
    .command('verify')
    .description('check the results of allocate or couple against their study')
    .argument('<study>', 'the study: a folder, a zip or a workbook')
    .argument('<results>', 'what --out wrote')
    .option('--json', 'print the findings as JSON')
    .addHelpText('after', '\nExits with 1 if there is a finding.\n\nExample:\n  tieline verify study out')
    .action(async (study: string, results: string, options: OutputOptions) =>
      (await import('./verify')).verifyResults(study, results, options),
    );

  program
    .command('convert')
    .description("turn an ENTSO-E document into a table, or a table into a document or into JAO's layout")
    .argument('<input>', 'a document or a table')
    .argument('<output>', 'a file that ends in .csv, .json, .xlsx or .xml')
    .option('--table <name>', "what the input holds (default: what its name says, or a document's own table)")
    .addOption(new Option('--layout <layout>', 'write a domain as JAO does').choices(['jao', 'jao-shadow-prices']))
    .option('--prices <file>', 'the shadow prices, for jao-shadow-prices')
    .option('--presolved', "leave out a domain's redundant rows")
    .option('--zones <file>', 'a zones table with EIC codes of its own')
    .option('--mtu-minutes <minutes>', '15, 30 or 60 (default: the longest that fits the input)')
    .option('--sender <code>', "the EIC code of a document's sender", 'TIELINE')
    .option('--receiver <code>', 'that of its receiver', 'UNSPECIFIED')
    .option('--region <code>', 'that of its region', 'UNSPECIFIED')
    .addHelpText(
      'after',
      '\nDocuments are written for constraints, ntc, atc and allocations.\n\nExamples:' +
        '\n  tieline convert bids.xml reserve-bids.csv' +
        '\n  tieline convert out/allocate/allocations.csv allocations.xml' +
        '\n  tieline convert out/day-ahead/constraints.csv final-domain.json --layout jao',
    )
    .action(async (input: string, output: string, options: ConvertOptions) =>
      (await import('./convert')).convert(input, output, options),
    );

  addServiceCommands(program);
  return program;
}
