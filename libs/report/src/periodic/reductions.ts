import { groupBy, sumOf, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { countOf, formatNumber } from '../format';
import { present, tableBlock } from '../sections/section';
import type { Block, Section, TableColumn } from '../sections/section';
import { CALCULATION_NAMES, figureColumn, inWords, knownSum, MTU_COLUMN, prose, textColumn } from './figures';
import type { Calculation, Figures } from './figures';
import { ntcSections } from './ntcs';

type Reduction = Row<typeof tables.reductionsTable>;
type Cause = Row<typeof tables.reductionsByCauseTable>;
type Totals = Pick<Cause, 'reductions' | 'mtus' | 'gwh' | 'lossEur'>;

const MOST_ROWS = 100;
const KINDS = { cva: 'coordinated', iva: 'individual', border: 'individual', added: 'added CNEC' } as const;
const ESTIMATES: Readonly<Record<NonNullable<Reduction['estimate']>, string>> = {
  'actual-bids':
    'The day-ahead market is cleared again on the actual bids without the reductions. What it gains is shared among them by shadow price times volume. A reduction that does not bind costs nothing.',
  'energy-bids':
    'Where there are no actual bids, the day-ahead market is cleared again on the energy bids of the study, which may be a forecast. What it gains without the reductions is shared by shadow price times volume.',
  'shadow-price': 'Without bids, the loss is the shadow price times the volume, which is an upper bound.',
  'price-spread':
    'In the Core balancing timeframe the loss is the volume times the day-ahead price spread in its direction. This stands in for the prices of balancing energy, which the study does not have.',
};

const TOTAL_COLUMNS: readonly TableColumn<Totals>[] = [
  figureColumn('Reductions', '', (row) => row.reductions),
  figureColumn('Volume', 'MWh', (row) => row.gwh * 1000),
  figureColumn('Estimated loss', 'EUR', (row) => row.lossEur),
  figureColumn('MTUs', '', (row) => row.mtus),
];

export function causesTable(title: string, causes: readonly Cause[]): Block {
  return tableBlock<Cause>(
    { title, caption: 'A reduction counts once for each CNEC or border and MTU.' },
    [
      textColumn('Calculation', (row) => CALCULATION_NAMES[row.calculation]),
      textColumn('Validation', (row) => KINDS[row.kind]),
      textColumn('TSO', (row) => row.tso),
      textColumn('Reason', (row) => inWords(row.reason)),
      ...TOTAL_COLUMNS,
    ],
    causes,
    Infinity,
  );
}

function statisticsSection(figures: Figures): Section {
  const [byTso, causes] = [figures.rows(tables.reductionsByTsoTable), figures.rows(tables.reductionsByCauseTable)];
  const estimates = unique(figures.rows(tables.reductionsTable).flatMap(({ estimate }) => estimate ?? []));
  const notEstimated = sumOf(causes, (row) => row.notEstimated);
  const above = unique(byTso.filter((row) => row.aboveOnePercent).map(({ tso }) => tso));
  const loss = causes.length > 0 ? knownSum(causes, (row) => row.lossEur) : 0;
  const headlines = [
    { label: 'Reductions', value: formatNumber(sumOf(causes, (row) => row.reductions)), unit: '' },
    { label: 'Volume', value: formatNumber(1000 * sumOf(causes, (row) => row.gwh)), unit: 'MWh' },
    {
      label: 'Estimated loss of surplus',
      value: formatNumber(loss),
      unit: notEstimated > 0 ? 'EUR, incomplete' : 'EUR',
    },
    { label: 'TSOs above 1 % of MTUs', value: formatNumber(above.length), unit: '' },
  ];
  const blocks = present<Block>([
    tableBlock<(typeof byTso)[number]>(
      {
        title: 'By TSO',
        caption:
          'The share is of the MTUs with data. Above 1 % in a quarter, Core day-ahead and South-East Europe ask for an action plan.',
      },
      [
        textColumn('Quarter', (row) => row.quarter),
        textColumn('Calculation', (row) => CALCULATION_NAMES[row.calculation]),
        textColumn('TSO', (row) => row.tso),
        ...TOTAL_COLUMNS,
        figureColumn('Out of', '', (row) => row.analysedMtus),
        figureColumn('Share', '%', (row) => row.mtuPercent, 2),
        textColumn('Above 1 %', (row) => (row.aboveOnePercent ? 'yes' : 'no')),
      ],
      byTso,
      Infinity,
    ),
    causesTable('By cause', causes),
    notEstimated > 0 && {
      kind: 'text',
      alert: true,
      title: 'No estimate',
      paragraphs: [`The loss leaves out ${countOf(notEstimated, 'reduction')} without bids, prices or a known volume.`],
    },
    estimates.length > 0 && {
      kind: 'note',
      title: 'How the loss is estimated',
      items: estimates.map((one) => ESTIMATES[one]),
    },
  ]);
  const none = [prose('None', 'No TSO reduced a capacity in the MTUs with data.')];
  return { id: 'statistics', title: 'Statistics', headlines, blocks: causes.length > 0 ? blocks : none };
}

function reductionBlocks(title: string, reductions: readonly Reduction[]): Block[] {
  if (reductions.length === 0) return [];
  const [{ calculation }] = reductions;
  const [onCnecs, capacity] = calculation === 'day-ahead' ? [true, 'RAM'] : [false, 'NTC'];
  const causeOf = ({ tso, reason, detail, actionsInGrid }: Reduction) =>
    JSON.stringify([tso, reason, detail, actionsInGrid]);
  const causes = groupBy(reductions, causeOf);
  const numbers = new Map([...causes.keys()].map((cause, place) => [cause, place + 1]));
  const numberOf = (row: Reduction) => String(numbers.get(causeOf(row)));
  // Art. 20(13) asks for the presolved domain.
  const listed = reductions.filter(
    ({ presolved, kind, shadowPrice }) => presolved !== false || kind === 'added' || shadowPrice,
  );
  const others = reductions.length - listed.length;
  const caption = present([
    'The costliest first; reductions.csv has them all.',
    onCnecs &&
      'The market flow shares the RAM with what balancing holds. Flow components and PTDFs are in reduced-constraints.csv.',
    others > 0 && `Left out here: ${countOf(others, 'reduction')} on CNECs outside the presolved domain.`,
  ]).join(' ');
  return [
    tableBlock<Reduction>(
      { title: `${title}: the cases` },
      [
        textColumn('Case', numberOf),
        textColumn('TSO', (row) => row.tso),
        textColumn('Reason', (row) => inWords(row.reason)),
        textColumn('Circumstances', (row) => row.detail ?? 'MISSING: the TSO gave no detail'),
        textColumn('Remedial actions in the grid model', (row) => row.actionsInGrid ?? 'none stated'),
      ],
      [...causes.values()].map(([first]) => first),
      Infinity,
    ),
    listed.length === 0
      ? prose(
          `${title}: by MTU`,
          `All ${formatNumber(others)} are on CNECs outside the presolved domain. They are in reductions.csv.`,
        )
      : tableBlock<Reduction>(
          { title: `${title}: by MTU`, caption },
          [
            MTU_COLUMN,
            textColumn(onCnecs ? 'CNEC' : 'Border', (row) => row.id.replace('->', ' → ')),
            textColumn('Case', numberOf),
            figureColumn('Reduction', 'MW', (row) => row.mw),
            figureColumn(`${capacity} before`, 'MW', (row) => row.beforeMw),
            figureColumn('After', 'MW', (row) => row.afterMw),
            ...(onCnecs ? [figureColumn<Reduction>('Market flow', 'MW', (row) => row.marketFlow)] : []),
            figureColumn(
              calculation === 'balancing' ? 'Price spread' : 'Shadow price',
              'EUR/MWh',
              (row) => row.shadowPrice,
              2,
            ),
            figureColumn('Loss', 'EUR', (row) => row.lossEur),
          ],
          listed.toSorted((a, b) => (b.lossEur ?? 0) - (a.lossEur ?? 0)),
          MOST_ROWS,
        ),
  ];
}

function calculationSection(figures: Figures, calculation: Calculation, mtus: number): Section {
  const own = figures.rows(tables.reductionsTable).filter((row) => row.calculation === calculation);
  const ofKind = (...kinds: Reduction['kind'][]) => own.filter(({ kind }) => kinds.includes(kind));
  const blocks = [
    ...reductionBlocks('Coordinated validation', ofKind('cva')),
    ...reductionBlocks('Individual validation', ofKind('iva', 'border')),
    ...reductionBlocks('CNECs added in validation', ofKind('added')),
  ];
  const none = prose('None', `There is no reduction in the ${countOf(mtus, 'MTU')} with data.`);
  return {
    id: calculation,
    title: CALCULATION_NAMES[calculation],
    headlines: [],
    blocks: own.length > 0 ? blocks : [none],
  };
}

/** Core day-ahead methodology, Art. 20(13) to (15) and 27(5); Core balancing, Art. 14(4); SEE, Art. 10(4) and 14. */
export function reductionSections(figures: Figures): Section[] {
  const methods = figures.rows(tables.calculationMethodsTable).filter(({ calculation }) => calculation !== 'intraday');
  const textSections = [
    {
      id: 'measures',
      title: 'Measures',
      blocks: figures.texts('measures', 'general-measures', 'quarterly-monitoring'),
    },
    { id: 'annex', title: 'Annex', blocks: figures.texts('action-plan', 'allocation-constraints') },
  ];
  return [
    statisticsSection(figures),
    ...[...groupBy(methods, ({ calculation }) => calculation)].map(([calculation, days]) =>
      calculationSection(
        figures,
        calculation,
        sumOf(days, ({ mtus }) => mtus),
      ),
    ),
    ...ntcSections(figures),
    ...textSections.filter(({ blocks }) => blocks.length > 0).map((section) => ({ ...section, headlines: [] })),
  ];
}
