import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { graphiql, GRAPHIQL_PATH } from '@tieline/platform';
import type { Readiness, RunStore } from '@tieline/platform';
import { fileURLToPath } from 'node:url';
import { defaultQuery } from './default-query';
import { Publication } from './publication';
import { GRAPHQL_PATH, PublicationModule } from './publication.module';

/** The service with its routes, before it listens. */
export async function createApp(store: RunStore, readiness: Readiness): Promise<NestExpressApplication> {
  const app = await NestFactory.create<NestExpressApplication>(PublicationModule.on(store), {
    logger: false,
    abortOnError: false,
  });
  const publication = app.get(Publication);
  const explorer = graphiql('Tieline publication', async () => defaultQuery(await publication.days()));

  const routes = app.getHttpAdapter().getInstance();
  routes.disable('x-powered-by');
  routes.get('/', (_request, response) => response.redirect(GRAPHQL_PATH));
  routes.get('/health', readiness.health);
  routes.all(GRAPHQL_PATH, readiness.gate, explorer);
  app.useStaticAssets(fileURLToPath(new URL('./graphiql', import.meta.url)), { prefix: GRAPHIQL_PATH });
  return app;
}
