import { Module } from '@nestjs/common';
import { DaysResolver } from './days.resolver';
import { Publication } from './publication';
import { PUBLISHED_TABLES } from './published-tables';
import { tableResolver } from './table.resolver';

@Module({ providers: [Publication, DaysResolver, ...PUBLISHED_TABLES.map(tableResolver)] })
export class PublicationModule {}
