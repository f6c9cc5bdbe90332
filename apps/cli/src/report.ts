import { didYouMean, InputError, REPORT_KINDS } from '@tieline/market';
import type { ReportKind } from '@tieline/market';
import { periodicReports } from '@tieline/processes';
import { reportPeriodsTable } from '@tieline/tables';
import type { OutputFile, Table } from '@tieline/tables';
import { answer, byName } from './answer';
import type { OutputOptions } from './answer';
import { periodFrom } from './flags';
import type { PeriodOptions } from './flags';
import { reportSummary } from './summaries/report-summary';
import { rowsIn } from './summaries/rows';
import { showProgress } from './terminal';

export interface ReportOptions extends OutputOptions, PeriodOptions {
  readonly kinds?: string;
}

function kindOf(text: string): ReportKind {
  const kind = REPORT_KINDS.find((known) => known === text.trim().toLowerCase());
  if (kind) return kind;
  throw new InputError(`--kinds: "${text}" is none of ${REPORT_KINDS.join(', ')}${didYouMean(text, REPORT_KINDS)}`);
}

async function pagesOf(results: readonly Table[]): Promise<OutputFile[]> {
  const { renderPeriodicReport } = await import('@tieline/report');
  return rowsIn(results)(reportPeriodsTable).map(({ report }) => [
    `${report}-report.html`,
    [renderPeriodicReport(report, results)],
  ]);
}

export async function writeReports(path: string, options: ReportOptions): Promise<void> {
  const request = { ...periodFrom(options), kinds: options.kinds?.split(',').map(kindOf) };
  await answer({ command: 'report', path }, options, async (study) => {
    const results = await periodicReports(study, showProgress, request);
    return { named: byName(results), pages: () => pagesOf(results), summary: () => reportSummary(results) };
  });
}
