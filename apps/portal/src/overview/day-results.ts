import { useQuery } from '@tanstack/react-query';
import * as documents from '../../generated/publication';
import { ask } from '../api/client';
import { allPages } from '../api/whole-tables';
import type { TableOperation } from '../api/whole-tables';
import type { Selection } from '../shell/day-page';

type At = Selection['at'];

/** Null if the table is not published yet. */
async function allRows<Row>(operation: TableOperation<Row, At>, at: At, signal: AbortSignal) {
  return (await allPages(operation, at, signal))?.rows ?? null;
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
