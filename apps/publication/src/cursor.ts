import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { createHash } from 'node:crypto';
import { z } from 'zod';

/** The last row of a page. It names its run, so that paging stays on that run when a later one is published. */
export interface Cursor {
  readonly runId: number;
  readonly mtu: Mtu;
  /** The row's place among the stored rows of its MTU. */
  readonly index: number;
}

const parts = z.tuple([z.int32(), z.string(), z.int32().min(0), z.string()]);

function digestOf(query: unknown): string {
  return createHash('sha256').update(JSON.stringify(query)).digest('base64url').slice(0, 8);
}

/** `query` is whatever decides which rows there are. In any other query the cursor would skip rows unnoticed. */
export function writeCursor({ runId, mtu, index }: Cursor, query: unknown): string {
  return Buffer.from(JSON.stringify([runId, mtu, index, digestOf(query)])).toString('base64url');
}

function decode(text: string): z.output<typeof parts> {
  try {
    return parts.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
  } catch {
    throw new InputError('after: this is not a cursor; pass the endCursor of the page before');
  }
}

export function readCursor(text: string, query: unknown): Cursor {
  const [runId, mtu, index, digest] = decode(text);
  if (digest === digestOf(query)) return { runId, mtu, index };
  throw new InputError('after: this cursor comes from another query; keep the day, the MTU and the filters');
}
