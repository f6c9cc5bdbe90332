import { sumOf, unique } from '@tieline/market';
import type { ReportKind } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { rowsIn } from './rows';
import { counted, figure } from './text-table';

export function reportSummary(results: readonly Table[]): string {
  const rows = rowsIn(results);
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
