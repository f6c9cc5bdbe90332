import { Operations } from '@tieline/operations';
import { printedSchema } from '@tieline/platform/testing';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { service } from './main';

test('has the committed schema', async () => {
  const filepath = fileURLToPath(new URL('../schema.graphql', import.meta.url));
  await expect(await printedSchema(service, filepath, [Operations])).toMatchFileSnapshot(filepath);
});
