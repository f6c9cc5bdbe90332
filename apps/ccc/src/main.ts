import { Module } from '@nestjs/common';
import { Query, Resolver } from '@nestjs/graphql';
import { Allow, Caller, ROLES } from '@tieline/platform';
import type { ServiceDefinition, Session } from '@tieline/platform';

@Resolver()
class CallerResolver {
  @Allow(...ROLES)
  @Query(() => String)
  role(@Caller() caller: Session): string {
    return caller.role;
  }
}

@Module({ providers: [CallerResolver] })
class CccModule {}

export const service: ServiceDefinition = {
  title: 'capacity calculator: inputs, runs and stages',
  path: '/ccc/graphql',
  prefixes: ['/ccc/'],
  module: CccModule,
  bodyLimitBytes: 64 * 2 ** 20,
  defaultQuery: () => Promise.resolve('{ role }'),
};
