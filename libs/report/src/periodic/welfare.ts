import { groupBy, sumOf } from '@tieline/market';
import { dailyWelfareTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { COLOURS } from '../charts/chart';
import { formatNumber } from '../format';
import { present, tableBlock } from '../sections/section';
import type { Block, Section, TableColumn } from '../sections/section';
import { eur, figureColumn, percentOf, prose, textColumn } from './figures';
import type { Figures } from './figures';

type Day = Row<typeof dailyWelfareTable>;
type Amount =
  'mtus' | 'welfareGain' | 'energySurplusChange' | 'reserveSurplusChange' | 'forecastLoss' | 'unappliedLoss';
type Month = readonly [string, readonly Day[]];

export const totalOf = (days: readonly Day[], amount: Amount) => sumOf(days, (day) => day[amount]);

export const amountColumn = (label: string, amount: Amount) =>
  figureColumn<Month>(label, amount === 'mtus' ? '' : 'EUR', ([, days]) => totalOf(days, amount));

export function monthlyTable(title: string, caption: string, days: readonly Day[], columns: TableColumn<Month>[]) {
  const months: Month[] = [...groupBy(days, ({ day }) => day.slice(0, 7))];
  return tableBlock<Month>(
    { title, caption },
    [textColumn('Month', ([month]) => month), amountColumn('MTUs', 'mtus'), ...columns],
    months.length > 1 ? [...months, ['All', days]] : months,
  );
}

export function surplusTable(days: readonly Day[]): Block {
  const caption = 'On the actual bids, against no allocation. Unmet demand for reserves costs the maximum price.';
  return monthlyTable('Change in economic surplus', caption, days, [
    amountColumn('Balancing capacity', 'reserveSurplusChange'),
    amountColumn('Day-ahead market (SDAC)', 'energySurplusChange'),
    amountColumn('Welfare gained', 'welfareGain'),
  ]);
}

/** HCZCA methodology, Art. 26(12). */
export function welfareSections(figures: Figures): Section[] {
  const days = figures.rows(dailyWelfareTable);
  const [gain, unapplied, forecast] = (['welfareGain', 'unappliedLoss', 'forecastLoss'] as const).map((amount) =>
    totalOf(days, amount),
  );
  const headline = (label: string, value: number) => [{ label, value: formatNumber(value), unit: 'EUR' }];
  const shareOf = (own: readonly Day[]) => {
    const gained = totalOf(own, 'welfareGain');
    return percentOf(gained, gained + totalOf(own, 'unappliedLoss') + totalOf(own, 'forecastLoss'));
  };
  const chart = figures.byDay(days, 'EUR', [
    ['Gained', (day) => day.welfareGain, COLOURS.blue],
    ['Lost without co-optimisation', (day) => day.unappliedLoss, COLOURS.orange],
    ['Lost to forecasts', (day) => day.forecastLoss, COLOURS.vermilion],
  ]);
  const { process } = days[0];
  return [
    {
      id: 'generated',
      title: '(a) Welfare generated',
      headlines: headline('(a) Welfare generated', gain),
      blocks: present<Block>([
        prose(
          'Result',
          `The ${process} process changed welfare by ${eur(gain)}, against each zone procuring its own reserves.`,
        ),
        surplusTable(days),
        days.length > 1 && { kind: 'chart', title: 'By day', chart },
      ]),
    },
    {
      id: 'unapplied',
      title: '(b) Welfare lost by not applying a process',
      headlines: headline('(b) Lost without co-optimisation', unapplied),
      blocks: [
        prose(
          'Result',
          `Co-optimisation without a limit would have added ${eur(unapplied)}, on top of the loss under (c). It is valued on the actual bids.`,
          'The figure covers the zones and borders of this study. Borders that apply no process and have no bids here are not valued.',
        ),
      ],
    },
    {
      id: 'forecasts',
      title: '(c) Welfare lost to inefficient forecasts',
      headlines: headline('(c) Lost to forecasts', forecast),
      blocks: [
        prose(
          'Result',
          process === 'market-based'
            ? `With a perfect forecast, and the same limit, the allocation would have added ${eur(forecast)}. This is forecast error one.`
            : 'The co-optimised process clears the actual bids, and loses nothing to a forecast.',
        ),
      ],
    },
    {
      id: 'assessment',
      title: 'Assessment',
      headlines: [{ label: 'Share of the potential reached', value: formatNumber(shareOf(days), 1), unit: '%' }],
      blocks: [
        monthlyTable('The potential and what was reached', 'The potential is the sum of (a), (b) and (c).', days, [
          amountColumn('(a) Generated', 'welfareGain'),
          amountColumn('(b) Lost without co-optimisation', 'unappliedLoss'),
          amountColumn('(c) Lost to forecasts', 'forecastLoss'),
          figureColumn('Reached', '%', ([, own]) => shareOf(own), 1),
        ]),
        ...figures.texts('welfare-assessment'),
      ],
    },
  ];
}
