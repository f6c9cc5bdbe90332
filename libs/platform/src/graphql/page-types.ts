import type { Type } from '@nestjs/common';
import { Field, Int, ObjectType } from '@nestjs/graphql';
import type { TableDefinition } from '@tieline/tables';
import { addField, rowType } from './table-types';

@ObjectType('PageInfo', { description: 'Where a page ends.' })
export class PageInfo {
  @Field(() => Boolean, { description: 'More rows follow.' })
  hasNextPage!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'Pass it as `after`, with the same filters, for the next page. Null on a page without rows.',
  })
  endCursor!: string | null;
}

export interface Page {
  readonly rows: readonly object[];
  readonly pageInfo: PageInfo;
  /** Counting may be slow. As a getter, it runs only if the query asks for the count. */
  readonly totalCount: Promise<number>;
}

const pageTypes = new Map<string, Type>();

/** The type of a `Page` of a table's rows. */
export function pageType(rowName: string, definition: TableDefinition): Type {
  const known = pageTypes.get(rowName);
  if (known) return known;
  class RowPage {}
  addField(RowPage, 'rows', [rowType(rowName, definition)], { description: 'The rows, MTU after MTU.' });
  addField(RowPage, 'pageInfo', PageInfo, { description: 'Whether more rows follow, and how to get them.' });
  addField(RowPage, 'totalCount', Int, { description: 'The rows that match the filters, on all pages.' });
  ObjectType(`${rowName}Page`, { description: `One page of \`${rowName}\` rows.` })(RowPage);
  pageTypes.set(rowName, RowPage);
  return RowPage;
}
