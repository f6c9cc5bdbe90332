import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { COMMAND } from './command-line';

export interface Answer<Data> {
  readonly data: Data;
  readonly errors?: { message: string; extensions: Record<string, unknown> }[];
}

/** The built `tieline serve` in a process of its own, on a free loopback port. */
export class RunningService {
  output = '';
  /** The exit code, once all output is in. */
  readonly ended: Promise<number | null>;
  private readonly child;

  constructor(settings: NodeJS.ProcessEnv) {
    const env = { ...process.env, HOST: '127.0.0.1', PORT: '0', DATABASE_URL: '', ...settings };
    this.child = spawn(process.execPath, [COMMAND, 'serve'], { env });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (text) => (this.output += text));
    this.ended = once(this.child, 'close').then(([code]) => code);
  }

  get address(): string {
    return /http:\/\/127\.0\.0\.1:\d+/.exec(this.output)?.[0] ?? '';
  }

  async untilItSays(text: string): Promise<void> {
    while (!this.output.includes(text)) {
      const ended = await Promise.race([
        once(this.child.stdout, 'data').then(() => false),
        this.ended.then(() => true),
      ]);
      if (ended && !this.output.includes(text)) throw new Error(`The service ended with:\n${this.output}`);
    }
  }

  get(path: string, accept = '*/*'): Promise<Response> {
    return fetch(this.address + path, { headers: { accept }, redirect: 'manual' });
  }

  async query<Data>(query: string, variables?: object): Promise<Answer<Data>> {
    const response = await fetch(`${this.address}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return (await response.json()) as Answer<Data>;
  }

  stop(signal: NodeJS.Signals): Promise<number | null> {
    this.child.kill(signal);
    return this.ended;
  }
}
