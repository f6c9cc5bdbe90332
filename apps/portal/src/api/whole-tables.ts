import { useQuery } from '@tanstack/react-query';
import type { Timeframe } from '../../generated/publication';
import { ask } from './client';
import type { Operation } from './client';

interface Paged<Row> {
  readonly page: {
    readonly rows: readonly Row[];
    readonly download: string;
    readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
  } | null;
}

/** An operation that names its table `page`, and takes the cursor `$after`. */
export type TableOperation<Row, Variables> = Operation<Paged<Row>, Variables>;

export interface WholeTable<Row> {
  readonly timeframe: Timeframe;
  readonly rows: readonly Row[];
  readonly download: string;
}

/** A domain may have 40,000 rows in each MTU that the slider has passed. */
const KEPT_MS = 20_000;

export async function allPages<Row, Variables>(
  operation: TableOperation<Row, Variables>,
  variables: Variables,
  signal: AbortSignal,
) {
  const rows: Row[] = [];
  let after: string | null = null;
  for (;;) {
    const { page }: Paged<Row> = await ask('publication', operation, { ...variables, after }, signal);
    if (!page) return null;
    rows.push(...page.rows);
    if (!page.pageInfo.hasNextPage) return { rows, download: page.download };
    after = page.pageInfo.endCursor;
  }
}

/**
 * A published table in each of some timeframes, but for those that lack it. Pages are asked for one after another,
 * and no longer once the view has moved on. A new `edition` of the day makes it ask again.
 */
export function useWholeTables<Row, Variables>(
  operation: TableOperation<Row, Variables>,
  variables: NoInfer<Omit<Variables, 'timeframe'>>,
  timeframes: readonly Timeframe[],
  edition: number,
) {
  return useQuery({
    queryKey: ['publication', 'whole', operation.toString(), variables, timeframes, edition],
    queryFn: async ({ signal }) => {
      const tables: WholeTable<Row>[] = [];
      for (const timeframe of timeframes) {
        const table = await allPages(operation, { ...variables, timeframe } as Variables, signal);
        if (table) tables.push({ ...table, timeframe });
      }
      return tables;
    },
    staleTime: Infinity,
    gcTime: KEPT_MS,
    structuralSharing: false,
  });
}
