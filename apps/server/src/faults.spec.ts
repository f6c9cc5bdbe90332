import { Installation, POSTGRES } from '@tieline/platform/testing';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Day, DELIVERY, inDatabase } from '../test/day';
import { bearer, logOf, metricsOf, PATIENTLY } from '../test/observe';
import { openSocket } from '../test/sockets';

// One installation goes through these in order, since each start takes seconds.
let installation: Installation;
let day: Day;
let operator: string;
let acknowledged: unknown[];
let firstRun: number;

/** A new process must first load its calculating thread, so the run is far from its end. */
async function startRunAndSignal(signal: NodeJS.Signals) {
  const id = await day.startRun();
  await day.service.untilItSays('run started');
  const exitCode = await day.service.stop(signal);
  expect(day.service.output).not.toContain('run ended');
  return { id, exitCode };
}

async function restart(): Promise<void> {
  await day.service.stop();
  day.service = await installation.start();
}

beforeAll(async () => {
  // West of Greenwich, where a date that is read as an instant slips by a day.
  installation = await Installation.create({ TZ: 'America/Los_Angeles' });
  day = new Day(installation, await installation.start());
  operator = await installation.token('operator');
  acknowledged = await day.submitAll();
});

afterAll(() => installation.remove());

describe('kill -9 of the service in mid-run', () => {
  it('loses no acknowledged submission, and the run finishes once', async () => {
    firstRun = (await startRunAndSignal('SIGKILL')).id;
    await restart();
    expect(await day.submissions()).toEqual(acknowledged);
    expect(await day.ending(firstRun)).toEqual({ status: 'succeeded', attempts: 2, error: null });
    expect(await day.atcs(firstRun)).not.toEqual([]);
    await expect.poll(() => metricsOf(day.service, operator), PATIENTLY).toContain('jobs{state="active"} 0');
    const metrics = await metricsOf(day.service, operator);
    expect(metrics).toContain('tieline_queue_jobs{state="waiting"} 0');
    expect(metrics).toContain('tieline_runs{status="succeeded"} 1');
    expect(metrics).toContain(`tieline_submissions{outcome="accepted"} ${acknowledged.length}`);
    expect(logOf(day.service).filter(({ msg }) => msg === 'run ended')).toHaveLength(1);
  });
});

describe('a stop', () => {
  it('lets a request in flight end, and closes the sockets', async () => {
    const socket = await openSocket(day.service, operator);
    const headers = { ...bearer(operator), 'content-type': 'application/json', expect: '100-continue' };
    const sending = request(`${day.service.address}/ccc/graphql`, { method: 'POST', headers });
    await once(sending, 'continue');
    const stopped = day.service.stop('SIGINT');
    await day.service.untilItSays('"stopping"');
    const [response] = await once(
      sending.end(JSON.stringify({ query: `{ run(id: ${firstRun}) { id } }` })),
      'response',
    );
    expect(await json(response)).toEqual({ data: { run: { id: firstRun } } });
    expect((await socket.closed).code).toBe(1001);
    expect(await stopped).toBe(0);
    await restart();
  });

  it('hands a run back to the queue, and that costs it no attempt', async () => {
    const { id, exitCode } = await startRunAndSignal('SIGTERM');
    expect([exitCode, day.service.output]).toEqual([0, expect.stringContaining('Stopped.')]);
    const left = await inDatabase(installation, (manager) =>
      manager.query(
        `SELECT status, state::text FROM calculation, pgboss.job
         WHERE calculation.id = $1 AND (data ->> 'calculationId')::integer = $1`,
        [id],
      ),
    );
    expect(left).toEqual([{ status: 'queued', state: 'retry' }]);
    await restart();
    expect(await day.ending(id)).toEqual({ status: 'succeeded', attempts: 1, error: null });
    expect(await day.atcs(id)).toEqual(await day.atcs(firstRun));
  });
});

describe('bad input', () => {
  it('that unpacks without end is rejected', async () => {
    // Blank lines, since a reader would refuse anything else long before the limit.
    const blanks = gzipSync(Buffer.alloc(2 ** 20, `${' '.repeat(1023)}\n`));
    const base64 = Buffer.concat([gzipSync('from,to,mw\n'), ...Array(80).fill(blanks)]).toString('base64');
    expect((await day.submit('Elia', { name: 'lta.csv', base64 })).data.submitFile).toEqual({
      faults: [{ message: expect.stringContaining('unpacks to more than the limit') }],
    });
  });

  it('that the database cannot hold is named', async () => {
    const { errors } = await (await day.as()).send('{ auditLog(subject: "\\u0000") { id } }');
    expect(errors).toMatchObject([{ message: expect.stringContaining('NUL'), extensions: { code: 'BAD_USER_INPUT' } }]);
  });

  it('ends its run at the first attempt, with the cause', async () => {
    expect(await day.ending(await day.startRun('{ region: "core", day: "2026-06-18" }'))).toEqual({
      status: 'failed',
      attempts: 1,
      error: expect.stringMatching(/grid|cnecs|zones/),
    });
  });
});

describe('two operators at once', () => {
  it('end one stage, and start one run', async () => {
    await day.ask(`mutation { driveByHand(delivery: ${DELIVERY}) { stage } }`);
    const runs = async () => (await day.ask('{ runs(region: "core") { id } }')).runs;
    const before = await runs();
    const operators = [await day.as(), await day.as()];
    const answers = await Promise.all(
      operators.map(({ send }) => send(`mutation { advance(delivery: ${DELIVERY}, from: inputs) { stage } }`)),
    );
    expect(answers.map(({ data, errors }) => data?.advance.stage ?? errors[0].extensions.code).sort()).toEqual([
      'CONFLICT',
      'calculation',
    ]);
    const after = await runs();
    expect(after).toHaveLength(before.length + 1);
    expect((await day.ending(after[0].id)).status).toBe('succeeded');
  });
});

// apart.spec.ts has that of PostgreSQL.
describe.skipIf(POSTGRES)('a backup', () => {
  it('restores the submissions, the results and the tokens, and calculates on', async () => {
    const [submissions, atcs] = [await day.submissions(), await day.atcs(firstRun)];
    const data = join(installation.folder, 'restored');
    await day.service.stop();
    cpSync(installation.env.TIELINE_DATA!, data, { recursive: true });
    const restored = new Day(installation, await installation.start(['serve'], { TIELINE_DATA: data }));
    onTestFinished(async () => void (await restored.service.stop('SIGKILL')));
    expect([await restored.submissions(), await restored.atcs(firstRun)]).toEqual([submissions, atcs]);
    const id = await restored.startRun();
    expect((await restored.ending(id)).status).toBe('succeeded');
    expect(await restored.atcs(id)).toEqual(atcs);
  });
});

describe('a database that refuses', () => {
  beforeAll(async () => {
    await day.service.stop();
    await inDatabase(installation, (manager) => manager.query('ALTER TABLE run_result RENAME TO mislaid'));
    await restart();
  });

  it('fails a job each time, which then ends with its cause', async () => {
    expect(await day.ending(await day.startRun())).toEqual({
      status: 'failed',
      attempts: 4,
      error: 'given up after 4 attempts: the database has failed; the log has the cause',
    });
    expect(logOf(day.service).filter(({ msg }) => msg === 'run attempt failed')).toMatchObject(
      Array(4).fill({ err: { message: 'relation "run_result" does not exist' } }),
    );
  });

  it('shows no SQL in a query, a download or a subscription', async () => {
    const hidden = {
      message: 'the service failed to answer; its log has the cause',
      extensions: { code: 'INTERNAL_SERVER_ERROR' },
    };
    const tables = `(id: ${firstRun}) { outcome { tables { name } } }`;
    const answers = [
      await (await day.as()).send(`{ run${tables} }`),
      await (await day.service.get(`/ccc/runs/${firstRun}/atc.csv`, bearer(operator))).json(),
      await (await openSocket(day.service, operator)).ask(`subscription { runChanges${tables} }`),
    ];
    expect(answers).toMatchObject(Array(3).fill({ errors: [hidden] }));
    expect(JSON.stringify(answers)).not.toMatch(/run_result|SELECT|\.js/);
  });
});
