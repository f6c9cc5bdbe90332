import { allocationFallbacksTable, allocationsTable, exchangesTable, shortagesTable } from '@tieline/tables';
import type { Outcome } from './outcome';
import { borderName } from './reserve-positions';

/** In local procurement nothing crosses a border, and every fallback is marked (HCZCA methodology, Art. 25). */
export function checkFallback({ study, results, mtu, capacity, summary, found }: Outcome): void {
  const isLocal = !capacity || study.rows(allocationFallbacksTable, mtu).length > 0;
  if (isLocal) {
    for (const row of results.rows(allocationsTable, mtu))
      found.atMost('fallback', borderName(row), 'allocated in local procurement', row.mw, 0);
    for (const row of results.rows(exchangesTable, mtu))
      found.atMost('fallback', borderName(row), 'crossing in local procurement', row.exchangedMw + row.sharedMw, 0);
  }
  if (!summary) return;
  if (isLocal !== !!summary.fallbackCause)
    found.add('fallback', 'summary', isLocal ? 'fallbackCause is missing' : 'the study gives no cause for a fallback');
  const isFallback = isLocal || results.rows(shortagesTable, mtu).length > 0;
  if (summary.fallback !== isFallback) found.add('fallback', 'summary', `fallback should be ${isFallback}`);
}
