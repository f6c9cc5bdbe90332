import type { RequestHandler } from 'express';
import { createHash, timingSafeEqual } from 'node:crypto';
import { bearerOf } from '../access/tokens';
import { Refusal } from '../refusal';
import type { ProcessContext } from '../service/process-context';

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** For an operator, and for a scraper with a token of its own that opens nothing else. */
export function metricsRoute({ settings: { metricsToken }, tokens, metrics }: ProcessContext): RequestHandler {
  return async ({ headers: { authorization } }, response) => {
    const isScraper = metricsToken && timingSafeEqual(digestOf(bearerOf(authorization)), digestOf(metricsToken));
    const caller = isScraper ? undefined : await tokens.verify(authorization);
    if (caller && (caller.role !== 'operator' || caller.regions))
      throw new Refusal('FORBIDDEN', 'the metrics are for the role operator, and for TIELINE_METRICS_TOKEN');
    const { contentType, text } = await metrics.scrape();
    response.set({ 'Content-Type': contentType, 'Cache-Control': 'no-store' }).end(text);
  };
}
