import { Installation, playersOn } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { inDatabase } from '../test/day';
import { playUntilPublished } from '../test/play';

// 62 days before 3 May is 2 March. The settlement of 1 and 2 March is kept, and needs a day that is not.
const [OLD, NEEDED, KEPT] = ['2025-02-27', '2025-03-01', '2025-03-02'].map((day) => ({ region: 'core', day }));

let installation: Installation;
let service: RunningService;
let players: Awaited<ReturnType<typeof playersOn>>;
let settlement: number;
let before: Awaited<ReturnType<typeof whatIsKept>>;

const start = ({ day }, process: string, more = '') =>
  players
    .ccc('operator')
    .send(`mutation { startRun(delivery: { region: "core", day: "${day}" }, process: ${process} ${more}) { id } }`);
const publishedDays = async () => (await service.client('/graphql').ask('{ days { day } }')).days.map(({ day }) => day);

async function whatIsKept() {
  const download = await service.get(`/downloads/domain.csv?day=${KEPT.day}`);
  expect(download.status).toBe(200);
  return {
    domain: await download.text(),
    delivery: await players.stateOf(KEPT),
    payments: await players.rowsOf(settlement, 'providerPayments'),
  };
}

beforeAll(async () => {
  installation = await Installation.create();
  installation.setClock('2025-05-03T12:00+02:00');
  service = await installation.start();
  players = await playersOn(installation, service);
  for (const key of [OLD, NEEDED, KEPT]) await players.act('driveByHand', key);
  await players.submitAll(OLD);
  await players.submit('Elia', OLD, 'withheld-cnecs.csv', 'id\nBE-FR direct\n');
  await players.ended((await start(OLD, 'day_ahead')).data.startRun.id);
  await Promise.all(
    [NEEDED, KEPT].map(async (key) => {
      await players.submitAll(key);
      await playUntilPublished(players, key);
    }),
  );
  settlement = (await start(KEPT, 'settle', `firstDay: "${NEEDED.day}"`)).data.startRun.id;
  await players.ended(settlement);
  before = await whatIsKept();
  expect(await publishedDays()).toEqual([NEEDED.day, KEPT.day]);

  await service.stop();
  service = await installation.start(['serve'], { TIELINE_RETENTION_DAYS: '62' });
  await service.untilItSays('old days removed');
  players = await playersOn(installation, service);
});

afterAll(() => installation.remove());

describe('retention', () => {
  it('takes old days from the public, and leaves a kept one as it was, with its withheld names', async () => {
    expect(await publishedDays()).toEqual([KEPT.day]);
    expect(await whatIsKept()).toEqual(before);
    expect(before.delivery.isFirm).toBe(true);
    expect(before.domain).toContain('FR-NL direct');
    expect(before.domain).not.toContain('BE-FR direct');
  });

  it('keeps what a kept run has read, so that it can be repeated', async () => {
    const { repeatRun } = await players.ccc('operator').ask(`mutation { repeatRun(id: ${settlement}) { id } }`);
    expect(await players.ended(repeatRun.id)).toMatchObject({ status: 'succeeded' });
    expect(before.payments).not.toEqual([]);
    expect(await players.rowsOf(repeatRun.id, 'providerPayments')).toEqual(before.payments);
  });

  it('refuses new work that would miss a removed day', async () => {
    const message = expect.stringContaining(`the days before ${KEPT.day} are no longer kept`);
    const answers = [
      await start(NEEDED, 'day_ahead'),
      await start(KEPT, 'settle', `firstDay: "${NEEDED.day}"`),
      await start(KEPT, 'forecast'),
    ];
    expect(answers).toMatchObject(Array(3).fill({ errors: [{ message, extensions: { code: 'NOT_FOUND' } }] }));
    await expect(players.submit('Elia', OLD, 'lta.csv', 'from,to,mw\nBE,FR,1\n')).rejects.toThrow('no longer kept');
  });

  it('removes the rest, notes that, and lets nobody else delete', async () => {
    await service.stop();
    await inDatabase(installation, async (manager) => {
      const left = (table: string, column = 'id') =>
        manager.query(`SELECT ${column} FROM ${table} WHERE day = $1`, [OLD.day]);
      for (const table of ['delivery', 'calculation', 'run']) expect(await left(table), table).toEqual([]);
      expect(await left('submission', 'dataset')).toEqual([{ dataset: 'withheld-cnecs' }]);
      expect(await manager.query(`SELECT detail FROM audit_entry WHERE action = 'remove-days'`)).toEqual([
        { detail: { before: KEPT.day } },
      ]);
      await expect(manager.query('DELETE FROM publication')).rejects.toThrow('immutable');
    });
  });
});
