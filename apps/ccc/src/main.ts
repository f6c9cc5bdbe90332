import { Module } from '@nestjs/common';
import { DeliveriesResolver, RunsResolver } from '@tieline/operations';
import type { ServiceDefinition } from '@tieline/platform';
import { AuditResolver } from './audit.resolver';
import { DownloadsController } from './downloads.controller';
import { RunControlResolver } from './run-control.resolver';
import { StagesResolver } from './stages.resolver';
import { SubmissionsResolver } from './submissions.resolver';
import { ValidationResolver } from './validation.resolver';

const DEFAULT_QUERY = `# Under Headers, put {"Authorization": "Bearer <token>"}. \`tieline token\` makes one.
{
  me { role tso }
  regions { code name timeframes }
}
`;

@Module({
  providers: [
    DeliveriesResolver,
    SubmissionsResolver,
    ValidationResolver,
    StagesResolver,
    RunsResolver,
    RunControlResolver,
    AuditResolver,
  ],
  controllers: [DownloadsController],
})
class CccModule {}

export const service: ServiceDefinition = {
  title: 'capacity calculator: inputs, runs and stages',
  path: '/ccc/graphql',
  prefixes: ['/ccc/'],
  module: CccModule,
  bodyLimitBytes: 64 * 2 ** 20,
  defaultQuery: () => Promise.resolve(DEFAULT_QUERY),
};
