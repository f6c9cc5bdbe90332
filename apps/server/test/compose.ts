// The files in docker/, read so that their commands can run as plain processes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

interface Service {
  readonly command: string[];
  readonly environment: Record<string, string>;
  readonly deploy?: { replicas: number };
  readonly healthcheck?: { test: string[] };
}

export const SERVICES: Record<string, Service> = parse(read('docker/compose.yaml'), { merge: true }).services;

const LAST_STAGE = read('docker/Dockerfile')
  .split(/^FROM /m)
  .at(-1)!;

/** What follows an instruction in the image's last stage, line by line. */
export const instructions = (name: string) =>
  [...LAST_STAGE.matchAll(new RegExp(`^${name} (.*)$`, 'gm'))].map(([, rest]) => rest);

export const commandOf = (name: string): string[] => JSON.parse(instructions(name)[0].replace(/^[^[]*/, ''));

/** The image's variables and the service's, with `${NAME:-default}` and `${NAME:?message}` filled in. */
export function environmentOf({ environment }: Service, given: Record<string, string>): Record<string, string> {
  const fill = (text: string) =>
    text.replace(/\$\{(\w+):([-?])(.*?)\}/g, (_, name, kind, otherwise) => {
      if (!given[name] && kind === '?') throw new Error(`${name}: ${otherwise}`);
      return given[name] || otherwise;
    });
  return Object.fromEntries([
    ...instructions('ENV').flatMap((line) => line.split(' ').map((pair) => pair.split('='))),
    ...Object.entries(environment).map(([name, text]) => [name, fill(text)]),
  ]);
}

/** Only those that `npm ci --omit=dev` installs, so that the bundle cannot lean on another. */
function linkPackages(folder: string): void {
  for (const [path, { dev }] of Object.entries<{ dev?: boolean }>(JSON.parse(read('package-lock.json')).packages)) {
    if (dev || path.lastIndexOf('node_modules/') !== 0 || !existsSync(join(ROOT, path))) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    symlinkSync(join(ROOT, path), join(folder, path));
  }
}

/** Fills a folder with what the last stage copies. The checkout stands for the earlier stages. */
export function layOutImage(folder: string): void {
  for (const line of instructions('COPY')) {
    const [from, to] = line.replace(/^--from=\w+ \/app\//, '').split(' ');
    if (from === 'node_modules') linkPackages(folder);
    else cpSync(join(ROOT, from), join(folder, to), { recursive: true });
  }
}

export async function exitCodeOf([program, ...given]: readonly string[], cwd: string, env: NodeJS.ProcessEnv) {
  const child = spawn(program, given, { cwd, env: { PATH: process.env.PATH, ...env }, stdio: 'ignore' });
  return (await once(child, 'close'))[0];
}
