// The package's entry for programs. Each calculation is that of the command with the same name.
import { didYouMean, InputError as Fault, REPORT_KINDS } from '@tieline/market';
import * as processes from '@tieline/processes';
import { renderReport } from '@tieline/report';
import * as synthetic from '@tieline/synthetic';
import * as tables from '@tieline/tables';
import { tablesOf, TableResults } from './results';
import { filesOf, StudyOfFiles } from './study';
import type * as types from './types';

export type * from './types';

/** The study in a folder, a zip or a workbook. For a single file, see `createStudy`. */
export function openStudy(path: string): types.Study {
  return new StudyOfFiles(tables.studyFilesAt(path));
}

/** A study in memory. A JAO download goes in as the file `domain.json` or `domain.csv`. */
export function createStudy(content: types.StudyContent): types.Study {
  return new StudyOfFiles(tables.filesInMemory({})).with(content);
}

/** A synthetic study shaped like Core, or like South-East Europe. */
export function exampleStudy(options: types.ExampleOptions = {}): types.Study {
  return createStudy({ files: synthetic.exampleStudy(options) });
}

export function isInputError(error: unknown): error is types.InputError {
  return error instanceof Fault;
}

/** Each calculation reads the study afresh, so that its warnings are its own. */
const read = (study: types.Study) => tables.Study.open(filesOf(study), {});

function calculation(process: processes.Process): types.Calculation {
  return async (study, options) => {
    const own = read(study);
    return new TableResults(await process(own, options?.onProgress), own.warnings);
  };
}

/** A grid's angles and flows in DC. */
export const loadFlow: types.Calculation = calculation(processes.loadFlow);
/** A grid's voltages and flows in AC. */
export const acLoadFlow: types.Calculation = calculation(processes.acLoadFlow);
/** A grid's electrical parameters. */
export const staticGridModel: types.Calculation = calculation(processes.staticGridModel);
/** The PST taps and switching that leave the most margin. */
export const remedialActions: types.Calculation = calculation(processes.remedialActions);
/** The flow-based domain of a grid, with its limits and the fallback ATCs. */
export const dayAhead: types.Calculation = calculation(processes.dayAhead);
/** The intraday domain and ATCs, from a grid or an earlier domain. */
export const intraday: types.Calculation = calculation(processes.intraday);
/** ATCs and NTCs for the balancing platforms, from the intraday domain. */
export const balancing: types.Calculation = calculation(processes.balancing);
/** TTCs, NTCs and ATCs by an AC load flow, as in South-East Europe. */
export const ntc: types.Calculation = calculation(processes.ntc);
/** Reliability margins from past flows. */
export const reliabilityMargins: types.Calculation = calculation(processes.reliabilityMargins);
/** A given domain's presolved rows, limits and ATCs. */
export const domain: types.Calculation = calculation(processes.domain);
/** The day-ahead market's prices, shadow prices and congestion income. */
export const couple: types.Calculation = calculation(processes.couple);
/** Capacity shared between energy and reserves, with their prices. */
export const allocate: types.Calculation = calculation(processes.allocate);
/** What each way of allocating is worth. */
export const simulate: types.Calculation = calculation(processes.simulate);
/** What the balancing platforms used and released of the allocations. */
export const release: types.Calculation = calculation(processes.release);
/** Firm capacity after a cut, the cost, and who bears it. */
export const curtail: types.Calculation = calculation(processes.curtail);
/** A day's energy bids from the actual bids of earlier days. */
export const forecast: types.Calculation = calculation(processes.forecast);
/** The forecast methods, ranked by forecast error one. */
export const backTest: types.Calculation = calculation(processes.backTest);
/** Forecast errors one and two of an allocation. */
export const validateForecast: types.Calculation = calculation(processes.validateForecast);
/** Each month's congestion income, compensation and payments. */
export const settle: types.Calculation = calculation(processes.settle);
/** Each TSO's share of the costs. */
export const shareCosts: types.Calculation = calculation(processes.shareCosts);

/** The tables of the periodic reports. */
export async function report(study: types.Study, options: types.ReportOptions = {}): Promise<types.Results> {
  const unknown = options.kinds?.find((kind) => !REPORT_KINDS.includes(kind));
  if (unknown) throw new Fault(`kinds: "${unknown}" is none of ${REPORT_KINDS.join(', ')}`);
  return calculation((own, progress) => processes.periodicReports(own, progress, options))(study, options);
}

/** Every step that the study has inputs for, each with the results of those before it. */
export async function run(study: types.Study, options: types.CalculationOptions = {}): Promise<types.Run> {
  const own = read(study);
  const done = await processes.runStudy(own, options.onProgress);
  const { warnings } = own;
  const steps = done.map(({ name, tables }) => ({ name, results: new TableResults(tables, warnings) }));
  const names = steps.map(({ name }) => name);
  return {
    steps,
    warnings,
    step(name) {
      if (names.includes(name)) return steps[names.indexOf(name)].results;
      throw new Fault(`the run has no step "${name}", but ${names.join(', ')}${didYouMean(name, names)}`);
    },
    html: () => renderReport(own, done),
  };
}

/** All faults that show without a calculation, as the table `faults`. */
export function check(study: types.Study): types.Results {
  const warnings: string[] = [];
  const faults = processes.checkStudy(filesOf(study), { onWarning: (warning) => warnings.push(warning) });
  return new TableResults([faults], warnings);
}

/** Where the results of `allocate` or `couple` break a rule, as the table `findings`. */
export function verify(study: types.Study, results: types.Results): Promise<types.Results> {
  const given = () => new tables.Study(tables.filesOfTables(tablesOf(results)));
  return calculation(async (own) => [await processes.verify(own, given())])(study);
}
