import { didYouMean, InputError, REPORT_KINDS, sumOf, unique } from '@tieline/market';
import type { ReportKind } from '@tieline/market';
import { periodicReports } from '@tieline/processes';
import * as tables from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import { deliver, openStudy, showProgress } from './study-commands';
import type { OutputOptions } from './study-commands';
import { counted, figure } from './text-table';
import type { OutputFile } from './write-folder';

export interface ReportOptions extends OutputOptions {
  readonly from?: string;
  readonly to?: string;
  readonly kind?: string;
}

function kindOf(text: string): ReportKind {
  const kind = REPORT_KINDS.find((known) => known === text.trim().toLowerCase());
  if (kind) return kind;
  throw new InputError(`--kind: "${text}" is none of ${REPORT_KINDS.join(', ')}${didYouMean(text, REPORT_KINDS)}`);
}

function reportSummary(results: readonly Table[]): string {
  const rows = <D extends TableDefinition>(definition: D) => {
    const table = tables.findTable(results, definition);
    return table ? tables.rowsOf(table) : [];
  };
  const welfare = (column: 'welfareGain' | 'forecastLoss' | 'unappliedLoss') =>
    `${figure(sumOf(rows(tables.dailyWelfareTable), (row) => row[column]))} EUR`;
  const byTso = rows(tables.reductionsByTsoTable);
  const [reductions, notEstimated] = [sumOf(byTso, (row) => row.reductions), sumOf(byTso, (row) => row.notEstimated)];
  const above = unique(byTso.flatMap(({ tso, aboveOnePercent }) => (aboveOnePercent ? [tso ?? 'unnamed'] : [])));
  const remedial = rows(tables.remedialWelfareTable).map((row) => row.withActions - row.withoutActions);
  const findings: Record<ReportKind, (string | false)[]> = {
    forecast: rows(tables.forecastSummaryTable).map(
      (row) =>
        `forecast error one ${figure(row.forecastErrorOne)} EUR, error two ${figure(row.forecastErrorTwo, 1)} MW`,
    ),
    welfare: [
      `gained ${welfare('welfareGain')}; lost ${welfare('unappliedLoss')} without co-optimisation and ${welfare('forecastLoss')} to forecasts`,
    ],
    reductions: [
      counted(reductions, 'reduction') +
        (reductions > notEstimated ? `, estimated loss ${figure(sumOf(byTso, (row) => row.lossEur ?? 0))} EUR` : '') +
        (notEstimated > 0 ? `, ${figure(notEstimated)} without an estimate` : ''),
      above.length > 0 && `above 1 % of MTUs: ${above.join(', ')}`,
    ],
    annual: [
      remedial.length > 0 &&
        `the remedial actions change the energy surplus by ${figure(sumOf(remedial, (eur) => eur))} EUR`,
      `${counted(rows(tables.fallbacksTable).length, 'fallback')} recorded`,
    ],
  };
  const paragraphs = rows(tables.reportPeriodsTable).map((period) => {
    const { report, firstDay, lastDay, coveredMtus, periodMtus } = period;
    const gaps = rows(tables.reportCoverageTable).filter((row) => row.report === report && row.detail !== null);
    const missing = rows(tables.reportStatementsTable).filter((row) => row.report === report && row.text === null);
    const lines = [
      ...findings[report],
      period.short && `the period is shorter than the ${period.legalMonths} months of the methodology`,
      gaps.length > 0 && `${counted(gaps.length, 'day lacks', 'days lack')} data`,
      missing.length > 0 && `${counted(missing.length, 'text is', 'texts are')} missing from report-texts`,
    ].flatMap((line) => (line ? [`  ${line}\n`] : []));
    const label = period.synthetic ? ', synthetic data' : '';
    return `${report}, ${unique([firstDay, lastDay]).join(' to ')}, ${figure(coveredMtus)} of ${counted(periodMtus, 'MTU')}${label}\n${lines.join('')}`;
  });
  return paragraphs.join('\n');
}

async function pagesOf(results: readonly Table[]): Promise<OutputFile[]> {
  const { renderPeriodicReport } = await import('@tieline/report');
  const periods = tables.findTable(results, tables.reportPeriodsTable);
  return (periods ? tables.rowsOf(periods) : []).map(({ report }) => [
    `${report}-report.html`,
    [renderPeriodicReport(report, results)],
  ]);
}

export async function writeReports(path: string, options: ReportOptions): Promise<void> {
  const { from, to, kind, out } = options;
  const kinds = kind?.split(',').map(kindOf);
  const results = await periodicReports(openStudy(path), showProgress, { from, to, kinds });
  const pages = out === undefined ? [] : await pagesOf(results);
  await deliver(path, options, {
    named: results.map((table) => [table.definition.name, table]),
    pages,
    summary: () => reportSummary(results),
    closing: out
      ? `Wrote to ${out}: ${pages.map(([name]) => name).join(', ')}, and their tables.`
      : 'Add --out <folder> for the HTML reports and their tables.',
  });
}
