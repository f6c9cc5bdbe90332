import { GraphQLSchemaHost } from '@nestjs/graphql';
import { printSchema } from 'graphql';
import { format, resolveConfig } from 'prettier';
import { createService, ProcessContext, readEnvironment } from '../src';

/** A service's schema as it is committed. No database is opened. `needs` are what the host would provide. */
export async function printedSchema(service, filepath: string, needs: readonly unknown[] = []): Promise<string> {
  const context = new ProcessContext(readEnvironment({}), 'none');
  const app = await createService(
    context,
    service,
    needs.map((provide) => ({ provide, useValue: {} })),
  );
  const printed = printSchema(app.get(GraphQLSchemaHost).schema);
  await app.close();
  return format(printed, { ...(await resolveConfig(filepath)), filepath });
}
