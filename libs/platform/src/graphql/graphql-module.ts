import type { ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';
import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { DynamicModule } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { unique } from '@tieline/market';
import type { Response } from 'express';
import { GraphQLError, GraphQLSchema } from 'graphql';
import type { RequestContext } from '../access/guard';
import { checkCost } from '../limits/query-cost';
import { notesOf } from '../monitoring/request-notes';
import type { RequestNotes } from '../monitoring/request-notes';
import type { ProcessContext } from '../service/process-context';
import type { ServiceDefinition } from '../service/service';
import { errorFormatter } from './errors';
import { subscriptions } from './subscriptions';

interface OperationContext extends RequestContext {
  /** Over HTTP. */
  readonly notes?: RequestNotes;
}

/** Refuses what costs too much, and tells the request's log what was asked and what went wrong. */
function supervision(mostCost: number): ApolloServerPlugin<OperationContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ schema, document, operation, request: { variables } }) {
          try {
            if (operation) checkCost({ schema, document, operation, variables }, mostCost);
            return Promise.resolve();
          } catch (error) {
            const fault =
              error instanceof GraphQLError ? error : new GraphQLError('refused', { originalError: error as Error });
            fault.extensions.http = { status: 400 };
            return Promise.reject(fault);
          }
        },
        willSendResponse({ contextValue: { notes }, operationName, response: { body } }) {
          const errors = body.kind === 'single' ? body.singleResult.errors : undefined;
          const codes = errors && unique(errors.map(({ extensions }) => String(extensions?.code)));
          if (notes) Object.assign(notes, { operation: operationName ?? undefined, errors: codes });
          return Promise.resolve();
        },
      }),
  };
}

/** Nest has one registry of types for a process, so a schema would depend on which other services are loaded. */
function withoutOrphans(schema: GraphQLSchema): GraphQLSchema {
  return new GraphQLSchema({ ...schema.toConfig(), types: [] });
}

/** Serves the resolvers of one module at a path, alike whatever NODE_ENV says, and reports to no one. */
export function graphqlModule(context: ProcessContext, definition: ServiceDefinition): DynamicModule {
  const { path, module, isPublic } = definition;
  // Nest builds it while the app starts.
  let schema = new GraphQLSchema({});
  return GraphQLModule.forRoot<ApolloDriverConfig>({
    driver: ApolloDriver,
    path,
    include: [module],
    autoSchemaFile: true,
    // Apollo validates the schema too. Nest would do so by a whole introspection.
    buildSchemaOptions: { skipCheck: true },
    transformSchema: (built) => (schema = withoutOrphans(built)),
    introspection: true,
    // Nest's own GraphiQL page loads from a CDN.
    graphiql: false,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    // The host stops the services, in order.
    stopOnTerminationSignals: false,
    logger: context.log,
    formatError: errorFormatter(context.log),
    context: ({ res, extra }: { res?: Response; extra?: RequestContext }): OperationContext => {
      const notes = res && notesOf(res);
      return { session: (extra ?? notes)?.session, notes };
    },
    subscriptions: isPublic ? undefined : subscriptions(context, definition, () => schema),
    plugins: [
      supervision(context.settings.limits.cost),
      // It would look at each field of each row, only to say `no-store`.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
}
