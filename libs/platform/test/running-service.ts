import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../../dist/tieline.js', import.meta.url));

/** V8 optimises PGlite's code for a long life. Unless a test plays the example, that is a fifth of its processor time. */
const flagsFor = (env: NodeJS.ProcessEnv) =>
  env.VITEST && env.TIELINE_EXAMPLE !== 'yes' ? ['--wasm-tiering-budget=200000000'] : [];

/** How `tieline` is started. */
export interface Launcher {
  readonly command: readonly string[];
  readonly cwd?: string;
}

/** The built `tieline serve` or `tieline worker` in a process of its own, on loopback. */
export class RunningService {
  output = '';
  /** The exit code, once all output is in. */
  readonly ended: Promise<number | null>;
  private readonly child;

  constructor(
    given: readonly string[],
    env: NodeJS.ProcessEnv,
    { command, cwd }: Launcher = { command: [process.execPath, ...flagsFor(env), COMMAND] },
  ) {
    this.child = spawn(command[0], [...command.slice(1), ...given], { env, cwd });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (text) => (this.output += text));
    this.ended = once(this.child, 'close').then(([code]) => code);
  }

  get address(): string {
    return /http:\/\/127\.0\.0\.1:\d+/.exec(this.output)?.[0] ?? '';
  }

  async untilItSays(text: string): Promise<void> {
    let hasEnded = false;
    void this.ended.then(() => (hasEnded = true));
    while (!this.output.includes(text)) {
      if (hasEnded) throw new Error(`The service ended with:\n${this.output}`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }

  get(path: string, headers: Record<string, string> = {}): Promise<Response> {
    return fetch(this.address + path, { headers, redirect: 'manual' });
  }

  /** One of the GraphQL paths, as the bearer of a token sees it. */
  client(path: string, token?: string) {
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
    const send = async (query: string, variables?: object) => {
      const response = await fetch(this.address + path, {
        method: 'POST',
        headers,
        body: JSON.stringify({ query, variables }),
      });
      return JSON.parse(await response.text());
    };
    /** The data, of an answer without errors. */
    const ask = async (query: string, variables?: object) => {
      const { data, errors } = await send(query, variables);
      if (errors) throw new Error(`${JSON.stringify(errors)}\nin ${query}`);
      return data;
    };
    return { send, ask };
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.ended;
  }
}
