// The commands and their flags. A command loads its libraries when it runs, so that `--help` answers at once.
import { Command, InvalidArgumentError, Option } from 'commander';
import type { OutputOptions } from './answer';
import type { CalculationOptions } from './calculate';
import { CALCULATIONS } from './calculations';
import type { Calculation } from './calculations';
import { compileSparingly } from './compile-sparingly';
import type { ConvertOptions } from './convert';
import type { ExampleOptions } from './example';
import type { BackTestOptions, ForecastOptions } from './forecast';
import { addCommand } from './help';
import type { ReportOptions } from './report';
import { addServiceCommands } from './service-commands';
import type { SimulateOptions } from './simulate';
import { Crew } from './threads/crew';

const STUDY = 'the study: a folder, a zip or a workbook';
const EACH_DAY = "calculate each day's folder in turn, into a folder of --out";

function withOutput(command: Command): Command {
  return command
    .option('--json', 'print all tables as one JSON object')
    .option('--out <folder>', 'write one CSV file per table, or one file if the name ends in .xlsx or .zip', (text) => {
      // An unset variable, or a forgotten name ahead of the next flag.
      if (/^(-|$)/.test(text)) throw new InvalidArgumentError('It must name a folder or a file.');
      return text;
    });
}

function withThreads(command: Command): Command {
  return command.option('--threads <count>', 'how many MTUs to calculate at once (default: one per core)', (text) => {
    if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
  });
}

function withPeriod(command: Command): Command {
  return command
    .option('--from <date>', "the first delivery day (default: the study's first)")
    .option('--to <date>', "the last delivery day (default: the study's last)");
}

function addStudyCommands(program: Command): void {
  addCommand(program, 'example', 'write a synthetic study shaped like Core, or like South-East Europe', {
    note: 'Its files also serve as templates for your own.',
    examples: ['tieline example study', 'tieline example autumn --day 2026-10-25 --mtu-minutes 15'],
  })
    .argument('<folder>', 'a new or empty folder')
    .addOption(new Option('--region <region>', 'the region').choices(['core', 'see']).default('core'))
    .option('--seed <number>', 'another seed gives another grid and other bids')
    .option('--day <date>', 'the delivery day, such as 2026-10-25')
    .option('--mtu-minutes <minutes>', '15, 30 or 60')
    .action(async (folder: string, options: ExampleOptions) =>
      (await import('./example')).writeExample(folder, options),
    );

  addCommand(program, 'check', "list all of a study's faults at once, without calculating", {
    reads: ['any table or document'],
    gives: ['faults'],
    note: 'Exits with 2 if there is a fault.',
    examples: ['tieline check study', 'tieline check reserve-bids.xlsx'],
  })
    .argument('<study>', `${STUDY}, or one grid or table`)
    .option('--json', 'also print the faults as JSON')
    .action(async (path: string, options: OutputOptions) => (await import('./check')).check(path, options));

  const run = addCommand(program, 'run', 'run every step that the study has inputs for', {
    reads: ['the inputs of day-ahead or the inputs of ntc or domain or ntc'],
    optional: [
      'the inputs of allocate',
      'allocated',
      'allocated-intraday',
      'intraday-trades',
      'the inputs of balancing',
    ],
    note:
      'The steps are the capacity calculation, allocate, couple, validate-forecast, intraday and balancing. With ' +
      '--out, each gets a folder of tables, and report.html stands beside them.',
    examples: ['tieline run study --out out', 'tieline run jao.json --out out'],
  });
  withThreads(withOutput(run))
    .argument('<study>', `${STUDY}, or a grid or domain file`)
    .option('--each-day', EACH_DAY)
    .action(async (path: string, options: CalculationOptions) => {
      const crew = new Crew(path, options.threads).anticipate();
      await (await import('./calculate')).runAll(crew, options);
    });
}

function addCalculation(program: Command, calculation: Calculation): void {
  const { name, summary, singleFile, examples = [`tieline ${name} study --out out`] } = calculation;
  const command = withOutput(addCommand(program, name, summary, { ...calculation, examples }));
  if (calculation.acProcess) command.option('--ac', 'solve in AC, with losses, voltages and reactive power');
  if (calculation.spreads) withThreads(command);
  if (!calculation.spansDays) command.option('--each-day', EACH_DAY);
  command
    .argument('<study>', singleFile ? `${STUDY}, or a ${singleFile} file` : STUDY)
    .action(async (path: string, options: CalculationOptions) => {
      if (calculation.clearsMarkets) compileSparingly();
      const crew = new Crew(path, options.threads);
      if (calculation.spreads) crew.anticipate({ warmsUp: calculation.clearsMarkets });
      await (await import('./calculate')).calculate(calculation, crew, options);
    });
}

function addPeriodCommands(program: Command): void {
  const forecast = addCommand(
    program,
    'forecast',
    "forecast a day's energy bids from the actual bids of earlier days",
    {
      reads: ['actual-energy-bids'],
      optional: ['zone-forecasts', 'holidays', 'domain or ntc or the inputs of day-ahead'],
      gives: ['energy-bids', 'forecast-sources'],
      examples: ['tieline forecast study --day 2026-06-17 --out out'],
    },
  );
  withOutput(forecast)
    .argument('<study>', STUDY)
    .option('--method <method>', 'previous-day, same-type, blend or analogues (the default)')
    .option('--day <date>', "the delivery day (default: the study's)")
    .action(async (path: string, options: ForecastOptions) => (await import('./forecast')).runForecast(path, options));

  const backTest = addCommand(program, 'back-test', 'rank the forecast methods by forecast error one', {
    reads: ['the inputs of forecast', 'the inputs of allocate'],
    gives: ['back-test', 'daily-back-test'],
    note: 'It needs no energy-bids, since it forecasts them.',
    examples: ['tieline back-test june --from 2026-06-15 --out out'],
  });
  withPeriod(withOutput(backTest))
    .argument('<study>', STUDY)
    .action(async (path: string, options: BackTestOptions) => (await import('./forecast')).runBackTest(path, options));

  const compares = 'compare no exchange of reserves, market-based allocation and co-optimisation';
  const simulate = addCommand(program, 'simulate', compares, {
    reads: ['the inputs of allocate'],
    optional: ['actual-energy-bids', 'the inputs of day-ahead or the inputs of ntc'],
    gives: ['simulation-scenarios', 'simulation-days', 'simulation-zones', 'simulation-borders', 'simulation-reserves'],
    note: 'A grid may stand in for the capacities, and --synthetic-bids for reserve-bids and reserve-demand.',
    examples: ['tieline simulate study --limits 5,10,20 --mark-ups 0,1 --forecast-noise 10 --out out'],
  });
  withPeriod(withOutput(simulate))
    .argument('<study>', STUDY)
    .option('--limits <percents>', 'the market-based limits to compare (default: 5,10,20)')
    .option('--mark-ups <prices>', "the mark-ups to compare in EUR/MW/h, such as 0,1 (default: the study's)")
    .option('--synthetic-bids', "draw reserve bids and demand for the study's zones")
    .option('--forecast-noise <percent>', 'derive the forecast from the actual bids, with this error in prices')
    .option('--seed <number>', 'another seed gives other draws (default: 1)')
    .action(async (path: string, options: SimulateOptions) =>
      (await import('./simulate')).runSimulation(path, options),
    );

  const report = addCommand(program, 'report', 'write the periodic reports for a range of days, as HTML and tables', {
    reads: ['the inputs of run'],
    optional: ['actual-energy-bids', 'allocations', 'report-texts'],
    examples: ['tieline report study --from 2026-04-01 --to 2026-06-30 --kinds forecast,reductions --out out'],
  });
  withPeriod(withOutput(report))
    .argument('<study>', STUDY)
    .option('--kinds <kinds>', 'some of forecast,welfare,reductions,annual (default: all that have data)')
    .action(async (path: string, options: ReportOptions) => (await import('./report')).writeReports(path, options));
}

function addFileCommands(program: Command): void {
  addCommand(program, 'verify', 'check the results of allocate or couple against their study', {
    reads: ['the inputs of allocate or the inputs of couple'],
    gives: ['findings'],
    note: 'Exits with 1 if there is a finding.',
    examples: ['tieline allocate study --out out', 'tieline verify study out'],
  })
    .argument('<study>', STUDY)
    .argument('<results>', 'what --out of allocate or couple wrote')
    .option('--json', 'print the findings as JSON')
    .action(async (study: string, results: string, options: OutputOptions) =>
      (await import('./verify')).verifyResults(study, results, options),
    );

  addCommand(program, 'convert', "turn an ENTSO-E document into a table, or a table into a document or JAO's layout", {
    reads: ['any table'],
    note: 'Documents are written for constraints, ntc, atc and allocations.',
    examples: [
      'tieline convert bids.xml reserve-bids.csv',
      'tieline convert out/allocate/allocations.csv allocations.xml',
      'tieline convert out/day-ahead/constraints.csv final-domain.json --layout jao',
    ],
  })
    .argument('<input>', 'a document or a table')
    .argument('<output>', 'a file that ends in .csv, .json, .xlsx or .xml')
    .option('--table <name>', "what the input holds (default: what its name says, or a document's own table)")
    .addOption(new Option('--layout <layout>', 'write a domain as JAO does').choices(['jao', 'jao-shadow-prices']))
    .option('--shadow-prices <file>', 'the shadow-prices table, for jao-shadow-prices')
    .option('--presolved', "leave out a domain's redundant rows")
    .option('--zones <file>', 'a zones table with EIC codes of its own')
    .option('--mtu-minutes <minutes>', '15, 30 or 60 (default: the longest that fits the input)')
    .option('--sender-eic <code>', "the EIC code of a document's sender", 'TIELINE')
    .option('--receiver-eic <code>', 'that of its receiver', 'UNSPECIFIED')
    .option('--region-eic <code>', 'that of its region', 'UNSPECIFIED')
    .action(async (input: string, output: string, options: ConvertOptions) =>
      (await import('./convert')).convert(input, output, options),
    );
}

export function createProgram(version: string): Command {
  const program = new Command('tieline')
    .description(
      'Cross-zonal capacity, from grid model to allocation. A study is a folder of tables and grid files. A table is a ' +
        'file of its name, such as energy-bids.csv, or a sheet of that name in a workbook.',
    )
    .version(version)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText(
      'after',
      '\nTo start:\n  tieline example study\n  tieline run study --out out\n\n' +
        '"tieline <command> --help" has an example, and names the tables that it reads.',
    );
  addStudyCommands(program);
  for (const calculation of CALCULATIONS) addCalculation(program, calculation);
  addPeriodCommands(program);
  addFileCommands(program);
  addServiceCommands(program);
  return program;
}
