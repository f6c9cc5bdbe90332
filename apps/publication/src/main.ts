import type { ServiceDefinition } from '@tieline/platform';
import { Days } from './days/days';
import { defaultQuery } from './default-query';
import { PublicationModule } from './publication.module';

export const service: ServiceDefinition = {
  title: 'publication, open to all',
  path: '/graphql',
  prefixes: ['/downloads/'],
  module: PublicationModule,
  isPublic: true,
  bodyLimitBytes: 64 * 2 ** 10,
  defaultQuery: async (app) => defaultQuery(await app.get(Days).days({ last: 1 })),
};
