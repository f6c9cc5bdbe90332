import { Inject, Injectable } from '@nestjs/common';
import { InputError } from '@tieline/market';
import { pageSize } from '@tieline/operations';
import { rowValues } from '@tieline/platform';
import type { PublishedVersion } from '../days/day-types';
import { Versions } from '../days/versions';
import { tablePath } from '../downloads/paths';
import { Shelf } from '../shelf';
import { readCursor, writeCursor } from './cursor';
import type { Cursor } from './cursor';
import type { PageInfo } from './page-info';
import type { TableRequest } from './parameters';
import type { PublishedTable } from './published-tables';
import { argumentsOf, Search } from './search';

export const DEFAULT_PAGE_ROWS = 2000;
export const MOST_PAGE_ROWS = 5000;

export interface PageRequest extends TableRequest {
  readonly first: number;
  readonly after?: string | null;
}

export interface PublishedPage {
  readonly rows: readonly object[];
  readonly pageInfo: PageInfo;
  /** Counting may be slow. As a getter, it runs only if the query asks for the count. */
  readonly totalCount: Promise<number>;
  readonly publication: PublishedVersion;
  readonly download: string;
}

/** Unpacks no more MTUs than the page needs. */
async function collect(search: Search, first: number, cursor?: Cursor) {
  const { publication, mask } = search.edition;
  const rows: object[] = [];
  let last: Cursor | undefined;
  for await (const { mtu, table, indexes } of search.pieces(cursor?.mtu)) {
    const matches = mtu === cursor?.mtu ? indexes.filter((index) => index > cursor.index) : indexes;
    const taken = matches.slice(0, first - rows.length);
    rows.push(...rowValues(table, taken));
    const index = taken.at(-1);
    if (index !== undefined) last = { publicationId: publication.id, mask: mask.withheld.digest, mtu, index };
    if (taken.length < matches.length) return { rows, last, hasNextPage: true };
  }
  return { rows, last, hasNextPage: false };
}

@Injectable()
export class Pages {
  constructor(
    @Inject(Shelf) private readonly shelf: Shelf,
    @Inject(Versions) private readonly versions: Versions,
  ) {}

  async page(table: PublishedTable, request: PageRequest): Promise<PublishedPage> {
    const first = pageSize(request.first, MOST_PAGE_ROWS);
    const query = [table.field, argumentsOf(table, request)];
    const cursor = typeof request.after === 'string' ? readCursor(request.after, query) : undefined;
    const edition = await this.shelf.find(table, request, cursor?.publicationId);
    if (cursor && cursor.mask !== edition.mask.withheld.digest)
      throw new InputError('after: other CNECs are withheld since this cursor was given; start from page one');
    const search = new Search(table, edition, request);
    const { rows, last, hasNextPage } = await collect(search, first, cursor);
    return {
      rows,
      pageInfo: { hasNextPage, endCursor: last ? writeCursor(last, query) : null },
      publication: this.versions.of(edition.publication),
      download: tablePath(table.field, search.pinned),
      get totalCount() {
        return search.count();
      },
    };
  }
}
