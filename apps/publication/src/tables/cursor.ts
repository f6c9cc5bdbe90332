import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { createHash } from 'node:crypto';
import { z } from 'zod';

/** The last row of a page. It names its publication, so that paging stays on that version when a later one comes. */
export interface Cursor {
  readonly publicationId: number;
  /** The digest of what was withheld, which decides the order of the rows. */
  readonly mask: string;
  readonly mtu: Mtu;
  /** The row's place among the published rows of its MTU. */
  readonly index: number;
}

const parts = z.tuple([z.int32(), z.string(), z.string(), z.int32().min(0), z.string()]);

export function digestOf(query: unknown): string {
  return createHash('sha256').update(JSON.stringify(query)).digest('base64url').slice(0, 16);
}

/** `query` is whatever decides which rows there are. In any other query the cursor would skip rows unnoticed. */
export function writeCursor({ publicationId, mask, mtu, index }: Cursor, query: unknown): string {
  return Buffer.from(JSON.stringify([publicationId, mask, mtu, index, digestOf(query)])).toString('base64url');
}

function decode(text: string): z.output<typeof parts> {
  try {
    return parts.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
  } catch {
    throw new InputError('after: this is not a cursor; pass the endCursor of the page before');
  }
}

export function readCursor(text: string, query: unknown): Cursor {
  const [publicationId, mask, mtu, index, digest] = decode(text);
  if (digest === digestOf(query)) return { publicationId, mask, mtu, index };
  throw new InputError('after: this cursor comes from another query; keep the day, the MTU and the filters');
}
