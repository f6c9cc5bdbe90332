// Core day-ahead methodology, Art. 26(2).
import { compareText, groupBy, sumOf, unique } from '@tieline/market';
import { isGrid } from '@tieline/operations';
import type { SubmissionEntity } from '@tieline/platform';
import type { NewRow, submissionQualityTable } from '@tieline/tables';

export type Sent = Pick<SubmissionEntity, 'provider' | 'dataset' | 'version' | 'late'>;
export type Indicators = NewRow<typeof submissionQualityTable>;

const OPERATOR = 'operator';
const COUNTS = ['deliveries', 'onTime', 'missing', 'sentByOperator', 'versions', 'refused', 'late'] as const;
/** What a day-ahead calculation needs of every TSO, each with what may come in its place. */
const DUE_FROM_TSOS = [
  ['cnecs', 'crac'],
  ['gsk', 'glsk', 'gsk-strategies'],
];

/** The indicators of one timeframe of one day. `tsos` are those whose inputs were due in it. */
export function indicatorsOf(submissions: readonly Sent[], tsos: readonly string[]): Indicators[] {
  const sent = submissions.map((own) => (isGrid({ name: own.dataset }) ? { ...own, dataset: 'grid' } : own));
  const isAccepted = (provider: string, datasets: readonly string[]) =>
    sent.some((own) => own.provider === provider && datasets.includes(own.dataset) && own.version !== null);
  const rowOf = (provider: string, dataset: string, own: readonly Sent[]): Indicators => {
    const alike = DUE_FROM_TSOS.find((datasets) => datasets.includes(dataset)) ?? [dataset];
    const isOnTime = isAccepted(provider, alike);
    const isStoodIn = !isOnTime && isAccepted(OPERATOR, alike);
    return {
      ...{ provider, dataset, deliveries: 1 },
      ...{ onTime: Number(isOnTime), sentByOperator: Number(isStoodIn), missing: Number(!isOnTime && !isStoodIn) },
      versions: own.filter(({ version }) => version !== null).length,
      refused: own.filter(({ version, late }) => version === null && !late).length,
      late: own.filter(({ late }) => late).length,
    };
  };
  const tried = [...groupBy(sent, ({ provider, dataset }) => `${provider}\n${dataset}`).values()];
  const silent = tsos.flatMap((tso) =>
    DUE_FROM_TSOS.filter(
      (alike) => !sent.some(({ provider, dataset }) => provider === tso && alike.includes(dataset)),
    ).map(([dataset]) => rowOf(tso, dataset, [])),
  );
  return [...tried.map((own) => rowOf(own[0].provider, own[0].dataset, own)), ...silent];
}

/** A row for each provider and data set, after each provider its total, and last the region's. */
export function summed(rows: readonly Indicators[]): Indicators[] {
  const totalOf = (own: readonly Indicators[], provider: string | null, dataset: string | null) => {
    const counts = COUNTS.map((name) => [name, sumOf(own, (row) => row[name])] as const);
    return { provider, dataset, ...(Object.fromEntries(counts) as Record<(typeof COUNTS)[number], number>) };
  };
  const by = (all: readonly Indicators[], column: 'provider' | 'dataset') =>
    unique(all.map((row) => row[column] ?? ''))
      .sort(compareText)
      .map((name) => [name, all.filter((row) => row[column] === name)] as const);
  const ofProviders = by(rows, 'provider').flatMap(([provider, own]) => [
    ...by(own, 'dataset').map(([dataset, alike]) => totalOf(alike, provider, dataset)),
    totalOf(own, provider, null),
  ]);
  return [...ofProviders, totalOf(rows, null, null)];
}
