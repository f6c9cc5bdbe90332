import type { NestExpressApplication } from '@nestjs/platform-express';
import { Operations } from '@tieline/operations';
import { createService, GRAPHIQL_PATH, Refusal, sendError } from '@tieline/platform';
import type { ProcessContext, Readiness, ServiceDefinition } from '@tieline/platform';
import express from 'express';
import { createServer } from 'node:http';
import type { Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import { GRAPHIQL_FOLDER, loadService } from './bundle';
import type { ServiceName } from './bundle';

/** How long requests in flight get to end. */
const GRACE_MS = 5000;

export interface Host {
  readonly server: Server;
  readonly services: readonly ServiceDefinition[];
  close(): Promise<void>;
}

/** Some of the apps behind one port, before it listens. */
export async function createHost(
  context: ProcessContext,
  operations: Operations,
  names: readonly ServiceName[],
  readiness: Readiness,
): Promise<Host> {
  const apps: { definition: ServiceDefinition; app: NestExpressApplication }[] = [];
  for (const name of names) {
    const definition = await loadService(name);
    apps.push({
      definition,
      app: await createService(context, definition, [{ provide: Operations, useValue: operations }]),
    });
  }
  const appAt = (path: string) =>
    apps.find(
      ({ definition }) => path === definition.path || definition.prefixes.some((prefix) => path.startsWith(prefix)),
    )?.app;

  const routes = express().disable('x-powered-by');
  routes.use((_request, response, next) => {
    response.set('X-Content-Type-Options', 'nosniff');
    next();
  });
  routes.get('/health', readiness.health);
  routes.use(GRAPHIQL_PATH, express.static(fileURLToPath(GRAPHIQL_FOLDER)));
  if (apps.length > 0) routes.get('/', (_request, response) => response.redirect(apps[0].definition.path));
  routes.use((request, response) => {
    const app = appAt(request.path);
    if (!app) return sendError(response, new Refusal('NOT_FOUND', `there is nothing at ${request.path}`), context.log);
    readiness.gate(request, response, () => void app.getHttpAdapter().getInstance()(request, response));
  });

  const server = createServer(routes);
  server.on('upgrade', (request, socket, head) => {
    const app = readiness.isStarted ? appAt(request.url?.split('?')[0] ?? '') : undefined;
    socket.on('error', () => socket.destroy());
    if (!app?.getHttpServer().emit('upgrade', request, socket, head)) socket.destroy();
  });
  return {
    server,
    services: apps.map(({ definition }) => definition),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      for (const { app } of apps) await app.close();
      server.closeIdleConnections();
      await closed;
      clearTimeout(cutOff);
    },
  };
}
