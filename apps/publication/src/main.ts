import type { ServiceDefinition } from '@tieline/platform';
import { AnswerCache } from './caching/answer-cache';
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
  beforeGraphql(app) {
    const cache = app.get(AnswerCache);
    return (request, response, next) => cache.handle(request, response, next);
  },
  defaultQuery: async (app) => defaultQuery(await app.get(Days).days({ last: 1 })),
};
