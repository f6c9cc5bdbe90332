import { DATASETS } from '@tieline/operations';
import { Installation, PATIENTLY, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';
import { smallStudy, writeFiles } from '../test/small-study';
import { openSocket } from '../test/sockets';

const PAGE = readFileSync(new URL('../../../docs/service.md', import.meta.url), 'utf8');
/** A GraphQL block with its first line, and the JSON block that follows it. */
const STEP = /```graphql\n# (?:tso )?([^,]+), (\S+?)(, until it answers)?\n([^`]+)```[^`]*```json\n([^`]+)```/g;

/** The page rounds away the solver's last digits. */
const nearly = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 4) : value);

function remember(variables, answer): void {
  for (const [name, value] of Object.entries(answer ?? {})) {
    if (typeof value === 'object') remember(variables, value);
    else variables[name] = value;
  }
}

// The pages share one service. The RCC's guide goes on with the operator's day.
let installation, service, players;

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  players = await playersOn(installation, service);
});
afterAll(() => installation.remove());

test('each query of the manual gives the answer that follows it', async () => {
  const { tokens, submit, submitAll } = players;
  tokens.regulator = await installation.token('regulator');
  const key = { region: 'core', day: '2026-06-17' };
  await submitAll(key, ['Elia']);
  for (const [name, text] of Object.entries(SMALL_DAY.Elia))
    if (name !== 'lta.csv') await submit('Elia', key, name, text);

  const steps = [...PAGE.matchAll(STEP)];
  expect(steps).toHaveLength(PAGE.match(/```graphql/g).length);
  const known = {};
  for (const [, who, path, repeats, query, stated] of steps) {
    const variables = Object.fromEntries([...query.matchAll(/\$(\w+)/g)].map(([, name]) => [name, known[name]]));
    const expected = JSON.parse(stated, nearly);
    let answer;
    const ask = async () => (answer = await service.client(path, tokens[who]).ask(query, variables));
    if (query.startsWith('subscription')) {
      const { send, messages } = await openSocket(service, tokens[who], path);
      send({ id: '1', type: 'subscribe', payload: { query, variables } });
      await expect.poll(() => messages.at(-1)?.type, PATIENTLY).toBe('complete');
      expect(messages.at(-2).payload, query).toEqual({ data: expected });
    } else if (repeats) await expect.poll(ask, { ...PATIENTLY, message: query }).toMatchObject(expected);
    else expect(await ask(), query).toMatchObject(expected);
    remember(known, answer);
  }
}, 300_000);

test('the manual has each data set with its provider, its gate and whether it lasts', () => {
  const rows = [...PAGE.matchAll(/^\| (operator|TSO|RCC) +\| `?([a-z -]+?)`? +\| (yes|no) +\|(.*)$/gm)];
  const stated = rows.flatMap(([, provider, dueBy, lasts, names]) =>
    [...names.matchAll(/`(.+?)`/g)].map(([, name]) => `${name}: ${provider.toLowerCase()}, ${dueBy}, ${lasts}`),
  );
  const actual = DATASETS.map(
    ({ name, provider, dueBy, lasts }) => `${name}: ${provider}, ${dueBy ?? 'never late'}, ${lasts ? 'yes' : 'no'}`,
  );
  expect(stated.sort()).toEqual(actual.sort());
});

describe('the guide of', () => {
  const key = { region: 'core', day: '2026-07-08' };
  const ofOperator = blocksOf('docs/guides/operator.md', 'graphql');
  const type = async (role: string, block: string, more = {}) => {
    const env = { ...installation.env, SERVICE: service.address, TIELINE_TOKEN: players.tokens[role], ...more };
    const { status, stdout, stderr } = await typeIn(block, { cwd: installation.folder, env });
    expect(status, block + stdout + stderr).toBe(0);
    return stdout;
  };
  const succeeds = async ({ id }) =>
    expect(await players.ended(id)).toMatchObject({ status: 'succeeded', error: null });
  const pass = async (...stages: string[]) => {
    for (const stage of stages) {
      await players.reaches(key, stage);
      await players.act('advance', key, `from: ${stage}`);
    }
  };

  test('the operator', async () => {
    const [send, reproduce, ...otherCommands] = blocksOf('docs/guides/operator.md', 'sh');
    const [watch, drive, repeat, fallBack, reopen, ...others] = ofOperator.slice(0, -1);
    expect([...otherCommands, ...others]).toEqual([]);
    const { ask } = players.ccc('operator');
    const settings = JSON.stringify({ day: key.day, mtus: [`${key.day}T10:00:00Z`] });
    writeFiles(join(installation.folder, 'study'), { ...smallStudy(), 'study.json': settings });

    expect(await type('operator', send)).toContain('grid.m: accepted as version 1');
    expect((await ask(watch)).delivery).toMatchObject({
      stage: 'inputs',
      providers: expect.arrayContaining([{ name: 'operator', missing: [] }]),
    });
    const [run] = (await ask(drive)).advance.currentRuns;
    await succeeds(run);
    expect(await type('operator', reproduce.replaceAll('12', run.id))).toMatch(/day-ahead, 1 MTU/);
    await succeeds((await ask(repeat.replace('12', run.id))).repeatRun);
    await pass('coordinated_validation', 'individual_validation');
    await ask(fallBack);
    expect(await players.succeeded(key, 'day_ahead')).toMatchObject({ fallback: 'No merged grid model' });
    expect(await ask(reopen)).toEqual({ reopen: { stage: 'inputs' } });
  });

  test('the RCC', async () => {
    const [offline, send, read, ...otherCommands] = blocksOf('docs/guides/rcc.md', 'sh');
    const [awaiting, confirm, validate, outcome, write, publish, ...others] = blocksOf('docs/guides/rcc.md', 'graphql');
    expect([...otherCommands, ...others]).toEqual([]);
    const { ask } = players.rcc();
    const files = smallStudy();
    const days = ['2026-07-01', key.day];
    writeFiles(join(installation.folder, 'july'), {
      'study.json': JSON.stringify({
        forecastValidation: { periodDays: 31 },
        mtus: days.map((day) => `${day}T10:00Z`),
      }),
      'ntc.csv': 'from,to,mw\nFR,BE,1000\nFR,NL,1000\n',
      'reserve-bids.csv': files['reserve-bids.csv'],
      'reserve-demand.csv': files['reserve-demand.csv'],
    });
    for (const day of days) {
      writeFiles(join(installation.folder, 'july', day), {
        'actual-energy-bids.csv': files['actual-energy-bids.csv'],
        'energy-bids.csv': files['energy-bids.csv'],
        'allocations.csv': 'from,to,product,mw\nFR,NL,aFRR,100\n',
      });
    }
    expect(await type('rcc', offline)).toMatch(/2 MTUs validated, 2026-07-01 to 2026-07-08.*forecast-report.html/s);

    await pass('inputs', 'coordinated_validation', 'individual_validation', 'pre_final');
    await players.reaches(key, 'confirmation');
    const [{ id }] = (await ask(awaiting)).awaitingConfirmation;
    expect(await ask(confirm, { id })).toEqual({ confirmAllocation: { isFirm: true } });
    expect(await type('rcc', send)).toContain('2 submissions accepted');

    const validation = (await ask(validate)).validateForecast;
    await succeeds(validation);
    const { summary, days: validated } = (await ask(outcome, validation)).forecastValidation;
    expect(summary.firstDay).toBe('2026-07-01');
    expect(validated.filter((own) => own.validated).map(({ day }) => day)).toEqual([key.day]);

    const reports = (await ask(write)).writeReports;
    await succeeds(reports);
    expect(await type('rcc', `${read}cat forecast-report.html`, { ID: reports.id })).toContain('forecast efficiency');
    await ask(publish, reports);
    expect((await service.client('/graphql').ask('{ reports { kind } }')).reports).toContainEqual({ kind: 'forecast' });
  });

  test('the operator, once the month has a firm allocation', async () => {
    await pass('final');
    await players.succeeded(key, 'couple');
    await succeeds((await players.ccc('operator').ask(ofOperator.at(-1))).startRun);
  });
});
