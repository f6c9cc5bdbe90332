import { Installation, POSTGRES, SMALL_DAY } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { administratorOf, GUIDE } from '../test/administrator';
import { commandOf, environmentOf, exitCodeOf, instructions, layOutImage, SERVICES } from '../test/compose';
import { Day, DELIVERY, inDatabase, whileResultsAreHeld } from '../test/day';
import { bearer, logOf, metricsOf, PATIENTLY } from '../test/observe';
import { proxyTo } from '../test/proxy';
import { openSocket } from '../test/sockets';
import { expectAsOnCommandLine, expectNoSharesLeft, submitSpreadDay } from '../test/spread-day';

it('the containers have no secret by default, and do not run as root', () => {
  for (const service of Object.values(SERVICES)) expect(() => environmentOf(service, {})).toThrow('POSTGRES_PASSWORD');
  expect(instructions('USER')).toEqual([expect.stringMatching(/^[1-9]/)]);
});

describe.runIf(POSTGRES)(
  "services and workers apart, as the compose file and the administrator's guide start them",
  () => {
    let image: string;
    let installation: Installation;
    let administrator: ReturnType<typeof administratorOf>;
    let proxy: Awaited<ReturnType<typeof proxyTo>>;
    let ccc: RunningService, second: RunningService, rcc: RunningService, publication: RunningService;
    let workers: RunningService[];
    let day: Day;
    let operator: string;
    let acknowledged: unknown[];

    const healthOf = async (service: RunningService) => (await (await service.get('/health')).json()).status;
    const checkOf = ({ address }: RunningService) =>
      exitCodeOf(commandOf('HEALTHCHECK'), image, { PORT: new URL(address).port });
    const linesOn = (id: number, msg: string, among = workers) =>
      among.flatMap(logOf).filter((line) => line.run === id && line.msg === msg);
    const untilAllAreReady = () =>
      expect
        .poll(() => Promise.all([ccc, second, ...workers].map(healthOf)), PATIENTLY)
        .toEqual(Array(4).fill('ready'));

    // All at the same moment, on an empty database, as a user that owns it and has no other right.
    beforeAll(async () => {
      installation = await Installation.create();
      administrator = administratorOf(installation);
      await administrator.asSuperuser(administrator.blocks.create);
      installation.env.DATABASE_URL = administrator.urlOf('tieline_data');
      const [ofPublication, ofBoth, ofWorker] = administrator.processes;
      expect([ofPublication, ofWorker]).toEqual([SERVICES.publication.command, SERVICES.worker.command]);
      proxy = await proxyTo(installation.env.DATABASE_URL);
      image = join(installation.folder, 'image');
      layOutImage(image);
      const { host, username, password, pathname } = new URL(proxy.url);
      const start = (service: (typeof SERVICES)[string]) => {
        const env = environmentOf(service, { POSTGRES_PASSWORD: decodeURIComponent(password) || 'unused' });
        // Only the addresses differ from a container's.
        const DATABASE_URL = env.DATABASE_URL.replace(
          'tieline@postgres:5432/tieline',
          `${username}@${host}${pathname}`,
        );
        expect(new URL(DATABASE_URL).host).toBe(host);
        const launcher = { command: commandOf('ENTRYPOINT'), cwd: image };
        return installation.start(service.command, { ...env, DATABASE_URL, HOST: '127.0.0.1', PORT: '0' }, launcher);
      };
      [second, ccc, rcc, publication, ...workers] = await Promise.all([
        installation.start(ofBoth, { DATABASE_URL: proxy.url }),
        ...[SERVICES.ccc, SERVICES.rcc, SERVICES.publication].map(start),
        ...Array.from({ length: SERVICES.worker.deploy!.replicas }, () => start(SERVICES.worker)),
      ]);
      day = new Day(installation, ccc);
      operator = await installation.token('operator');
      acknowledged = await day.submitAll();
    });

    afterAll(async () => {
      proxy.close();
      await administrator.remove().finally(() => installation.remove());
    });

    it('pass their health checks', async () => {
      expect(await Promise.all([ccc, rcc, publication, ...workers].map(checkOf))).toEqual([0, 0, 0, 0, 0]);
      const [, ...ofPostgres] = SERVICES.postgres.healthcheck!.test;
      expect(await exitCodeOf(ofPostgres, image, { PGPORT: new URL(proxy.url).port })).toBe(0);
    });

    it('each serve their own paths, and share one secret', async () => {
      const statusesOf = (service: RunningService) =>
        Promise.all(
          ['/graphql', '/ccc/graphql', '/rcc/graphql'].map(async (path) => {
            const headers = { ...bearer(operator), 'apollo-require-preflight': 'yes' };
            return (await service.get(`${path}?query={__typename}`, headers)).status;
          }),
        );
      expect(await Promise.all([ccc, second, rcc, publication, workers[0]].map(statusesOf))).toEqual([
        [404, 200, 404],
        [404, 200, 200],
        [404, 404, 200],
        [200, 404, 404],
        [404, 404, 404],
      ]);
      expect(await metricsOf(workers[0], operator)).toContain('tieline_database_up 1');
    });

    it('number the versions that two processes take at once', async () => {
      const answers = await Promise.all(
        [day, new Day(installation, second)].map((own, at) =>
          own.submit('Elia', { name: 'lta.csv', text: SMALL_DAY.Elia['lta.csv'] + '\n'.repeat(at + 1) }),
        ),
      );
      const taken = answers.map(({ data }) => data.submitFile.submission).sort((a, b) => a.id - b.id);
      expect(taken).toMatchObject([{ version: 2 }, { version: 3 }]);
      acknowledged.push(...taken);
    });

    it('let one of two operators at two processes end a stage', async () => {
      const delivery = DELIVERY.replace('06-17', '06-19');
      await day.ask(`mutation { driveByHand(delivery: ${delivery}) { stage } }`);
      const advance = `mutation { advance(delivery: ${delivery}, from: inputs) { stage } }`;
      const answers = await Promise.all([ccc, second].map((own) => own.client('/ccc/graphql', operator).send(advance)));
      expect(answers.flatMap(({ errors = [] }) => errors)).toMatchObject([{ extensions: { code: 'CONFLICT' } }]);
      const { runs } = await day.ask('{ runs(region: "core", day: "2026-06-19") { id } }');
      expect(runs).toHaveLength(1);
      await day.ending(runs[0].id);
    });

    it('ride out an outage that begins while a run stores its results', async () => {
      const socket = await openSocket(ccc, operator);
      const id = await whileResultsAreHeld(installation, async (untilOneWaits) => {
        const started = await day.startRun();
        await untilOneWaits();
        await socket.ask(`subscription { runChanges(id: ${started}) { status } }`);
        proxy.set('reset');
        return started;
      });
      const unavailable = { message: expect.stringContaining('try again'), extensions: { code: 'UNAVAILABLE' } };
      const file = { name: 'lta.csv', text: SMALL_DAY.Elia['lta.csv'] };
      expect(await day.submit('Elia', file)).toMatchObject({ errors: [unavailable] });
      const download = await ccc.get('/ccc/submissions/1', bearer(operator));
      expect([download.status, await download.json()]).toEqual([503, { errors: [unavailable] }]);
      expect(await socket.ask('{ regions { code } }')).toMatchObject({ errors: [unavailable] });
      expect(await healthOf(publication)).toBe('database-unavailable');
      expect(await checkOf(publication)).toBe(1);
      expect(await metricsOf(ccc, operator)).toContain('tieline_database_up 0');

      proxy.set('up');
      await untilAllAreReady();
      expect(await day.ending(id)).toMatchObject({ status: 'succeeded', error: null });
      await expect.poll(() => linesOn(id, 'run ended'), PATIENTLY).toHaveLength(1);
      expect(linesOn(id, 'run attempt failed')).toEqual([]);
      await expect
        .poll(() => socket.messages, PATIENTLY)
        .toContainEqual({ id: '1', type: 'next', payload: { data: { runChanges: { status: 'succeeded' } } } });
      acknowledged.push((await day.submit('Elia', file)).data.submitFile.submission);
      expect(await day.submissions()).toEqual(acknowledged);
    });

    it('give up on a database that has gone silent, and find it again', async () => {
      const cable = await proxyTo(installation.env.DATABASE_URL!);
      const settings = { DATABASE_URL: cable.url, TIELINE_DATABASE_TIMEOUT: '3' };
      const service = await installation.start(['serve', '--only', 'rcc'], settings);
      const regions = () => service.client('/rcc/graphql', operator).send('{ regions { code } }');
      cable.set('silent');
      expect(await regions()).toMatchObject({ errors: [{ extensions: { code: 'UNAVAILABLE' } }] });
      cable.set('up');
      await expect.poll(regions, PATIENTLY).toHaveProperty('data.regions');
      expect(await service.stop()).toBe(0);
      cable.close();
    });

    it("give a killed worker's MTUs to the other, with the command line's results", async () => {
      const { delivery, folder, mtus } = await submitSpreadDay(installation, day, '2026-06-24', [7, 8, 9]);
      const [killed, other] = workers;
      const whenEachHasOne = async (untilTheyWait: (count: number) => Promise<void>) => {
        const started = await day.startRun(delivery);
        await untilTheyWait(2);
        await killed.stop('SIGKILL');
        return started;
      };
      const id = await whileResultsAreHeld(installation, whenEachHasOne, 'share_piece');
      await expectAsOnCommandLine(installation, day, id, folder);
      expect(await day.run(id)).toEqual({ status: 'succeeded', attempts: 1, error: null });
      const shares = linesOn(id, 'share ended', [other]);
      expect(shares.flatMap((line) => line.mtus).sort()).toEqual(mtus);
      expect(shares.map(({ attempts }) => attempts).sort()).toEqual([1, 1, 2]);
      await expectNoSharesLeft(installation);
      workers = [other, await installation.start(['worker'], { DATABASE_URL: proxy.url })];
    });

    it('finish a run once whose worker is killed between two of its writes', async () => {
      const storedRuns = async () =>
        (await inDatabase(installation, (manager) => manager.query('SELECT FROM run'))).length;
      const before = await storedRuns();
      const id = await whileResultsAreHeld(installation, async (untilOneWaits) => {
        const started = await day.startRun();
        await untilOneWaits();
        await expect.poll(() => linesOn(started, 'run started'), PATIENTLY).toHaveLength(1);
        await workers.find((worker) => linesOn(started, 'run started', [worker]).length > 0)!.stop('SIGKILL');
        return started;
      });
      expect(await day.ending(id)).toEqual({ status: 'succeeded', attempts: 2, error: null });
      await expect.poll(() => linesOn(id, 'run ended'), PATIENTLY).toHaveLength(1);
      expect(await storedRuns()).toBe(before + 1);
      expect(await day.atcs(id)).not.toEqual([]);
      expect(await day.submissions()).toEqual(acknowledged);
    });

    it("take the guide's tokens, and answer its checks", async () => {
      const { type, blocks } = administrator;
      const callers = (await type(blocks.tokens)).trim().split('\n');
      expect(
        await Promise.all(callers.map((token) => second.client('/ccc/graphql', token).ask('{ me { subject role } }'))),
      ).toEqual([{ me: { subject: 'gateway of APG', role: 'tso' } }, { me: { subject: 'rcc', role: 'rcc' } }]);
      expect(await type(blocks.watch.replaceAll('http://127.0.0.1:4001', second.address))).toMatch(
        /"ready".*tieline_queue_jobs\{state="waiting"\} 0/s,
      );
    });

    it('name each mistake in the database as the guide does, and never the password', async () => {
      const { urlOf, asSuperuser } = administrator;
      const guide = readFileSync(new URL(`../../../${GUIDE}`, import.meta.url), 'utf8');
      const expectRefusal = async (DATABASE_URL: string, cause: string) => {
        const { status, stderr } = await installation.tieline(['worker'], { DATABASE_URL, PGPASSWORD: '' });
        expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
        expect(stderr).not.toContain(new URL(urlOf('')).password);
        expect(guide).toContain(`| \`${cause}\``);
      };
      const url = urlOf('tieline_restored');
      await expectRefusal(url, 'does not exist');
      if (new URL(POSTGRES!).password) await expectRefusal(url.replace(/:[\w-]+@/, '@'), 'it asks for a password');
      for (const [options, cause] of [
        ['--encoding=UTF8', 'must own the database'],
        ['--encoding=SQL_ASCII', 'has the encoding'],
      ]) {
        await asSuperuser(`createdb --template=template0 ${options} tieline_restored`);
        await expectRefusal(url, cause);
        await asSuperuser('dropdb tieline_restored');
      }
    });

    it('are backed up while they run, and restored with their submissions, results and tokens', async () => {
      const { type, blocks, asSuperuser, urlOf } = administrator;
      const { id } = (await day.ask('{ runs(region: "core", status: succeeded) { id } }')).runs[0];
      await type(blocks.backUp);
      await asSuperuser(blocks.create.match(/^createdb.*/m)[0].replace(/_data$/, '_restored'));
      await type(blocks.restore);
      const restored = new Day(
        installation,
        await installation.start(['serve'], { DATABASE_URL: urlOf('tieline_restored') }),
      );
      expect([await restored.submissions(), await restored.atcs(id)]).toEqual([acknowledged, await day.atcs(id)]);
      expect(await restored.ending(await restored.startRun())).toMatchObject({ status: 'succeeded' });
      await restored.service.stop();
    });

    it('stop cleanly while the database is away', async () => {
      proxy.set('reset');
      expect(await Promise.all([ccc, second, publication].map((service) => service.stop()))).toEqual([0, 0, 0]);
    });
  },
);
