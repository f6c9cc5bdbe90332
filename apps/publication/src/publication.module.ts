import { Module } from '@nestjs/common';
import { AnswerCache } from './caching/answer-cache';
import { DownloadCache } from './caching/download-cache';
import { PublicState } from './caching/public-state';
import { Days } from './days/days';
import { DaysResolver } from './days/days.resolver';
import { Versions } from './days/versions';
import { Downloads } from './downloads/downloads';
import { DownloadsController } from './downloads/downloads.controller';
import { Quality } from './quality/quality';
import { QualityResolver } from './quality/quality.resolver';
import { Shelf } from './shelf';
import { HandbookResolver } from './tables/handbook.resolver';
import { Pages } from './tables/pages';
import { PUBLISHED_TABLES } from './tables/published-tables';
import { tableResolver } from './tables/table.resolver';
import { Tools } from './tools/tools';
import { ToolsResolver } from './tools/tools.resolver';
import { ValueCurvesResolver } from './tools/value-curves.resolver';

@Module({
  controllers: [DownloadsController],
  providers: [
    ...[Shelf, Versions, Days, Pages, Quality, Tools, Downloads],
    ...[PublicState, AnswerCache, DownloadCache],
    ...[DaysResolver, ToolsResolver, ValueCurvesResolver, QualityResolver, HandbookResolver],
    ...PUBLISHED_TABLES.map(tableResolver),
  ],
})
export class PublicationModule {}
