import type { Request } from 'express';

/** A cache may keep it, and must ask before each use. */
export const REVALIDATE = 'public, no-cache';

/** Unlike Express's `fresh`, it holds with `Cache-Control: no-cache` too, which `fetch` adds to such a request. */
export function hasAlready({ headers }: Request, etag: string): boolean {
  return (headers['if-none-match'] ?? '').split(',').some((given) => given.trim().replace(/^W\//, '') === etag);
}
