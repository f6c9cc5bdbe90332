import { Module } from '@nestjs/common';
import { DeliveriesResolver, RunsResolver } from '@tieline/operations';
import type { ServiceDefinition } from '@tieline/platform';
import { DutiesResolver } from './duties.resolver';
import { ForecastValidationResolver } from './forecast-validation.resolver';
import { ReportsController } from './reports.controller';

const DEFAULT_QUERY = `# Under Headers, put {"Authorization": "Bearer <token>"}. \`tieline token --role rcc\` makes one.
{
  awaitingConfirmation { id region day }
}
`;

@Module({
  providers: [DeliveriesResolver, RunsResolver, DutiesResolver, ForecastValidationResolver],
  controllers: [ReportsController],
})
class RccModule {}

export const service: ServiceDefinition = {
  title: 'RCC: confirmation and forecast validation',
  path: '/rcc/graphql',
  prefixes: ['/rcc/'],
  module: RccModule,
  bodyLimitBytes: 64 * 2 ** 20,
  defaultQuery: () => Promise.resolve(DEFAULT_QUERY),
};
