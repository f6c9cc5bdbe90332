import { InputError, mtusOfDay, REPORT_KINDS, sumOf, unique } from '@tieline/market';
import type { ReportKind } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { NewRow, Row, Study, Table, TableDefinition } from '@tieline/tables';
import { resultTables } from '../forecast-validation/validate-forecast';
import type { DayResult } from '../forecast-validation/validate-forecast';
import type { Progress } from '../process';
import { allocationWelfare } from './allocation-welfare';
import { calculationsOf } from './calculations';
import { DataQuality } from './data-quality';
import { operate } from './operated-day';
import type { OperatedDay } from './operated-day';
import { isShorterThan, periodOf } from './period';
import { reductionStatistics } from './reduction-statistics';
import { reductionsOf } from './reductions';
import { remedialEfficiencyOf } from './remedial-efficiency';
import { statementsOf } from './statements';

const { findTable, mergeTables, tableOf } = tables;

export interface ReportRequest {
  /** The first and the last delivery day. Default: the study's. */
  readonly from?: string;
  readonly to?: string;
  /** Default: each report that the period has data for. */
  readonly kinds?: readonly ReportKind[];
}

const LEGAL_MONTHS: Readonly<Record<ReportKind, number>> = { forecast: 3, welfare: 12, reductions: 3, annual: 12 };
const NO_DAY = 'the study has no data for this day';
const NO_FORECAST = 'only the market-based process has a forecast';
const NO_CALCULATION = 'there is no grid to calculate capacities from, and no table of reductions';

function rowsIn(found: readonly Table[]) {
  return <D extends TableDefinition>(definition: D): Row<D>[] =>
    found.flatMap((table) => (table.definition === definition ? tables.rowsOf(table as Table<D>) : []));
}

/** Of each day only its figures are kept. */
class Figures {
  readonly coverage: NewRow<typeof tables.reportCoverageTable>[] = [];
  private readonly found: Table[] = [];
  private readonly validated: DayResult[] = [];
  private readonly quality = new DataQuality();

  constructor(
    private readonly study: Study,
    private readonly kinds: readonly ReportKind[],
    private readonly solver: Solver,
  ) {}

  wants(...kinds: ReportKind[]): boolean {
    return kinds.some((kind) => this.kinds.includes(kind));
  }

  private cover(reports: readonly ReportKind[], day: string, coveredMtus: number, gaps: readonly string[]): void {
    const dayMtus = mtusOfDay(day, this.study.settings.mtuMinutes).length;
    const detail = coveredMtus < dayMtus ? gaps.join('; ') || 'the study has only some MTUs of this day' : null;
    for (const report of reports) this.coverage.push({ report, day, dayMtus, coveredMtus, detail });
  }

  addEmpty(day: string): void {
    this.cover(REPORT_KINDS, day, 0, [NO_DAY]);
    this.validated.push({ day, errors: [], effects: [], gaps: [NO_DAY] });
  }

  addAllocation(operated: OperatedDay, onMtus: (count: number) => void): void {
    const { tables: own, ...result } = allocationWelfare(operated, this.wants('forecast'), this.solver, onMtus);
    const hasForecast = this.study.settings.allocation.process === 'market-based';
    this.cover(['welfare'], operated.day, result.errors.length, result.gaps);
    this.cover(
      ['forecast'],
      operated.day,
      hasForecast ? result.errors.length : 0,
      hasForecast ? result.gaps : [NO_FORECAST],
    );
    if (this.wants('forecast')) this.validated.push({ ...result, day: operated.day });
    this.found.push(...mergeTables(own));
  }

  addCapacity(operated: OperatedDay): void {
    const { day, calculations, gaps } = operated;
    const covered = unique(calculations.flatMap(({ mtus }) => mtus)).length;
    this.cover(['reductions', 'annual'], day, covered, covered === 0 ? [...gaps, NO_CALCULATION] : []);
    const own = [...calculationsOf(operated), ...reductionsOf(operated, this.solver)];
    if (this.wants('annual')) {
      own.push(...remedialEfficiencyOf(operated, this.solver));
      this.quality.add(operated, rowsIn(own)(tables.reductionsTable));
    }
    this.found.push(...mergeTables(own));
  }

  tables(kinds: readonly ReportKind[]): Table[] {
    const { forecastValidation, mtuMinutes } = this.study.settings;
    const all = mergeTables(this.found);
    const rows = rowsIn(all);
    if (kinds.includes('forecast')) all.push(...resultTables(this.validated, forecastValidation.periodDays, Infinity));
    if (findTable(all, tables.calculationMethodsTable))
      all.push(
        ...reductionStatistics(rows(tables.reductionsTable), rows(tables.calculationMethodsTable), mtuMinutes / 60),
      );
    if (kinds.includes('annual')) all.push(this.quality.table());
    return [statementsOf(this.study, kinds, rows), ...all];
  }
}

/** The tables of the periodic reports. The period is gone through one day at a time. */
export async function periodicReports(
  study: Study,
  progress?: Progress,
  request: ReportRequest = {},
): Promise<Table[]> {
  const asked = REPORT_KINDS.filter((kind) => request.kinds?.includes(kind) ?? true);
  const days = periodOf(study, request.from, request.to);
  // A fault in the texts shows before the days are calculated.
  study.table(tables.reportTextsTable);
  const figures = new Figures(study, asked, await loadSolver());
  const withCapacity = figures.wants('reductions', 'annual');
  for (const [place, { day, open }] of days.entries()) {
    if (!open) {
      figures.addEmpty(day);
      continue;
    }
    const ofDay: Progress = (step, done, total) =>
      progress?.(`day ${place + 1} of ${days.length}, ${step}`, done, total);
    const operated = await operate(day, open(), withCapacity, ofDay);
    let done = 0;
    if (figures.wants('forecast', 'welfare'))
      figures.addAllocation(operated, (count) => ofDay('welfare', (done += count), operated.mtus.length));
    if (withCapacity) figures.addCapacity(operated);
  }

  const { title, synthetic, mtuMinutes } = study.settings;
  const [firstDay, lastDay] = [days[0].day, days[days.length - 1].day];
  const lacking: string[] = [];
  const periods = asked.flatMap((report) => {
    const own = figures.coverage.filter((row) => row.report === report);
    const [periodMtus, coveredMtus] = [sumOf(own, (row) => row.dayMtus), sumOf(own, (row) => row.coveredMtus)];
    if (coveredMtus === 0) {
      const reasons = unique(own.map(({ detail }) => detail)).filter((detail) => detail !== NO_DAY);
      lacking.push(`there is no data for the ${report} report: ${reasons.slice(0, 3).join('; ')}`);
      return [];
    }
    const legalMonths = LEGAL_MONTHS[report];
    const short = isShorterThan(legalMonths, firstDay, lastDay);
    return [{ report, title, synthetic, firstDay, lastDay, mtuMinutes, legalMonths, short, periodMtus, coveredMtus }];
  });
  if (periods.length === 0 || (request.kinds && lacking.length > 0)) throw new InputError(lacking.join('\n'));
  for (const reason of lacking) study.warn(reason);
  const kinds = periods.map(({ report }) => report);
  const coverage = kinds.flatMap((kind) => figures.coverage.filter(({ report }) => report === kind));
  return [
    tableOf(tables.reportPeriodsTable, periods),
    tableOf(tables.reportCoverageTable, coverage),
    ...figures.tables(kinds),
  ];
}
