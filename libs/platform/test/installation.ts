import { PGlite } from '@electric-sql/pglite';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { Database, readEnvironment, readSecret, secretFor, signToken, TOKEN_PURPOSE } from '../src';
import type { Role } from '../src';
import { COMMAND, RunningService } from './running-service';
import type { Launcher } from './running-service';

/** With it, the service tests run on that PostgreSQL server, each in a database of its own. */
export const POSTGRES = process.env.TEST_DATABASE_URL || undefined;

const EMPTY_DATABASE = fileURLToPath(new URL('../../../node_modules/.cache/tieline/empty-database', import.meta.url));

/** Creating an embedded database takes seconds, and copying one does not. */
async function copyEmptyDatabase(to: string): Promise<void> {
  if (!existsSync(EMPTY_DATABASE)) {
    const draft = `${EMPTY_DATABASE}-${randomUUID()}`;
    mkdirSync(dirname(draft), { recursive: true });
    await (await PGlite.create(draft)).close();
    if (existsSync(EMPTY_DATABASE)) rmSync(draft, { recursive: true });
    else renameSync(draft, EMPTY_DATABASE);
  }
  cpSync(EMPTY_DATABASE, to, { recursive: true });
}

async function onServer(sql: string): Promise<void> {
  const client = new pg.Client(POSTGRES);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** An empty store with a clock of its own, and the processes that run on it. */
export class Installation {
  readonly folder = mkdtempSync(join(tmpdir(), 'tieline-test-'));
  readonly databaseName = `tieline_${randomUUID().replaceAll('-', '')}`;
  readonly env: NodeJS.ProcessEnv;
  private readonly started: RunningService[] = [];
  private secret?: Uint8Array;

  private constructor(env: NodeJS.ProcessEnv) {
    this.env = {
      ...process.env,
      ...{
        // As for a user, and not the test runner's.
        NODE_ENV: undefined,
        HOST: '127.0.0.1',
        PORT: '0',
        TIELINE_EXAMPLE: 'no',
        TIELINE_THREADS: '1',
        TIELINE_DATA: join(this.folder, 'data'),
        TIELINE_CLOCK_FILE: join(this.folder, 'clock'),
      },
      DATABASE_URL: POSTGRES ? new URL(`/${this.databaseName}`, POSTGRES).href : '',
      ...env,
    };
    this.setClock('2026-06-15T12:00+02:00');
  }

  static async create(env: NodeJS.ProcessEnv = {}): Promise<Installation> {
    const installation = new Installation(env);
    if (POSTGRES) await onServer(`CREATE DATABASE ${installation.databaseName}`);
    else await copyEmptyDatabase(join(installation.folder, 'data/database'));
    return installation;
  }

  setClock(time: string): void {
    writeFileSync(join(this.folder, 'clock'), time);
  }

  spawn(given: readonly string[] = ['serve'], env: NodeJS.ProcessEnv = {}, launcher?: Launcher): RunningService {
    this.started.push(new RunningService(given, { ...this.env, ...env }, launcher));
    return this.started[this.started.length - 1];
  }

  async start(given?: readonly string[], env?: NodeJS.ProcessEnv, launcher?: Launcher): Promise<RunningService> {
    const service = this.spawn(given, env, launcher);
    await service.untilItSays('Ready.');
    return service;
  }

  /** Runs a command in the installation's folder. */
  tieline(
    given: readonly string[],
    env: NodeJS.ProcessEnv = {},
  ): Promise<{ status: number; stdout: string; stderr: string }> {
    const options = { cwd: this.folder, env: { ...this.env, ...env }, maxBuffer: Infinity };
    return new Promise((resolve) => {
      execFile(process.execPath, [COMMAND, ...given], options, (error, stdout, stderr) =>
        resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
      );
    });
  }

  /** As `tieline token` makes it, without a process for each. */
  async token(role: Role, tso?: string, expiresAt = new Date(Date.now() + 3_600_000)): Promise<string> {
    if (!this.secret) {
      const database = new Database(readEnvironment(this.env).database);
      if ('url' in database.location) await database.open();
      this.secret = await readSecret(database).finally(() => database.close());
    }
    return signToken(secretFor(this.secret, TOKEN_PURPOSE), { subject: tso ?? role, role, tso }, expiresAt);
  }

  async remove(): Promise<void> {
    await Promise.all(this.started.map((service) => service.stop('SIGKILL')));
    if (POSTGRES) await onServer(`DROP DATABASE ${this.databaseName} WITH (FORCE)`);
    rmSync(this.folder, { recursive: true, force: true });
  }
}
