import { RequestMethod } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { readEnvironment } from '@tieline/platform';
import { surfaceOf } from '../compatibility';
import type { Surface } from '../compatibility';

type Controller = { readonly prototype: Readonly<Record<string, object>> };

function routesOf(controller: Controller): string[] {
  const base = Reflect.getMetadata(PATH_METADATA, controller) as string | undefined;
  if (base === undefined) return [];
  return Object.getOwnPropertyNames(controller.prototype).flatMap((name) => {
    const handler = controller.prototype[name];
    const method = Reflect.getMetadata(METHOD_METADATA, handler) as RequestMethod | undefined;
    if (method === undefined) return [];
    return [`${RequestMethod[method]} /${base}/${Reflect.getMetadata(PATH_METADATA, handler) as string}`];
  });
}

/** The variables that the services read, on either store. */
function variables(): string[] {
  const names = new Set<string>();
  for (const given of [{}, { DATABASE_URL: 'postgres://localhost/tieline' }] as NodeJS.ProcessEnv[]) {
    readEnvironment(new Proxy(given, { get: (own, name: string) => (names.add(name), own[name]) }));
  }
  return [...names];
}

export function serviceSurface(controllers: readonly Controller[]): Surface {
  return surfaceOf([...controllers.flatMap(routesOf), ...variables()].map((part) => [part, []]));
}
