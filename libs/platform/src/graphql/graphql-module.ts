import {
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';
import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { DynamicModule } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import type { Response } from 'express';
import type { Context } from 'graphql-ws';
import type { Extra } from 'graphql-ws/use/ws';
import type { RequestContext } from '../access/guard';
import type { ServiceContext } from '../service/context';
import type { ServiceDefinition } from '../service/service';
import { errorFormatter } from './errors';

/** WebSocket's close code for a policy that refuses, as graphql-ws uses it. */
const FORBIDDEN = 4403;

type Connection = Context<Record<string, unknown> | undefined, Extra & Partial<RequestContext>>;

/** A connection has the rights of the token that it has opened with, and ends with that token. */
function subscriptions({ tokens }: ServiceContext) {
  const onConnect = async (given: Context) => {
    const { connectionParams, extra } = given as Connection;
    const session = await tokens
      .verify(connectionParams?.authorization ?? connectionParams?.Authorization)
      .catch(() => undefined);
    if (!session) return false;
    Object.assign(extra, { session });
    const watch = setInterval(
      () => session.expiresAt <= new Date() && extra.socket.close(FORBIDDEN, 'the token has expired'),
      1000,
    );
    extra.socket.once('close', () => clearInterval(watch));
    return true;
  };
  return { 'graphql-ws': { onConnect } };
}

/** Serves the resolvers of one module at a path, alike whatever NODE_ENV says, and reports to no one. */
export function graphqlModule(context: ServiceContext, { path, module, isPublic }: ServiceDefinition): DynamicModule {
  return GraphQLModule.forRoot<ApolloDriverConfig>({
    driver: ApolloDriver,
    path,
    include: [module],
    autoSchemaFile: true,
    introspection: true,
    // Nest's own GraphiQL page loads from a CDN.
    graphiql: false,
    includeStacktraceInErrorResponses: false,
    // The host stops the services, in order.
    stopOnTerminationSignals: false,
    formatError: errorFormatter(context.log),
    context: ({ res, extra }: { res?: Response; extra?: RequestContext }): RequestContext => ({
      session: (extra ?? (res?.locals as RequestContext | undefined))?.session,
    }),
    subscriptions: isPublic ? undefined : subscriptions(context),
    plugins: [ApolloServerPluginUsageReportingDisabled(), ApolloServerPluginSchemaReportingDisabled()],
  });
}
