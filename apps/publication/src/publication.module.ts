import { Module } from '@nestjs/common';
import type { DynamicModule } from '@nestjs/common';
import { graphqlModule, RunStore } from '@tieline/platform';
import { DaysResolver } from './days.resolver';
import { Publication } from './publication';
import { PUBLISHED_TABLES } from './published-tables';
import { tableResolver } from './table.resolver';

export const GRAPHQL_PATH = '/graphql';

@Module({ providers: [Publication, DaysResolver, ...PUBLISHED_TABLES.map(tableResolver)] })
export class PublicationModule {
  static on(store: RunStore): DynamicModule {
    return {
      module: PublicationModule,
      imports: [graphqlModule(GRAPHQL_PATH, PublicationModule)],
      providers: [{ provide: RunStore, useValue: store }],
    };
  }
}
