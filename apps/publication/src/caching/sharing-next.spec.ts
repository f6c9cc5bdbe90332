import { expect, it, vi } from 'vitest';
import { sharingNext } from './sharing-next';

function reader() {
  const reads: { resolve(value: string): void; reject(error: Error): void }[] = [];
  const current = sharingNext(() => new Promise<string>((resolve, reject) => reads.push({ resolve, reject })));
  return { reads, current, begun: (count: number) => vi.waitFor(() => expect(reads).toHaveLength(count)) };
}

it('gives nobody a read that began before the call', async () => {
  const { reads, current, begun } = reader();
  const early = [current(), current()];
  await begun(1);
  const late = [current(), current()];
  reads[0].resolve('old');
  await begun(2);
  reads[1].resolve('new');
  expect(await Promise.all([...early, ...late])).toEqual(['old', 'old', 'new', 'new']);
});

it('reads again after a failure', async () => {
  const { reads, current, begun } = reader();
  const failing = current();
  await begun(1);
  const later = current();
  reads[0].reject(new Error('away'));
  await expect(failing).rejects.toThrow('away');
  await begun(2);
  reads[1].resolve('back');
  expect(await later).toBe('back');
});
