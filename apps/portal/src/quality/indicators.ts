import { compareText, groupBy, sumOf } from '@tieline/market';
import type { QualityIndicatorsQuery } from '../../generated/publication';

export type Indicators = QualityIndicatorsQuery['dataQuality'][number];
export type Counts = Omit<Indicators, 'provider' | 'dataset'>;

const COUNTS = ['deliveries', 'onTime', 'missing', 'sentByOperator', 'versions', 'refused', 'late'] as const;

/** Without the service's totals, which hold for no filter. An empty filter lets all through. */
export function chosen(rows: readonly Indicators[], provider: string, dataset: string): Indicators[] {
  return rows.filter(
    (row) =>
      row.provider && row.dataset && (!provider || row.provider === provider) && (!dataset || row.dataset === dataset),
  );
}

export function totalOf(rows: readonly Counts[]): Counts {
  return Object.fromEntries(COUNTS.map((name) => [name, sumOf(rows, (row) => row[name])])) as Counts;
}

export function totalsBy(rows: readonly Indicators[], column: 'provider' | 'dataset'): (Counts & { name: string })[] {
  return [...groupBy(rows, (row) => row[column] ?? '')]
    .map(([name, own]) => ({ name, ...totalOf(own) }))
    .sort((a, b) => compareText(a.name, b.name));
}

export function percentOnTime({ onTime, deliveries }: Counts): number | null {
  return deliveries === 0 ? null : (100 * onTime) / deliveries;
}
