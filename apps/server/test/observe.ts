import type { RunningService } from '@tieline/platform/testing';

/** For `expect.poll`: a busy machine is slow, and no test is about how slow. */
export const PATIENTLY = { timeout: 90_000, interval: 100 };

/** The lines of a process's log so far. */
export function logOf({ output }: RunningService): Record<string, unknown>[] {
  return [...output.matchAll(/^\{"level".*\}$/gm)].map(([line]) => JSON.parse(line));
}

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

export async function metricsOf(service: RunningService, token: string): Promise<string> {
  return (await service.get('/metrics', bearer(token))).text();
}

/** A whole answer that refuses, and says no more than this. */
export const refusal = (code: string, message: unknown) => ({ errors: [{ message, extensions: { code } }] });
