import { keepPreviousData, QueryClient, useMutation, useQuery } from '@tanstack/react-query';
import { ask, ServiceError } from './client';
import type { Operation, Service } from './client';
import { useToken } from './token';

const PASSING_FAULTS = ['UNREACHABLE', 'UNAVAILABLE', 'RATE_LIMITED'];
const PUBLISHED_FRESH_MS = 60_000;

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The first start calculates the example, and is waited for however long it takes.
      retry: (count, error) =>
        error instanceof ServiceError &&
        (error.code === 'STARTING' || (count < 2 && PASSING_FAULTS.includes(error.code))),
      retryDelay: 1500,
      networkMode: 'always',
    },
    mutations: { networkMode: 'always' },
  },
});

export interface AskOptions {
  readonly enabled?: boolean;
  /** Asks again this often. */
  readonly everyMs?: number;
  /** Shows the last answer until the next is there, as under a slider. */
  readonly keepsLast?: boolean;
  /** The answer never changes, and is not asked for again. */
  readonly isFinal?: boolean;
}

export function useAsk<Data, Variables>(
  service: Service,
  operation: Operation<Data, Variables>,
  variables: Variables,
  { enabled, everyMs, keepsLast, isFinal }: AskOptions = {},
) {
  const token = useToken();
  const isPublic = service === 'publication';
  return useQuery({
    queryKey: [service, isPublic ? null : token, operation.toString(), variables],
    queryFn: ({ signal }) => ask(service, operation, variables, signal),
    enabled: (enabled ?? true) && (isPublic || token !== null),
    refetchInterval: everyMs,
    staleTime: isFinal ? 'static' : isPublic ? PUBLISHED_FRESH_MS : 0,
    placeholderData: keepsLast ? keepPreviousData : undefined,
  });
}

/** A mutation. Whatever is on the page is then asked for again. */
export function useAct<Data, Variables>(service: Service, operation: Operation<Data, Variables>) {
  return useMutation({
    mutationFn: (variables: Variables) => ask(service, operation, variables),
    onSettled: () => queryClient.invalidateQueries(),
  });
}
