import { Module } from '@nestjs/common';
import type { Provider, Type } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { RequestHandler } from 'express';
import { AccessGuard } from '../access/guard';
import { graphiql } from '../graphql/graphiql';
import { graphqlModule } from '../graphql/graphql-module';
import { admission, declaredSizeLimit, querySizeLimit } from './admission';
import { ServiceContext } from './context';
import { errorHandler, HttpErrorFilter } from './http-errors';
import type { ProcessContext } from './process-context';

/** One of the NestJS apps. Its module gets the `ServiceContext`, and whatever else the host provides. */
export interface ServiceDefinition {
  readonly title: string;
  /** Of its GraphQL. */
  readonly path: string;
  /** How the paths of its other routes start. */
  readonly prefixes: readonly string[];
  readonly module: Type;
  /** Otherwise every request needs a token, and every field and route an `@Allow`. */
  readonly isPublic?: boolean;
  /** Unless the environment sets another. */
  readonly bodyLimitBytes: number;
  /** Sees each admitted request with its body before its query is parsed, and may answer it. */
  beforeGraphql?(app: NestExpressApplication): RequestHandler;
  /** What GraphiQL opens with. */
  defaultQuery(app: NestExpressApplication): Promise<string>;
}

/** The app, ready for requests. It does not listen: a host hands them over. */
export async function createService(
  context: ProcessContext,
  definition: ServiceDefinition,
  shared: readonly (Provider & { provide: Type })[] = [],
): Promise<NestExpressApplication> {
  const { title, path, module, isPublic, bodyLimitBytes } = definition;
  const providers = [{ provide: ServiceContext, useValue: context }, ...shared];
  @Module({
    imports: [
      { module: class Shared {}, global: true, providers, exports: providers },
      module,
      graphqlModule(context, definition),
    ],
    providers: [
      { provide: APP_FILTER, useValue: new HttpErrorFilter(context.log) },
      ...(isPublic ? [] : [{ provide: APP_GUARD, useClass: AccessGuard }]),
    ],
  })
  class Root {}

  const app = await NestFactory.create<NestExpressApplication>(Root, {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  const routes = app.getHttpAdapter().getInstance();
  routes.disable('x-powered-by');
  routes.get(
    path,
    graphiql(title, admission(context, false), () => definition.defaultQuery(app)),
  );
  // Before the body is read, so that a stranger cannot make the service take one in.
  routes.use(admission(context, !isPublic), declaredSizeLimit(bodyLimitBytes));
  app.useBodyParser('json', { limit: bodyLimitBytes });
  if (definition.beforeGraphql) routes.all(path, definition.beforeGraphql(app));
  routes.all(path, querySizeLimit(context.settings.limits.depth));
  routes.use(errorHandler(context.log));
  return app.init();
}
