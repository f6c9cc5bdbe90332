import { useQuery } from '@tanstack/react-query';
import * as documents from '../../generated/publication';
import { ask } from '../api/client';
import type { Operation } from '../api/client';
import type { Selection } from '../shell/day-page';

type At = Selection['at'];

interface Paged<Row> {
  readonly page: { rows: Row[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } } | null;
}

/** Null if the table is not published yet. A day of quarter-hours takes several pages. */
async function allRows<Row>(
  operation: Operation<Paged<Row>, At & { after?: string | null }>,
  at: At,
  signal: AbortSignal,
): Promise<Row[] | null> {
  const rows: Row[] = [];
  for (let after: string | null = null; ;) {
    const { page }: Paged<Row> = await ask('publication', operation, { ...at, after }, signal);
    if (!page) return null;
    rows.push(...page.rows);
    if (!page.pageInfo.hasNextPage) return rows;
    after = page.pageInfo.endCursor;
  }
}

async function resultsOf(at: At, signal: AbortSignal) {
  const [prices, exchanges, allocations, summary, raisedLimits, shortages, { days }] = await Promise.all([
    allRows(documents.OverviewPricesDocument, at, signal),
    allRows(documents.OverviewExchangesDocument, at, signal),
    allRows(documents.OverviewAllocationsDocument, at, signal),
    allRows(documents.OverviewSummaryDocument, at, signal),
    allRows(documents.OverviewRaisedLimitsDocument, at, signal),
    allRows(documents.OverviewShortagesDocument, at, signal),
    ask('publication', documents.OverviewFallbacksDocument, at, signal),
  ]);
  const fallbacks = days.flatMap((day) => day.fallbacks);
  return { prices, exchanges, allocations, summary, raisedLimits, shortages, fallbacks };
}

export type DayResults = Awaited<ReturnType<typeof resultsOf>>;

/** The whole day at once, so that the slider asks for nothing. Only a new publication changes it. */
export function useDayResults({ at, day }: Selection) {
  return useQuery({
    queryKey: ['overview', at, day.publications.length],
    queryFn: ({ signal }) => resultsOf(at, signal),
    staleTime: Infinity,
  });
}
