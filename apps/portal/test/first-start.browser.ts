// No browser is needed here, but the example is, and these tests share it.
import { describe, expect, inject, test } from 'vitest';

describe.skipIf(process.env.PORTAL_OUTPUT)('the first start', () => {
  const { whileStarting, whenReady, afterKill } = inject('firstStart') ?? {};

  test('is not healthy until the example is published', () => {
    expect(whileStarting).toEqual([503, 503]);
    expect(whenReady).toMatchObject({
      health: 200,
      delivery: { day: '2026-06-17', stage: 'published', isFirm: true },
      runs: [{ status: 'succeeded' }],
    });
  });

  test('is not repeated after kill -9', () => {
    expect(inject('output')).not.toContain('calculating');
    expect(afterKill).toEqual(whenReady);
  });
});
