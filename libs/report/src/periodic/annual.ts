import { compareText, groupBy, sumOf } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { countOf, formatNumber } from '../format';
import { present, tableBlock } from '../sections/section';
import type { Block, Section } from '../sections/section';
import {
  CALCULATION_NAMES,
  eur,
  figureColumn,
  knownSum,
  meanOf,
  MTU_COLUMN,
  percentOf,
  prose,
  textColumn,
} from './figures';
import type { Figures } from './figures';
import { ntcSections } from './ntcs';
import { causesTable } from './reductions';

type Methods = Row<typeof tables.calculationMethodsTable>[];
type Quality = Row<typeof tables.dataQualityTable>[];
type Binding = Row<typeof tables.bindingCnecsTable>[];
type Points = Row<typeof tables.clearingPointsTable>[];

const mtusOf = (days: readonly { mtus: number }[]) => sumOf(days, ({ mtus }) => mtus);

function knownMean<R>(rows: readonly R[], valueOf: (row: R) => number | null): number | null {
  const total = knownSum(rows, valueOf);
  return total === null ? null : total / rows.filter((row) => valueOf(row) !== null).length;
}

function marketBlocks(figures: Figures): Block[] {
  const changes = figures.rows(tables.remedialWelfareTable).map((row) => row.withActions - row.withoutActions);
  if (changes.length === 0)
    return [
      prose(
        '(c), (d) Effect on the market',
        'Not estimated: no MTU has both an optimisation of remedial actions and energy bids.',
      ),
    ];
  const weightOf = (own: Binding) => sumOf(own, ({ shadowPrice }) => shadowPrice);
  const count = (sign: number) => formatNumber(changes.filter((change) => sign * change >= 0.5).length);
  return [
    tableBlock<Binding>(
      {
        title: '(c) CNECs with a shadow price',
        caption:
          'Means over the MTUs in which each binds, the most valuable first. A positive Fnrao relieves the CNEC. Each MTU, with the final and initial PTDFs, is in binding-cnecs.csv and initial-binding-cnecs.csv.',
      },
      [
        textColumn('CNEC', ([{ id }]) => id),
        figureColumn('MTUs', '', ({ length }) => length),
        figureColumn('Shadow price', 'EUR/MWh', (own) => weightOf(own) / own.length, 2),
        figureColumn('Fref,init', 'MW', (own) => knownMean(own, (row) => row.frefInit)),
        figureColumn('Fnrao', 'MW', (own) => knownMean(own, (row) => row.fnrao)),
        figureColumn('RAM without actions', 'MW', (own) => knownMean(own, (row) => row.initialRam)),
        figureColumn('RAM with them', 'MW', (own) => meanOf(own, (row) => row.ram)),
      ],
      [...groupBy(figures.rows(tables.bindingCnecsTable), ({ id }) => id).values()].sort(
        (a, b) => weightOf(b) - weightOf(a),
      ),
      30,
    ),
    prose(
      '(d) The market without the remedial actions',
      `Over ${countOf(changes.length, 'MTU')} the actions changed the day-ahead surplus by ${eur(sumOf(changes, (change) => change))}. They raised it in ${count(1)} and lowered it in ${count(-1)}. Minimum RAM, LTA inclusion, validation and the capacity held for balancing apply in both cases.`,
    ),
    tableBlock<Points>(
      { title: '(d) The mean clearing point', caption: 'Each MTU is in clearing-points.csv.' },
      [
        textColumn('Zone', ([{ zone }]) => zone),
        figureColumn('Price without actions', 'EUR/MWh', (own) => meanOf(own, (row) => row.initialPrice), 2),
        figureColumn('With them', 'EUR/MWh', (own) => meanOf(own, (row) => row.price), 2),
        figureColumn('Net position without actions', 'MW', (own) => meanOf(own, (row) => row.initialNetPosition)),
        figureColumn('With them', 'MW', (own) => meanOf(own, (row) => row.netPosition)),
      ],
      [...groupBy(figures.rows(tables.clearingPointsTable), ({ zone }) => zone).values()],
    ),
  ];
}

/** Core day-ahead methodology, Art. 16(7). */
function remedialSection(figures: Figures): Section | false {
  const dayAhead = figures.rows(tables.calculationMethodsTable).filter((row) => row.calculation === 'day-ahead');
  if (dayAhead.length === 0) return false;
  const actions = figures.rows(tables.actionsByTsoTable);
  const days = new Set(actions.map(({ day }) => day));
  const mtus = mtusOf(dayAhead.filter(({ day }) => days.has(day)));
  const gain = knownSum(figures.rows(tables.remedialWelfareTable), (row) => row.withActions - row.withoutActions);
  const title = '(a) Actions that the TSOs provided';
  const provided = tableBlock<typeof actions>(
    { title, caption: `Means over ${countOf(mtus, 'MTU')} of the day-ahead calculation.` },
    [
      textColumn('TSO', ([{ tso }]) => tso ?? 'Not named'),
      figureColumn('Provided', 'per MTU', (own) => sumOf(own, ({ offered }) => offered) / mtus, 2),
      figureColumn('Applied', 'per MTU', (own) => sumOf(own, ({ applied }) => applied) / mtus, 2),
    ],
    [...groupBy(actions, ({ tso }) => tso ?? '')].sort(([a], [b]) => compareText(a, b)).map(([, own]) => own),
  );
  return {
    id: 'remedial-actions',
    title: 'Efficiency of the remedial actions',
    headlines: [{ label: 'Surplus from remedial actions', value: formatNumber(gain), unit: 'EUR' }],
    blocks: [
      actions.length > 0 ? { ...provided, narrow: true } : prose(title, 'Not known: the study has no grid.'),
      ...figures.texts('no-remedial-actions'),
      ...marketBlocks(figures),
    ],
  };
}

function fallbackSection(figures: Figures): Section {
  const [methods, fallbacks] = [figures.rows(tables.calculationMethodsTable), figures.rows(tables.fallbacksTable)];
  const known = (own: Methods) => own.filter(({ method }) => method !== null);
  const fallen = (own: Methods) => known(own).filter(({ method }) => method !== 'calculated');
  const inWords = (own: Methods) =>
    [...groupBy(fallen(own), ({ method }) => method)].map(([method, days]) => `${method}: ${mtusOf(days)}`).join(', ');
  const count = (own: Methods) => (known(own).length > 0 ? mtusOf(fallen(own)) : null);
  const blocks = present([
    tableBlock<Methods>(
      { title: 'By calculation' },
      [
        textColumn('Calculation', ([{ calculation }]) => CALCULATION_NAMES[calculation]),
        figureColumn('MTUs with a status', '', (own) => mtusOf(known(own))),
        figureColumn('Fallbacks', 'MTUs', count),
        figureColumn('Share', '%', (own) => percentOf(mtusOf(fallen(own)), mtusOf(known(own))), 2),
        textColumn('Methods', (own) => inWords(own) || null),
      ],
      [...groupBy(methods, ({ calculation }) => calculation).values()],
    ),
    fallbacks.length > 0 &&
      tableBlock<(typeof fallbacks)[number]>(
        { title: 'By MTU', caption: 'All are in fallbacks.csv.' },
        [
          MTU_COLUMN,
          textColumn('Calculation', (row) => CALCULATION_NAMES[row.calculation]),
          textColumn('Method', (row) => row.method),
          textColumn('Cause', (row) => row.detail),
        ],
        fallbacks,
      ),
  ]);
  const headlines = [{ label: 'Fallbacks', value: formatNumber(count(methods)), unit: 'MTUs, over all calculations' }];
  return { id: 'fallbacks', title: 'Fallbacks', headlines, blocks };
}

/** Core day-ahead methodology, Art. 26(3); Core balancing methodology, Art. 13(3). */
function qualitySection(figures: Figures): Section {
  const column = (label: string, indicator: Quality[number]['indicator']) =>
    figureColumn<Quality>(
      label,
      '%',
      (all) => {
        const own = all.filter((row) => row.indicator === indicator);
        return percentOf(
          sumOf(own, ({ passed }) => passed),
          sumOf(own, ({ checked }) => checked),
        );
      },
      1,
    );
  const table = tableBlock<Quality>(
    {
      title: 'By data provider',
      caption:
        'Higher is better, and a dash means nothing to check. An input error is one that a TSO gave as its reason for a reduction. Each month is in data-quality.csv.',
    },
    [
      textColumn('Provider', ([{ tso }]) => tso ?? 'The region'),
      column('MTUs with CNECs', 'cnecs-delivered'),
      column('CNECs with an EIC code', 'cnecs-identified'),
      column('MTUs free of input errors', 'free-of-input-errors'),
      column('Reductions explained', 'reductions-explained'),
    ],
    [...groupBy(figures.rows(tables.dataQualityTable), ({ tso }) => tso).values()],
  );
  const texts = figures.texts('quality-failures', 'data-retrieval', 'survey', 'data-improvements');
  return { id: 'data-quality', title: 'Data quality', headlines: [], blocks: [table, ...texts] };
}

/** Core day-ahead methodology, Art. 27(4); Core balancing, Art. 14(3); SEE balancing, Art. 14. */
export function annualSections(figures: Figures): Section[] {
  const causes = figures.rows(tables.reductionsByCauseTable);
  const reductions = causes.length > 0 ? causesTable('By cause', causes) : prose('None', 'No TSO reduced a capacity.');
  const monitoring = figures.texts('withholdings', 'outside-exchanges', 'annual-monitoring');
  const count = {
    label: 'Reductions in validation',
    value: formatNumber(sumOf(causes, (row) => row.reductions)),
    unit: '',
  };
  return present([
    remedialSection(figures),
    ...ntcSections(figures),
    fallbackSection(figures),
    { id: 'reductions', title: 'Reductions in validation', headlines: [count], blocks: [reductions] },
    qualitySection(figures),
    monitoring.length > 0 && { id: 'monitoring', title: 'Monitoring', headlines: [], blocks: monitoring },
  ]);
}
