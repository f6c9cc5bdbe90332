import { GraphQLSchemaHost } from '@nestjs/graphql';
import { Database, Readiness, RunStore } from '@tieline/platform';
import { printSchema } from 'graphql';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { expect, it, onTestFinished } from 'vitest';
import { createApp } from './app';

it('has the committed schema, which is read-only', async () => {
  const database = new Database({ folder: 'never opened' });
  const app = await (await createApp(new RunStore(database), new Readiness(database))).init();
  onTestFinished(() => app.close());
  const { schema } = app.get(GraphQLSchemaHost);
  expect(schema.getMutationType()).toBeFalsy();

  const filepath = fileURLToPath(new URL('../schema.graphql', import.meta.url));
  const printed = await format(printSchema(schema), { ...(await resolveConfig(filepath)), filepath });
  await expect(printed).toMatchFileSnapshot(filepath);
});
