import { range } from '@tieline/market';
import { Installation } from '@tieline/platform/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Day, inDatabase } from '../test/day';
import { logOf, PATIENTLY } from '../test/observe';
import { expectAsOnCommandLine, expectNoSharesLeft, submitSpreadDay } from '../test/spread-day';

let installation: Installation;
let day: Day;

const linesOn = (id: number, msg: string) => logOf(day.service).filter((line) => line.run === id && line.msg === msg);

beforeAll(async () => {
  installation = await Installation.create({ TIELINE_THREADS: '2' });
  day = new Day(installation, await installation.start());
});

afterAll(() => installation.remove());

describe('a run in shares', () => {
  let small: Awaited<ReturnType<typeof submitSpreadDay>>;

  it("gives the command line's results, also around an MTU that falls back", async () => {
    const more = { 'fallback-requests.csv': 'mtu,method,detail\n2026-06-24T08:00:00Z,default,A test\n' };
    small = await submitSpreadDay(installation, day, '2026-06-24', [7, 8, 9], more);
    const id = await day.startRun(small.delivery);
    expect(await day.ending(id)).toEqual({ status: 'succeeded', attempts: 1, error: null });
    const calculated = linesOn(id, 'share ended').flatMap(({ mtus }) => mtus);
    expect(calculated.sort()).toEqual(small.mtus);
    await expectAsOnCommandLine(installation, day, id, small.folder);
  });

  it('tells its progress, and can be cancelled', async () => {
    const { delivery } = await submitSpreadDay(installation, day, '2026-06-25', range(22));
    const id = await day.startRun(delivery);
    const progress = async () => (await day.ask(`{ run(id: ${id}) { progress { step done total } } }`)).run.progress;
    await expect.poll(async () => (await progress())?.done ?? 0, PATIENTLY).toBeGreaterThan(0);
    expect(await progress()).toMatchObject({ step: 'day-ahead', total: 22 });
    await day.ask(`mutation { cancelRun(id: ${id}) { id } }`);
    expect(await day.ending(id)).toMatchObject({ status: 'cancelled' });
  });

  it("fails on a share's wrong input, as the command line does", async () => {
    const more = { 'ltn.csv': 'mtu,from,to,mw\n2026-06-26T08:00:00Z,FR,BE,90000\n' };
    const { delivery, folder } = await submitSpreadDay(installation, day, '2026-06-26', [7, 8], more);
    const { status, attempts, error } = await day.ending(await day.startRun(delivery));
    expect([status, attempts]).toEqual(['failed', 1]);
    expect((await installation.tieline(['day-ahead', folder])).stderr).toContain(`error: ${error}\n`);
  });

  it('gives up on a share that fails each time, and leaves no share behind', async () => {
    await day.service.stop();
    await inDatabase(installation, (manager) => manager.query('ALTER TABLE share_piece ADD CHECK (false) NOT VALID'));
    day.service = await installation.start();
    expect(await day.ending(await day.startRun(small.delivery))).toEqual({
      status: 'failed',
      attempts: 4,
      error: 'given up after 4 attempts: the database has failed; the log has the cause',
    });
    await day.service.stop();
    await expectNoSharesLeft(installation);
  });
});
