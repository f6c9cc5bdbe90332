import { groupBy, looseName, unique } from '@tieline/market';
import type { ReportKind, ReportTopic } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Study, Table, TableDefinition } from '@tieline/tables';

type RowsOf = <D extends TableDefinition>(definition: D) => Row<D>[];
type Calculation = Row<typeof tables.reductionsTable>['calculation'];

interface Duty {
  readonly report: ReportKind;
  readonly title: string;
  /** An article of the HCZCA methodology, or the articles of the calculations that ask for the text. */
  readonly law: string | Partial<Record<Calculation, string>>;
  /** The TSOs that each owe the text. Default: it is owed once. */
  readonly owedBy?: (rows: RowsOf) => (string | null)[];
}

const METHODOLOGIES: Readonly<Record<Calculation, string>> = {
  'day-ahead': 'Core day-ahead',
  intraday: 'Core intraday',
  balancing: 'Core balancing',
  ntc: 'SEE balancing',
};

const duty = (report: ReportKind, title: string, law: Duty['law'], owedBy?: Duty['owedBy']): Duty => ({
  ...{ report, title, law, owedBy },
});
const ofQuality = (item: string) => ({ 'day-ahead': `26${item}`, balancing: `13${item}` });
const reducing = (rows: RowsOf) => rows(tables.reductionsByTsoTable).filter((row) => row.calculation !== 'balancing');

const DUTIES: Readonly<Record<ReportTopic, Duty>> = {
  'limit-increases': duty('forecast', 'Assessment of the increases of the limit', '26(7)(e)', (rows) =>
    rows(tables.limitIncreasesTable).map(() => null),
  ),
  'surplus-impact': duty('forecast', 'Assessment of the impact on economic surplus', '26(7)(f)'),
  'limit-amendments': duty('forecast', 'Assessment of the limits, and any amendment', '26(7)(h)'),
  'welfare-assessment': duty('welfare', 'Assessment of the yearly welfare', '26(12)'),
  measures: duty(
    'reductions',
    'Measures to avoid similar reductions',
    { 'day-ahead': '20(13)(h)', ntc: '10(4)' },
    (rows) => reducing(rows).map(({ tso }) => tso),
  ),
  'general-measures': duty('reductions', 'General measures to avoid reductions', {
    'day-ahead': '20(14)(b)',
    ntc: '10(4)',
  }),
  'action-plan': duty(
    'reductions',
    'Detailed report and action plan',
    { 'day-ahead': '20(15)', ntc: '10(5)' },
    (rows) => reducing(rows).flatMap(({ tso, aboveOnePercent }) => (aboveOnePercent ? [tso] : [])),
  ),
  'allocation-constraints': duty('reductions', 'Effectiveness of allocation constraints', { 'day-ahead': '27(5)(a)' }),
  'quarterly-monitoring': duty('reductions', 'Effects and performance of the methodology', {
    'day-ahead': '27(5)(c)',
    balancing: '14(4)(b)',
  }),
  'no-remedial-actions': duty('annual', 'Why no remedial action was provided', { 'day-ahead': '16(7)(b)' }, (rows) =>
    [...groupBy(rows(tables.actionsByTsoTable), ({ tso }) => tso)].flatMap(([tso, days]) =>
      tso !== null && days.every(({ offered }) => offered === 0) ? [tso] : [],
    ),
  ),
  withholdings: duty('annual', 'Systematic withholding of remedial actions', { 'day-ahead': '27(4)(a)' }),
  'outside-exchanges': duty('annual', 'Accuracy of the forecast of exchanges outside Core', {
    'day-ahead': '27(4)(b)',
  }),
  'data-retrieval': duty('annual', 'Ease of data retrieval', ofQuality('(3)(b)')),
  survey: duty('annual', 'Results of the satisfaction survey', ofQuality('(3)(c)')),
  'data-improvements': duty('annual', 'Suggestions for better data', ofQuality('(3)(d)')),
  'quality-failures': duty('annual', 'Missed quality targets, with reasons and action plans', ofQuality('(4)')),
  'annual-monitoring': duty('annual', 'Effects and performance of the methodology', {
    'day-ahead': '27(4)(e)',
    balancing: '14(3)(b)',
  }),
};

const BY_TSO: readonly ReportTopic[] = ['measures', 'action-plan', 'no-remedial-actions'];

/** The texts that these figures call for, each from `reportTexts` or marked as missing. */
export function statementsOf(study: Study, kinds: readonly ReportKind[], rows: RowsOf): Table {
  const given = study.allRows(tables.reportTextsTable);
  const misplaced = given.find(({ topic, tso }) => tso !== null && !BY_TSO.includes(topic));
  if (misplaced)
    throw tables.cellError(misplaced, 'tso', `${misplaced.topic} is one text for all TSOs; leave this empty`);
  const calculations = unique(rows(tables.calculationMethodsTable).map(({ calculation }) => calculation));
  const statements = (Object.entries(DUTIES) as [ReportTopic, Duty][]).flatMap(([topic, own]) => {
    const { report, title, law, owedBy = () => [null] } = own;
    if (!kinds.includes(report)) return [];
    const articles =
      typeof law === 'string'
        ? [`HCZCA Art. ${law}`]
        : calculations.flatMap((name) => (law[name] ? [`${METHODOLOGIES[name]} Art. ${law[name]}`] : []));
    const texts = given.filter((row) => row.topic === topic);
    const owing = articles.length > 0 ? unique(owedBy(rows)) : [];
    const isFrom = (tso: string | null, row: { tso: string | null }) =>
      looseName(row.tso ?? '') === looseName(tso ?? '');
    for (const row of texts.filter((text) => !owing.some((tso) => isFrom(tso, text))))
      study.warn(
        `the period calls for no ${topic}${row.tso ? ` from ${row.tso}` : ''}, so this text is left out`,
        row.at,
      );
    return owing.map((tso) => {
      const paragraphs = texts.filter((row) => isFrom(tso, row)).map(({ text }) => text);
      return { report, topic, tso, title, article: articles.join('; '), text: paragraphs.join('\n') || null };
    });
  });
  return tables.tableOf(tables.reportStatementsTable, statements);
}
