import { PGlite } from '@electric-sql/pglite';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import pg from 'pg';
import { Installation } from '../../libs/platform/test/installation';
import { answerOf, FOLDER_FORMAT, until } from '../../libs/platform/test/stored-release';
import { keyOf, OPEN_DAY, Play, REGION } from './play.mjs';
import { questionsFor } from './questions.mjs';

const NOTE = 'Synthetic data. The tokens, and the secret in the dump, open this fixture and nothing else.';
const FAR_AHEAD = new Date('2200-01-01T00:00:00Z');
/** Comments, commands of psql, and a setting that PostgreSQL 15 does not know. */
const NOT_PORTABLE = /^(--.*|\\(un)?restrict .*|SET transaction_timeout .*)?\n/gm;

async function tokensOf(installation) {
  const tokens = {};
  for (const role of ['operator', 'rcc']) tokens[role] = await installation.token(role, undefined, FAR_AHEAD);
  for (const tso of ['Elia', 'RTE', 'TenneT BV']) tokens[tso] = await installation.token('tso', tso, FAR_AHEAD);
  return tokens;
}

/** Kills the worker while it stores a share of the run that `start` starts. */
async function interrupt(url, worker, start) {
  const database = new pg.Client(url);
  await database.connect();
  try {
    await database.query('BEGIN; LOCK TABLE share_piece IN SHARE MODE');
    const id = await start();
    const waiting = `SELECT FROM pg_locks WHERE relation = 'share_piece'::regclass AND NOT granted`;
    await until('a share', async () => (await database.query(waiting)).rowCount);
    await worker.stop('SIGKILL');
    return id;
  } finally {
    await database.end();
  }
}

function dumpOf(url) {
  const given = ['--no-owner', '--no-privileges', '--rows-per-insert=100', url];
  return execFileSync('pg_dump', given, { encoding: 'utf8', maxBuffer: Infinity }).replace(NOT_PORTABLE, '');
}

async function embeddedFormat() {
  const pglite = await PGlite.create();
  return (await pglite.query(FOLDER_FORMAT).finally(() => pglite.close())).rows[0];
}

async function filesOf(installation, version) {
  const { DATABASE_URL: url } = installation.env;
  const service = await installation.start(['serve', '--only', 'publication', 'ccc', 'rcc']);
  const worker = await installation.start(['worker']);
  const tokens = await tokensOf(installation);
  const play = new Play(service, tokens);
  await play.wholeDay();
  const interrupted = await interrupt(url, worker, () => play.openDay());
  const queued = (await play.mutate('repeatRun(id: 1) { id }')).id;
  await play.mutate(`cancelRun(id: ${(await play.mutate('repeatRun(id: 1) { id }')).id}) { id }`);

  const answers = [];
  for (const question of await questionsFor(service, tokens, interrupted))
    answers.push({ ...question, answer: await answerOf(service, tokens[question.as], question.path, question.query) });
  const { regions } = await answerOf(service, tokens.operator, '/ccc/graphql', '{ regions { definition } }');
  await service.stop();
  const release = {
    note: NOTE,
    version,
    embeddedFormat: await embeddedFormat(),
    tokens,
    region: regions.find(({ definition }) => definition.code === REGION).definition,
    openDelivery: keyOf(OPEN_DAY),
    unendedRuns: { ids: [interrupted, queued], withTheFiguresOf: 1 },
  };
  return {
    'release.json': `${JSON.stringify(release, null, 2)}\n`,
    'database.sql.gz': gzipSync(`-- Tieline ${version}. ${NOTE}\n${dumpOf(url)}`, { level: 9 }),
    'answers.json.gz': gzipSync(JSON.stringify(answers, null, 1), { level: 9 }),
  };
}

/** Nothing is written unless all has gone well. */
export async function writeFixture(folder, version) {
  const installation = await Installation.create();
  const files = await filesOf(installation, version).finally(() => installation.remove());
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content, { flag: 'wx' });
}
