import { Inject } from '@nestjs/common';
import type { Type } from '@nestjs/common';
import { Args, ArgsType, Int, Query, Resolver } from '@nestjs/graphql';
import { addField, columnType, DayScalar, MtuScalar, pageType } from '@tieline/platform';
import type { Page } from '@tieline/platform';
import { filterColumns } from './filters';
import { DEFAULT_PAGE_ROWS, MOST_PAGE_ROWS, Publication } from './publication';
import type { PageRequest } from './publication';
import type { PublishedTable } from './published-tables';

function argumentsType({ rowName, definition }: PublishedTable): Type {
  @ArgsType()
  class Arguments {}
  addField(Arguments, 'day', DayScalar, { description: 'The delivery day.' });
  addField(Arguments, 'mtu', MtuScalar, { nullable: true, description: 'Only this market time unit.' });
  for (const [name, column] of filterColumns(definition)) {
    const description = `Only rows with this \`${name}\`.${column.type === 'zone' ? ' An EIC code will do.' : ''}`;
    addField(Arguments, name, columnType(rowName, name, column), { nullable: true, description });
  }
  addField(Arguments, 'first', Int, {
    defaultValue: DEFAULT_PAGE_ROWS,
    description: `The most rows on the page, up to ${MOST_PAGE_ROWS}.`,
  });
  addField(Arguments, 'after', String, { nullable: true, description: 'The `endCursor` of the page before.' });
  return Arguments;
}

/** The resolver of one published table. */
export function tableResolver(table: PublishedTable): Type {
  const { field, rowName, definition, description } = table;
  const Arguments = argumentsType(table);
  const RowPage = pageType(rowName, definition);

  @Resolver()
  class TableResolver {
    constructor(@Inject(Publication) private readonly publication: Publication) {}

    @Query(() => RowPage, { name: field, description })
    // Nest asks for the types of the parameters, which no compiler can know for a class that is made at run time.
    @Reflect.metadata('design:paramtypes', [Arguments])
    page(@Args({ type: () => Arguments }) request: PageRequest): Promise<Page> {
      return this.publication.page(table, request);
    }
  }
  return TableResolver;
}
