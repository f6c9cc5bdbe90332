import { expect, test } from 'vitest';
import { trialLinks } from './trial-links';

const context = { secret: async () => new Uint8Array(32) };

test.each([
  ['http://127.0.0.1:4000', 3],
  ['http://[::1]:4000', 3],
  ['http://0.0.0.0:4000', 0],
  ['http://192.0.2.127:4000', 0],
])('a service on %s prints %i tokens', async (address, count) => {
  expect((await trialLinks(context, address)).filter((line) => line.includes('#token='))).toHaveLength(count);
});
