import { useQuery } from '@tanstack/react-query';
import * as documents from '../../generated/publication';
import { ask } from '../api/client';
import type { Operation } from '../api/client';

/** One published allocation. It never changes. */
export type Edition = { readonly region: string; readonly day: string; readonly version: number };

interface Paged<Row> {
  readonly page: { pageInfo: { hasNextPage: boolean; endCursor: string | null }; rows: Row[] } | null;
}

/** A day of quarter hours has more rows than a page. */
async function allRows<Row>(
  operation: Operation<Paged<Row>, Edition & { after?: string | null }>,
  edition: Edition,
  signal: AbortSignal,
  after: string | null = null,
): Promise<Row[]> {
  const { page } = await ask('publication', operation, { ...edition, after }, signal);
  if (!page?.pageInfo.hasNextPage) return page?.rows ?? [];
  return [...page.rows, ...(await allRows(operation, edition, signal, page.pageInfo.endCursor))];
}

async function load(edition: Edition, signal: AbortSignal) {
  const [allocations, limitUse, raisedLimits, prices, exchanges, shortages, summary] = await Promise.all([
    allRows(documents.AllocatedCapacityDocument, edition, signal),
    allRows(documents.AllocatedLimitUseDocument, edition, signal),
    allRows(documents.AllocatedRaisedLimitsDocument, edition, signal),
    allRows(documents.AllocatedReservePricesDocument, edition, signal),
    allRows(documents.AllocatedReserveExchangesDocument, edition, signal),
    allRows(documents.AllocatedShortagesDocument, edition, signal),
    allRows(documents.AllocatedSummaryDocument, edition, signal),
  ]);
  return { allocations, limitUse, raisedLimits, prices, exchanges, shortages, summary };
}

export type AllocatedDay = Awaited<ReturnType<typeof load>>;

export function useAllocatedDay(edition: Edition) {
  return useQuery({
    queryKey: ['allocation', edition],
    queryFn: ({ signal }) => load(edition, signal),
    staleTime: 'static',
  });
}
