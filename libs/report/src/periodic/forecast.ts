import { groupBy, sumOf, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { COLOURS } from '../charts/chart';
import { borderName, countOf, formatNumber } from '../format';
import { borderErrorsBlock, errorHeadlines, errorsByMtu, recommendationsBlock } from '../sections/forecast-validation';
import { present, tableBlock } from '../sections/section';
import type { Block, Section } from '../sections/section';
import { timelineOf } from '../timeline';
import { eur, figureColumn, meanOf, MTU_COLUMN, percentOf, prose, textColumn } from './figures';
import type { Figures } from './figures';
import { amountColumn, monthlyTable, surplusTable, totalOf } from './welfare';

type Measure = Row<typeof tables.forecastMeasuresTable>;

function percentile(sorted: readonly number[], share: number): number {
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

function distribution(title: string, unit: string, samples: readonly (readonly [string, number[]])[]): Block {
  const decimals = unit === 'MW' ? 1 : 0;
  const at = (label: string, share: number) =>
    figureColumn<readonly [string, number[]]>(label, unit, ([, values]) => percentile(values, share), decimals);
  return tableBlock<readonly [string, number[]]>(
    { title },
    [
      textColumn('Per', ([name]) => name),
      figureColumn('Count', '', ([, values]) => values.length),
      figureColumn('Above zero', '', ([, values]) => values.filter((value) => value >= 0.005).length),
      figureColumn('Mean', unit, ([, values]) => meanOf(values, (value) => value), decimals),
      ...[at('Median', 0.5), at('95th percentile', 0.95), at('Highest', 1)],
    ],
    samples.map(([name, values]) => [name, values.toSorted((a, b) => a - b)] as const),
  );
}

function measuresTable(title: string, measures: readonly Measure[]): Block {
  if (measures.length === 0)
    return prose(
      title,
      'None was tried. That needs the forecast bids, and values under forecastValidation in study.json.',
    );
  const net = ({ savedEur, costEur }: Measure) => savedEur - costEur;
  const column = (label: string, valueOf: (row: Measure) => number) =>
    figureColumn<Measure[]>(label, 'EUR', (own) => sumOf(own, valueOf));
  return tableBlock<Measure[]>(
    { title, caption: 'Each is applied to the forecast, and valued on the actual bids against the allocation made.' },
    [
      textColumn('Measure', ([{ measure, value }]) =>
        measure === 'limit' ? `Limit of ${value} %` : `Mark-up of ${value} EUR/MW/h`,
      ),
      figureColumn('Days', '', ({ length }) => length),
      column('Saved where it helps', ({ savedEur }) => savedEur),
      column('Lost elsewhere', ({ costEur }) => costEur),
      column('Net welfare', net),
      column('Change for the day-ahead market', ({ energySurplusChange }) => energySurplusChange),
    ],
    [...groupBy(measures, ({ measure, value }) => `${measure} ${value}`).values()],
  );
}

function increaseBlocks(figures: Figures): Block[] {
  const [increases, days] = [figures.rows(tables.limitIncreasesTable), figures.rows(tables.dailyWelfareTable)];
  const known = days.filter(({ raisedMtus }) => raisedMtus !== null);
  const mtus = countOf(totalOf(known, 'mtus'), 'MTU');
  const unknown: Block | false = known.length < days.length && {
    kind: 'text',
    alert: true,
    title: 'Unknown',
    paragraphs: [
      `On ${countOf(days.length - known.length, 'day')} the allocations come without limit-notices, so increases are not known.`,
    ],
  };
  if (increases.length === 0)
    return present([unknown, known.length > 0 && prose('Incidents', `The limit was raised in none of ${mtus}.`)]);
  type Increases = typeof increases;
  const highest = (own: Increases, column: 'addedMw' | 'limitPercent') =>
    own.reduce((most, row) => Math.max(most, row[column]), 0);
  return present([
    unknown,
    prose(
      'Incidents',
      `The limit was raised in ${formatNumber(unique(increases.map(({ mtu }) => mtu)).length)} of ${mtus}. ${increaseEffect(figures)}`,
    ),
    tableBlock<Increases>(
      {
        title: 'By border',
        caption: 'The added volume is the excess over the allocation under a limit that cannot rise.',
      },
      [
        textColumn('Border', ([first]) => borderName(first)),
        figureColumn('Incidents', '', ({ length }) => length),
        figureColumn('Mean rise', 'points', (own) => meanOf(own, (row) => row.limitPercent - row.defaultPercent), 1),
        figureColumn('Highest limit', '%', (own) => highest(own, 'limitPercent'), 1),
        figureColumn('Mean added', 'MW', (own) => meanOf(own, ({ addedMw }) => addedMw), 1),
        figureColumn('Most added', 'MW', (own) => highest(own, 'addedMw'), 1),
      ],
      [...groupBy(increases, borderName).values()],
    ),
    tableBlock<Increases[number]>(
      { title: 'Each incident and its reason', caption: 'The largest first. All are in limit-increases.csv.' },
      [
        MTU_COLUMN,
        textColumn('Border', borderName),
        figureColumn('Default', '%', (row) => row.defaultPercent, 1),
        figureColumn('Applied', '%', (row) => row.limitPercent, 1),
        figureColumn('Added', 'MW', (row) => row.addedMw, 1),
        textColumn('Reason', (row) => row.reason),
      ],
      increases.toSorted((a, b) => b.addedMw - a.addedMw),
      20,
    ),
  ]);
}

function increaseEffect(figures: Figures): string {
  const effects = figures.rows(tables.limitIncreaseEffectsTable);
  const [energy, reserves] = [
    sumOf(effects, (row) => row.energySurplusChange),
    sumOf(effects, (row) => row.reserveSurplusChange),
  ];
  return `Against a limit that cannot rise, the increases changed the surplus of the day-ahead market by ${eur(energy)}, and that of balancing capacity by ${eur(reserves)}, with unmet demand at the maximum price.`;
}

/** HCZCA methodology, Art. 26(7)(a) to (h). */
export function forecastSections(figures: Figures): Section[] {
  const [[summary], errors] = [figures.rows(tables.forecastSummaryTable), figures.rows(tables.forecastErrorsTable)];
  const [days, daily] = [figures.rows(tables.dailyWelfareTable), figures.rows(tables.dailyForecastErrorsTable)];
  const [measures, advice] = [figures.rows(tables.forecastMeasuresTable), figures.rows(tables.recommendationsTable)];
  const [loss, gain] = [totalOf(days, 'forecastLoss'), totalOf(days, 'welfareGain')];
  const lossChart =
    days.length > 1
      ? figures.byDay(days, 'EUR', [['Welfare lost', (day) => day.forecastLoss, COLOURS.vermilion]])
      : errorsByMtu(
          errors,
          timelineOf(figures.tables.filter(({ definition }) => definition.name === tables.forecastErrorsTable.name)),
          'welfareLoss',
        );
  const overAllocation = figures.byDay(daily, 'MW', [
    ['The day', (day) => day.forecastErrorTwo, COLOURS.sky],
    ['The validation period up to the day', (day) => (day.validatedMtus > 0 ? day.periodErrorTwo : null), COLOURS.blue],
  ]);
  const item = (letter: string, title: string, blocks: (Block | false)[]): Section => ({
    ...{ id: `item-${letter}`, title: `(${letter}) ${title}`, blocks: present(blocks) },
    headlines:
      letter === 'a'
        ? [
            ...errorHeadlines(summary),
            { label: 'Loss as a share of the gain', value: formatNumber(percentOf(loss, gain), 1), unit: '%' },
          ]
        : [],
  });
  return [
    item('a', 'Welfare loss: forecast error one', [
      {
        kind: 'chart',
        title: 'Forecast error one',
        caption: 'What the best allocation on the actual energy bids would have added (Art. 19(4)).',
        chart: lossChart,
      },
      distribution('Statistics', 'EUR', [
        ['MTU', errors.map(({ welfareLoss }) => welfareLoss)],
        ['Day', days.map(({ forecastLoss }) => forecastLoss)],
      ]),
    ]),
    item('b', 'The loss against the welfare generated', [
      monthlyTable(
        'By month',
        'The gain is against no allocation (Art. 19(5)). Without a gain there is no share.',
        days,
        [
          amountColumn('Welfare gained', 'welfareGain'),
          amountColumn('Forecast error one', 'forecastLoss'),
          figureColumn(
            'Loss as a share of the gain',
            '%',
            ([, own]) => percentOf(totalOf(own, 'forecastLoss'), totalOf(own, 'welfareGain')),
            1,
          ),
          figureColumn(
            'Days with a net loss',
            '',
            ([, own]) => own.filter(({ welfareGain }) => welfareGain < -0.005).length,
          ),
        ],
      ),
    ]),
    item('c', 'Over-allocation: forecast error two', [
      prose(
        'Result',
        `Forecast error two is ${formatNumber(summary.forecastErrorTwo, 1)} MW over the period: the excess over the best allocation, summed over the borders, with each MTU weighted by its loss of welfare (Art. 19(6)).`,
      ),
      days.length > 1 && { kind: 'chart', title: 'By day', chart: overAllocation },
      distribution('Over-allocation, unweighted', 'MW', [
        ['MTU', errors.map(({ overAllocatedMw }) => overAllocatedMw)],
      ]),
      borderErrorsBlock(figures.rows(tables.borderForecastErrorsTable)),
    ]),
    item('d', 'The cost of guarding against over-allocation', [
      measuresTable('Mark-ups and limits (Art. 18(7))', measures),
    ]),
    item('e', 'Increases of the limit', [...increaseBlocks(figures), ...figures.texts('limit-increases')]),
    item('f', 'Impact on economic surplus', [
      surplusTable(days),
      figures.rows(tables.limitIncreasesTable).length > 0 &&
        prose('The part of the increased limits', increaseEffect(figures)),
      ...figures.texts('surplus-impact'),
    ]),
    item('g', 'Recommendations for the forecast', [
      recommendationsBlock(
        'From the figures (Art. 19(1)(b))',
        advice.filter(({ topic }) => topic !== 'limit'),
        'No border or time of day shows a clear bias.',
      ),
    ]),
    item('h', 'The potential of another limit', [
      prose(
        'With no limit and a perfect forecast',
        `The allocation would have added ${eur(loss + totalOf(days, 'unappliedLoss'))}: ${eur(loss)} from the forecast, and ${eur(totalOf(days, 'unappliedLoss'))} from lifting the limit.`,
      ),
      recommendationsBlock(
        'With the forecast as it was',
        advice.filter(({ topic }) => topic === 'limit'),
        'No other limit was tried.',
      ),
      ...figures.texts('limit-amendments'),
    ]),
  ];
}
