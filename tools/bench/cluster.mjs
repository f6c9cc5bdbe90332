// The CCC's service and its workers as processes on loopback, in a scratch database on TEST_DATABASE_URL.
import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import { root } from '../stamps.mjs';

const PROGRAM = join(root, 'dist/tieline.js');
const POLL_MS = 250;

export const deliveryOn = (day) => `{ region: "core", day: "${day}" }`;

export class Cluster {
  #children = [];
  #workers = [];

  constructor(url) {
    this.env = { PATH: process.env.PATH, DATABASE_URL: url, HOST: '127.0.0.1', PORT: '0', TIELINE_LOG: 'warn' };
    this.database = new pg.Client(url);
  }

  /** Gives `use` a cluster without workers, and removes it afterwards. */
  static async with(use) {
    const server = process.env.TEST_DATABASE_URL;
    if (!server) throw new Error('this needs a PostgreSQL: put .ci/with-postgres before the command');
    const name = `tieline_bench_${randomUUID().replaceAll('-', '')}`;
    const owner = new pg.Client(server);
    await owner.connect();
    await owner.query(`CREATE DATABASE ${name}`);
    const cluster = new Cluster(new URL(`/${name}`, server).href);
    try {
      await cluster.database.connect();
      cluster.address = await cluster.#start(['serve', '--only', 'ccc']);
      cluster.env.TIELINE_TOKEN = (await cluster.tieline('token', '--role', 'operator')).trim();
      return await use(cluster);
    } finally {
      await Promise.all([cluster.#stop(cluster.#children), cluster.database.end()]);
      await owner.query(`DROP DATABASE ${name} WITH (FORCE)`).finally(() => owner.end());
    }
  }

  #start(given, env = {}, core = undefined) {
    const options = { env: { ...this.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] };
    const [command, ...rest] = [
      ...(core === undefined ? [] : ['taskset', '-c', core]),
      process.execPath,
      PROGRAM,
      ...given,
    ];
    const child = spawn(command, rest, options);
    this.#children.push({ child, ended: once(child, 'close') });
    let output = '';
    return new Promise((resolve, reject) => {
      child.on('close', (code) => reject(new Error(`tieline ${given[0]} ended with ${code}`)));
      child.stdout.on('data', (text) => {
        if ((output += text).includes('Ready.')) resolve(/http:\/\/[\d.:]+/.exec(output)[0]);
      });
    });
  }

  #stop(children) {
    return Promise.all(children.map(({ child, ended }) => (child.kill(), ended)));
  }

  /** With `ownCores` each is held to one core, as on a machine of its own. That needs `taskset`. */
  async startWorkers(count, threads, { ownCores = false } = {}) {
    for (let started = 0; started < count; started++) {
      const core = ownCores ? `${started}` : undefined;
      this.#workers.push(await this.#start(['worker'], { TIELINE_THREADS: `${threads}` }, core));
    }
  }

  stopOneWorker() {
    this.#workers.pop();
    return this.#stop(this.#children.splice(-1));
  }

  /** Unlike the time on the clock, they hardly depend on what else the machine does. */
  async cpuSecondsOfWorkers() {
    let seconds = 0;
    for (const address of this.#workers) {
      const metrics = await (await fetch(`${address}/metrics`, { headers: this.#headers() })).text();
      seconds += Number(/^process_cpu_seconds_total (\S+)/m.exec(metrics)[1]);
    }
    return seconds;
  }

  #headers() {
    return { 'content-type': 'application/json', authorization: `Bearer ${this.env.TIELINE_TOKEN}` };
  }

  async tieline(...given) {
    return (await promisify(execFile)(process.execPath, [PROGRAM, ...given], { env: this.env })).stdout;
  }

  submit(folder) {
    return this.tieline('submit', folder, '--url', this.address, '--by-hand');
  }

  async rows(sql, values) {
    return (await this.database.query(sql, values)).rows;
  }

  async ask(query) {
    const headers = this.#headers();
    const body = JSON.stringify({ query });
    const { data, errors } = await (
      await fetch(`${this.address}/ccc/graphql`, { method: 'POST', headers, body })
    ).json();
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  /** Waits for a calculation. Its seconds run from the request to the stored results; `serial` are those without shares. */
  async ended(id) {
    for (;;) {
      const [{ status, error, runId, seconds, spread }] = await this.rows(
        `SELECT status, error, run_id AS "runId", extract(epoch FROM ended_at - requested_at)::float AS seconds,
           (SELECT extract(epoch FROM max(created_on) - min(created_on))::float FROM pgboss.job
            WHERE (data ->> 'calculationId')::integer = $1 AND data ?| '{share,resumes}') AS spread
         FROM calculation WHERE id = $1`,
        [id],
      );
      if (status === 'succeeded') return { id, runId, seconds, serial: seconds - spread };
      if (seconds !== null) throw new Error(`run ${id} has ${status}: ${error}`);
      await sleep(POLL_MS);
    }
  }

  async run(day, process) {
    const { startRun } = await this.ask(
      `mutation { startRun(delivery: ${deliveryOn(day)}, process: ${process}) { id } }`,
    );
    return this.ended(startRun.id);
  }

  async repeat(id) {
    return this.ended((await this.ask(`mutation { repeatRun(id: ${id}) { id } }`)).repeatRun.id);
  }

  async submitFile(day, name, text) {
    const file = `{ name: "${name}", text: ${JSON.stringify(text)} }`;
    const { submitFile } = await this.ask(
      `mutation { submitFile(delivery: ${deliveryOn(day)}, file: ${file}) { ... on Rejection { faults { message } } } }`,
    );
    if (submitFile.faults) throw new Error(`${name}: ${submitFile.faults[0].message}`);
  }
}
