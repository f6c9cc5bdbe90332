import {
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';
import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { DynamicModule, Type } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { formatError } from './errors';

/** Serves the resolvers of one module at a path, alike whatever NODE_ENV says, and reports to no one. */
export function graphqlModule(path: string, resolvers: Type): DynamicModule {
  return GraphQLModule.forRoot<ApolloDriverConfig>({
    driver: ApolloDriver,
    path,
    include: [resolvers],
    autoSchemaFile: true,
    introspection: true,
    // Nest's own GraphiQL page loads from a CDN.
    graphiql: false,
    includeStacktraceInErrorResponses: false,
    formatError,
    plugins: [ApolloServerPluginUsageReportingDisabled(), ApolloServerPluginSchemaReportingDisabled()],
  });
}
