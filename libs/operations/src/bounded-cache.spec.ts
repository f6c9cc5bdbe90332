import { expect, it, vi } from 'vitest';
import { BoundedCache } from './bounded-cache';

it('loads once, drops what was used longest ago, and keeps nothing too large', async () => {
  const cache = new BoundedCache<string>(4, ({ length }) => length);
  const load = vi.fn(async (key: string) => key);
  const get = (key: string) => cache.get(key, () => load(key));
  await Promise.all([get('aa'), get('aa')]);
  for (const key of ['bb', 'aa', 'cc', 'aa', 'large', 'large', 'cc', 'bb']) await get(key);
  expect(load.mock.calls.flat()).toEqual(['aa', 'bb', 'cc', 'large', 'large', 'bb']);
});

it('tries again after a failure', async () => {
  const cache = new BoundedCache<number>(1);
  await expect(cache.get('key', () => Promise.reject(new Error('down')))).rejects.toThrow('down');
  expect(await cache.get('key', async () => 1)).toBe(1);
});
