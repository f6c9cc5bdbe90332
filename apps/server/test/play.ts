import { PATIENTLY, SMALL_DAY } from '@tieline/platform/testing';
import { expect, vi } from 'vitest';

/** Drives a small day by hand until its forecast is validated, and gives its allocation. It works in a hook too. */
export async function playUntilPublished(players, key) {
  const reaches = (stage: string) =>
    vi.waitFor(async () => expect((await players.stateOf(key)).stage).toBe(stage), PATIENTLY);
  const succeeds = (process: string) =>
    vi.waitFor(async () => expect(await players.runOf(key, process)).toMatchObject({ status: 'succeeded' }), PATIENTLY);

  await players.act('driveByHand', key);
  for (const stage of ['inputs', 'coordinated_validation', 'individual_validation', 'pre_final']) {
    await reaches(stage);
    await players.act('advance', key, `from: ${stage}`);
  }
  await reaches('confirmation');
  const allocation = await players.runOf(key, 'allocate');
  await players.rcc().ask(`mutation { confirmAllocation(runId: ${allocation.id}) { stage } }`);
  await players.act('advance', key, 'from: final');
  await players.submit('rcc', key, 'actual-energy-bids.csv', SMALL_DAY.rcc['actual-energy-bids.csv']);
  for (const process of ['couple', 'validate_forecast']) await succeeds(process);
  return allocation;
}
