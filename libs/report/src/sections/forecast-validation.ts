import { sumOf } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { bars, COLOURS, timeChart } from '../charts/chart';
import { borderName, formatNumber } from '../format';
import type { Results } from '../results';
import type { Timeline } from '../timeline';
import { present, tableBlock } from './section';
import type { Block, Headline, Section } from './section';

type Summary = Row<typeof tables.forecastSummaryTable>;
type MtuError = Row<typeof tables.forecastErrorsTable>;

const MOST_BORDERS = 15;

export function errorHeadlines({ forecastErrorOne, forecastErrorTwo, welfareGain }: Summary): Headline[] {
  return [
    { label: 'Forecast error one: welfare lost', value: formatNumber(forecastErrorOne), unit: 'EUR' },
    { label: 'Forecast error two: over-allocation', value: formatNumber(forecastErrorTwo, 1), unit: 'MW' },
    { label: 'Welfare gained by the allocation', value: formatNumber(welfareGain), unit: 'EUR' },
  ];
}

export function errorsByMtu(errors: readonly MtuError[], timeline: Timeline, column: 'welfareLoss' | 'welfareGain') {
  const byMtu = new Map(errors.map((row) => [row.mtu, row[column]]));
  const values = timeline.mtus.map((mtu) =>
    timeline.days.length === 0 ? errors[0][column] : (byMtu.get(mtu) ?? null),
  );
  const [name, colour] =
    column === 'welfareLoss' ? ['Welfare lost', COLOURS.vermilion] : ['Welfare gained', COLOURS.blue];
  return timeChart(timeline, 'EUR', [bars(name, values, colour)]);
}

export function borderErrorsBlock(borders: readonly Row<typeof tables.borderForecastErrorsTable>[]): Block {
  const used = borders.filter(({ meanAllocatedMw }) => meanAllocatedMw >= 0.05);
  const idle = used.length < borders.length ? ' Borders with no allocation are left out.' : '';
  return tableBlock(
    {
      title: 'Forecast error two and the value of capacity, by border',
      caption: `The largest error first; border-forecast-errors.csv has them all. The values are those of capacity for energy. A forecast below the actual value leads to over-allocation.${idle}`,
    },
    [
      { label: 'Border', cell: borderName },
      { label: 'Forecast error two', unit: 'MW', cell: (row) => formatNumber(row.forecastErrorTwo, 1) },
      { label: 'Mean allocation', unit: 'MW', cell: (row) => formatNumber(row.meanAllocatedMw, 1) },
      { label: 'Mean forecast value', unit: 'EUR/MW/h', cell: (row) => formatNumber(row.meanForecastValue, 2) },
      { label: 'Mean actual value', unit: 'EUR/MW/h', cell: (row) => formatNumber(row.meanActualValue, 2) },
    ],
    used.toSorted((a, b) => (b.forecastErrorTwo ?? 0) - (a.forecastErrorTwo ?? 0)),
    MOST_BORDERS,
  );
}

export function recommendationsBlock(title: string, rows: readonly { text: string }[], ifNone: string): Block {
  return { kind: 'note', title, caption: rows.length === 0 ? ifNone : undefined, items: rows.map(({ text }) => text) };
}

export function forecastValidationSection(results: Results): Section | undefined {
  const rows = <D extends tables.TableDefinition>(definition: D) => {
    const table = results.table(['validate-forecast'], definition);
    return table ? tables.rowsOf(table) : [];
  };
  const summary = rows(tables.forecastSummaryTable).at(0);
  if (!summary) return undefined;
  const errors = rows(tables.forecastErrorsTable);
  const gaps = rows(tables.dailyForecastErrorsTable).filter(({ validated }) => !validated);
  const forEnergy = sumOf(errors, ({ energySurplusChange }) => energySurplusChange);
  const figures = (): Block[] => [
    {
      kind: 'chart',
      half: true,
      title: 'Welfare gained by the allocation',
      caption: `Against no allocation. The day-ahead market's part is ${formatNumber(forEnergy)} EUR.`,
      chart: errorsByMtu(errors, results.timeline, 'welfareGain'),
    },
    {
      kind: 'chart',
      half: true,
      title: 'Forecast error one',
      caption: 'What the best allocation on the actual bids would have added.',
      chart: errorsByMtu(errors, results.timeline, 'welfareLoss'),
    },
    borderErrorsBlock(rows(tables.borderForecastErrorsTable)),
    recommendationsBlock('Recommendations', rows(tables.recommendationsTable), 'The figures suggest none.'),
  ];
  const blocks = present<Block>([
    gaps.length > 0 && {
      kind: 'text',
      alert: true,
      title: 'Not validated',
      paragraphs: gaps.map(
        (row) => `${row.day ?? 'The study'}: ${row.validatedMtus} MTUs are validated; ${row.detail}.`,
      ),
    },
    ...(errors.length > 0 ? figures() : []),
  ]);
  return { id: 'forecast-validation', title: 'Forecast validation', headlines: errorHeadlines(summary), blocks };
}
