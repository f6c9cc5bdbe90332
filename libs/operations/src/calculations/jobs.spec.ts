import { expect, it } from 'vitest';
import { queueJob } from './jobs';

it("puts the earliest run first, and its shares in order, within PostgreSQL's integers", async () => {
  const priorities: number[] = [];
  const queue = { enqueue: async (_manager, _queue, _job, priority) => void priorities.push(priority) };
  for (const [calculationId, place] of [[7], [7, 0], [7, 1], [7, 9999], [8], [2 ** 22 - 1, 9999]])
    await queueJob(queue, undefined, { calculationId, share: place === undefined ? undefined : { roundId: 1, place } });
  expect(priorities).toEqual([...new Set(priorities)].sort((a, b) => b - a));
  expect(priorities.at(-1)).toBeGreaterThanOrEqual(-(2 ** 31));
});
