import type * as tables from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { counted, figure, textTable } from './text-table';

const MOST_LISTED = 5;

function shortList(lines: readonly string[]): string[] {
  const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  return [...lines.slice(0, MOST_LISTED).map((line) => `- ${line}`), ...more];
}

export function describeForecastErrors([summary]: readonly Row<typeof tables.forecastSummaryTable>[]): string[] {
  const { firstDay, lastDay, forecastErrorOne: loss, forecastErrorTwo, welfareGain: gain, validatedMtus } = summary;
  if (loss === null || gain === null) return ['no MTU of the validation period is validated, so there are no figures'];
  const period = firstDay === lastDay ? firstDay : `${firstDay} to ${lastDay}`;
  const share = gain > 0 ? `, ${figure((100 * loss) / gain, 1)} % of the gain` : '';
  return [
    `${counted(validatedMtus, 'MTU')} validated${period ? `, ${period}` : ''}`,
    `welfare gained by the allocation: ${figure(gain)} EUR`,
    `forecast error one (welfare lost): ${figure(loss)} EUR${share}`,
    `forecast error two (over-allocation): ${figure(forecastErrorTwo, 1)} MW`,
  ];
}

export function describeValidatedDays(days: readonly Row<typeof tables.dailyForecastErrorsTable>[]): string[] {
  const gaps = days.filter(({ validated }) => !validated).map(({ day, detail }) => `${day ?? 'the study'}: ${detail}`);
  const latestFirst = (days.length > 1 ? days : [])
    .toReversed()
    .map((row) => [
      row.day ?? '',
      figure(row.welfareGain),
      figure(row.forecastErrorOne),
      figure(row.forecastErrorTwo, 1),
    ]);
  return [
    ...textTable(['day', 'gain, EUR', 'error one, EUR', 'error two, MW'], latestFirst),
    ...(gaps.length > 0
      ? [`${counted(gaps.length, 'day is', 'days are')} not validated in full:`, ...shortList(gaps)]
      : []),
  ];
}

export function describeRecommendations(rows: readonly Row<typeof tables.recommendationsTable>[]): string[] {
  return rows.length > 0 ? ['', 'recommendations:', ...shortList(rows.map(({ text }) => text))] : [];
}
