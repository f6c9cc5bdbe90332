import { Inject } from '@nestjs/common';
import type { Type } from '@nestjs/common';
import { ArgsType, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { cached } from '@tieline/market';
import { ArgsOf, TimeframeEnum } from '@tieline/operations';
import { addField, columnType, DayScalar, rowType } from '@tieline/platform';
import { PublishedVersion } from '../days/day-types';
import { PageInfo } from './page-info';
import { DEFAULT_PAGE_ROWS, MOST_PAGE_ROWS, Pages } from './pages';
import type { PageRequest, PublishedPage } from './pages';
import { parametersOf } from './parameters';
import type { PublishedTable } from './published-tables';

const OWN_TYPES = { day: DayScalar, timeframe: TimeframeEnum, version: Int };
const pageTypes = new Map<string, Type>();

function argumentsType(table: PublishedTable): Type {
  @ArgsType()
  class Arguments {}
  for (const { name, type, description } of parametersOf(table)) {
    const own = typeof type === 'string' ? OWN_TYPES[type] : columnType(table.rowName, name, type);
    addField(Arguments, name, own, { nullable: type !== 'day', description });
  }
  addField(Arguments, 'first', Int, {
    defaultValue: DEFAULT_PAGE_ROWS,
    description: `The most rows on the page, up to ${MOST_PAGE_ROWS}.`,
  });
  addField(Arguments, 'after', String, { nullable: true, description: 'The `endCursor` of the page before.' });
  return Arguments;
}

function pageTypeOf({ rowName, definition, hasMtu }: PublishedTable): Type {
  class RowPage {}
  addField(RowPage, 'rows', [rowType(rowName, definition, hasMtu)], {});
  addField(RowPage, 'pageInfo', PageInfo, {});
  addField(RowPage, 'totalCount', Int, { description: 'The rows that match the filters, on all pages.' });
  addField(RowPage, 'publication', PublishedVersion, { description: 'Where the rows come from.' });
  addField(RowPage, 'download', String, { description: 'The path of all those rows as CSV.' });
  ObjectType(`${rowName}Page`, { description: `One page of \`${rowName}\` rows.` })(RowPage);
  return RowPage;
}

/** The resolver of one published table. Its field is nullable, so that one that is still to come spoils no other. */
export function tableResolver(table: PublishedTable): Type {
  const { field, rowName, description, article } = table;
  const Arguments = argumentsType(table);
  const RowPage = cached(pageTypes, rowName, () => pageTypeOf(table));

  @Resolver()
  class TableResolver {
    constructor(@Inject(Pages) private readonly pages: Pages) {}

    @Query(() => RowPage, { name: field, nullable: true, description: description + (article ? ` ${article}.` : '') })
    page(@ArgsOf(Arguments) request: PageRequest): Promise<PublishedPage> {
      return this.pages.page(table, request);
    }
  }
  return TableResolver;
}
