import { Installation, POSTGRES } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

let installation: Installation;
let service: RunningService;
let whileStarting: number[];
let operator: string;

/** West of Greenwich, where a date that is read as an instant slips by a day. */
const SETTINGS = { TIELINE_EXAMPLE: 'yes', TZ: 'America/Los_Angeles' };

// The example takes long, so it is played on the embedded database alone, where it is the default.
describe.skipIf(POSTGRES)('a new installation', () => {
  beforeAll(async () => {
    installation = await Installation.create(SETTINGS);
    // A folder that does not exist yet.
    installation.env.TIELINE_DATA = join(installation.folder, 'new');
    service = installation.spawn();
    await service.untilItSays('calculating the example');
    whileStarting = (await Promise.all([service.get('/health'), service.get('/graphql')])).map(({ status }) => status);
    await service.untilItSays('Ready.');
    operator = await installation.token('operator');
  });

  afterAll(() => installation.remove());

  const exampleDay = async () =>
    service.client('/ccc/graphql', operator).ask(`{
    delivery(key: { region: "example", day: "2026-06-17" }) { day stage isFirm }
    runs(region: "example", process: allocate) { id status rows(table: "allocations", first: 5) { rows } } }`);

  describe('the first start', () => {
    it('is not healthy until the example is published', async () => {
      expect(whileStarting).toEqual([503, 503]);
      expect((await service.get('/health')).status).toBe(200);
      expect((await exampleDay()).delivery).toEqual({ day: '2026-06-17', stage: 'published', isFirm: true });
    });
  });

  describe('a browser', () => {
    it('is led to the publication', async () => {
      expect(await (await service.get('/')).text()).toContain('<div id="portal">');
    });

    it.each(['/graphql', '/ccc/graphql', '/rcc/graphql'])(
      'gets GraphiQL at %s from this host alone, with a query that works',
      async (path) => {
        const html = await (await service.get(path, { accept: 'text/html' })).text();
        const links = [...html.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(([, link]) => link);
        expect(links).toHaveLength(5);
        for (const link of links) {
          expect(link).toMatch(/^\/graphiql\//);
          const response = await service.get(link);
          await response.text();
          expect(response.status).toBe(200);
        }
        const { defaultQuery } = JSON.parse(/application\/json">(.*)<\/script>/.exec(html)![1]);
        expect(await service.client(path, operator).send(defaultQuery)).toEqual({ data: expect.any(Object) });
      },
    );
  });

  describe('another start', () => {
    it('is refused on the same data folder', async () => {
      const second = installation.spawn();
      expect(await second.ended).toBe(2);
      expect(second.output).toContain(`another Tieline process uses ${installation.env.TIELINE_DATA}`);
    });

    it('is refused as a worker of the embedded database', async () => {
      const { status, stderr } = await installation.tieline(['worker']);
      expect([status, stderr]).toEqual([2, expect.stringContaining('set DATABASE_URL')]);
    });

    it('is refused on the same port, and writes nothing', async () => {
      const [{ port }, folder] = [new URL(service.address), join(installation.folder, 'other')];
      const second = installation.spawn(['serve'], { PORT: port, TIELINE_DATA: folder });
      expect(await second.ended).toBe(2);
      expect(second.output).toContain(`port ${port} on 127.0.0.1 is in use`);
      expect(existsSync(folder)).toBe(false);
    });

    it('reuses the data after kill -9, and stops cleanly on SIGTERM', async () => {
      const before = await exampleDay();
      await service.stop('SIGKILL');
      service = await installation.start();
      expect(service.output).not.toContain('calculating');
      expect(await exampleDay()).toEqual(before);
      expect(await service.stop('SIGTERM')).toBe(0);
      expect(service.output).toContain('Stopped.');
    });
  });
});
