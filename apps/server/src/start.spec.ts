import { Installation, POSTGRES } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DELIVERY } from '../test/day';

let installation: Installation;
let service: RunningService;
let operator: string;

// The first start with the example is in the portal's tests, which need it anyway.
describe.skipIf(POSTGRES)('a new installation', () => {
  beforeAll(async () => {
    installation = await Installation.create();
    // A folder that does not exist yet.
    installation.env.TIELINE_DATA = join(installation.folder, 'new');
    service = await installation.start();
    operator = await installation.token('operator');
  });

  afterAll(() => installation.remove());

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
      const ask = (query: string) => service.client('/ccc/graphql', operator).ask(query);
      await ask(`mutation { driveByHand(delivery: ${DELIVERY}) { stage } }`);
      await service.stop('SIGKILL');
      service = await installation.start();
      expect(await ask(`{ delivery(key: ${DELIVERY}) { byHand } }`)).toEqual({ delivery: { byHand: true } });
      expect(await service.stop('SIGTERM')).toBe(0);
      expect(service.output).toContain('Stopped.');
    });
  });
});
