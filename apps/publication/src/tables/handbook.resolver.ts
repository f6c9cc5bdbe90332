import { Field, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { didYouMean, InputError } from '@tieline/market';
import { Arg, TimeframeEnum } from '@tieline/operations';
import { submissionQualityTable, withheldCnecsTable } from '@tieline/tables';
import { tablePath } from '../downloads/paths';
import { PUBLISHED_TABLES } from './published-tables';
import type { PublishedTable } from './published-tables';

@ObjectType('HandbookColumn')
class HandbookColumn {
  @Field(() => String) name!: string;
  @Field(() => String, { description: '`text`, `zone`, `number`, `boolean`, `choice` or `mtu`.' }) type!: string;
  @Field(() => String, { nullable: true }) unit?: string;
  @Field(() => String) meaning!: string;
  @Field(() => Boolean, { description: 'It may be empty.' }) optional!: boolean;
  @Field(() => [String], { nullable: true, description: 'As a download spells them.' }) choices?: readonly string[];
}

@ObjectType('HandbookEntry', { description: 'One published item, with its units and conventions.' })
class HandbookEntry {
  @Field(() => String, { description: 'The field of `Query`.' }) field!: string;
  @Field(() => String) description!: string;
  @Field(() => String, { nullable: true, description: 'The methodology and article that ask for it.' })
  article!: string | null;
  @Field(() => [TimeframeEnum]) timeframes!: readonly string[];
  @Field(() => String, { description: "The path of its CSV, which takes the field's arguments." }) download!: string;
  @Field(() => [HandbookColumn]) columns!: HandbookColumn[];
}

type Item = Pick<PublishedTable, 'field' | 'description' | 'article' | 'timeframes' | 'definition' | 'hasMtu'>;

const OF_THE_PLATFORM: Item[] = [
  { field: 'withheldCnecs', definition: withheldCnecsTable, article: 'Core day-ahead 25(3)' },
  { field: 'dataQuality', definition: submissionQualityTable, article: 'Core day-ahead 26(2)' },
].map((item) => ({ ...item, description: item.definition.meaning, timeframes: [], hasMtu: false }));

const MTU = { name: 'mtu', type: 'mtu', meaning: 'Start of the market time unit, in UTC.', optional: false };
const PTDFS = {
  name: 'ptdfs',
  type: 'number',
  meaning: "MW of flow for each MW of a hub's net position. A download has one column `ptdf_<hub>` for each.",
  optional: false,
};

const ENTRIES = [...PUBLISHED_TABLES, ...OF_THE_PLATFORM].map(({ definition, hasMtu, ...item }): HandbookEntry => {
  const own = Object.entries(definition.columns).map(([name, column]) => ({
    ...{ ...column, name },
    optional: column.optional === true && column.default === undefined,
  }));
  const columns = [...(hasMtu ? [MTU] : []), ...own, ...(definition.hasPtdf ? [PTDFS] : [])];
  return { ...item, download: tablePath(item.field), columns };
});

@Resolver()
export class HandbookResolver {
  @Query(() => [HandbookEntry], { description: 'Each published item. Core day-ahead 25(1).' })
  handbook(@Arg('field', String, { nullable: true }) field?: string | null): HandbookEntry[] {
    const entries = ENTRIES.filter((entry) => entry.field === (field ?? entry.field));
    if (entries.length > 0) return entries;
    const fields = ENTRIES.map((entry) => entry.field);
    throw new InputError(`field: the handbook has no "${field}"${didYouMean(field ?? '', fields)}`);
  }
}
