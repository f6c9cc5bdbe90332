import type { NestExpressApplication } from '@nestjs/platform-express';
import { Operations } from '@tieline/operations';
import {
  createService,
  errorHandler,
  GRAPHIQL_PATH,
  metricsRoute,
  notesOf,
  observeRequests,
  Refusal,
} from '@tieline/platform';
import type { ProcessContext, Readiness, ServiceDefinition } from '@tieline/platform';
import express from 'express';
import type { Request, RequestHandler } from 'express';
import { createServer } from 'node:http';
import type { Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import { GRAPHIQL_FOLDER, loadService } from './bundle';
import type { ServiceName } from './bundle';
import { Connections } from './connections';
import { portal } from './portal';
import { sharePrototypes } from './shared-prototypes';

const TOO_MANY = 'HTTP/1.1 429 Too Many Requests\r\nRetry-After: 60\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';

/** Longer than proxies keep an idle connection. A request that meets our closing of it would fail. */
const KEEP_ALIVE_MS = 75_000;

const named =
  (route: string): RequestHandler =>
  (_request, response, next) => {
    notesOf(response).route = route;
    next();
  };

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
  const { log, metrics, rate, settings } = context;
  const apps: { name: ServiceName; definition: ServiceDefinition; app: NestExpressApplication }[] = [];
  for (const name of names) {
    const own = await loadService(name);
    const definition = { ...own, bodyLimitBytes: settings.limits.bodyBytes[name] ?? own.bodyLimitBytes };
    const app = await createService(context, definition, [{ provide: Operations, useValue: operations }]);
    apps.push({ name, definition, app });
  }
  const serviceAt = (path: string) =>
    apps.find(
      ({ definition }) => path === definition.path || definition.prefixes.some((prefix) => path.startsWith(prefix)),
    );

  const routes = express().disable('x-powered-by').set('trust proxy', settings.limits.trustedProxies);
  routes.use(observeRequests(log, metrics));
  routes.use((_request, response, next) => {
    response.set('X-Content-Type-Options', 'nosniff');
    next();
  });
  routes.get('/health', named('health'), readiness.health);
  routes.get('/metrics', named('metrics'), readiness.gate, metricsRoute(context));
  routes.use(GRAPHIQL_PATH, named('graphiql'), express.static(fileURLToPath(GRAPHIQL_FOLDER)));

  routes.use((request, response, next) => {
    const service = serviceAt(request.path);
    if (!service) return next();
    const { name, definition, app } = service;
    notesOf(response).route = request.path === definition.path ? name : `${name}-files`;
    readiness.gate(request, response, () => void app.getHttpAdapter().getInstance()(request, response));
  });
  if (names.includes('publication')) routes.use(named('portal'), portal());
  routes.use(named('other'), (request) => {
    throw new Refusal('NOT_FOUND', `there is nothing at ${request.path}`);
  });
  routes.use(errorHandler(log));

  const mounted = apps.map(({ app }) => app.getHttpAdapter().getInstance());
  const server = createServer({ ...sharePrototypes(routes, mounted), keepAliveTimeout: KEEP_ALIVE_MS }, routes);
  const connections = new Connections(server);
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const { ip: address } = request as Request;
    rate.count({ address }).then(
      () => {
        const app = readiness.isStarted ? serviceAt(request.url?.split('?')[0] ?? '')?.app : undefined;
        if (!app?.getHttpServer().emit('upgrade', request, socket, head)) socket.destroy();
      },
      () => socket.end(TOO_MANY, () => socket.destroy()),
    );
  });
  return {
    server,
    services: apps.map(({ definition }) => definition),
    close: () => connections.close(() => Promise.all(apps.map(({ app }) => app.close()))),
  };
}
