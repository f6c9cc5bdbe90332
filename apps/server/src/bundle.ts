import type { ServiceDefinition } from '@tieline/platform';
import { readFileSync } from 'node:fs';

// All paths are as seen from the bundle in dist/.

export const SERVICE_NAMES = ['publication', 'ccc', 'rcc'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

export const WORKER_ENTRY = new URL('./worker-thread.js', import.meta.url);
export const GRAPHIQL_FOLDER = new URL('./graphiql', import.meta.url);

export const PORTAL_FOLDER = new URL('./portal', import.meta.url);

export function productVersion(): string {
  return (JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as { version: string }).version;
}

/** Each app is an entry of the bundle, so a process loads only those that it serves. */
export async function loadService(name: ServiceName): Promise<ServiceDefinition> {
  return ((await import(new URL(`./${name}.js`, import.meta.url).href)) as { service: ServiceDefinition }).service;
}
