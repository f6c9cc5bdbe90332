// What a user stored with a release opens, whole, in every later one. See docs/stored-data.md.
import { PGlite } from '@electric-sql/pglite';
import { unpackTableSync } from '@tieline/platform/packing';
import { answerOf, FOLDER_FORMAT, Installation, POSTGRES, publishByHand, until } from '@tieline/platform/testing';
import { TABLES } from '@tieline/tables';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { inDatabase } from '../test/day';

const inRepo = (path: string) => new URL(`../../../${path}`, import.meta.url);
const RELEASES = readdirSync(inRepo('promises/stored')).filter((name) => /^\d/.test(name));

/** Tieline's own columns, constraints, indexes, triggers and functions. */
const SCHEMA = `WITH own AS (SELECT oid FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r')
  SELECT concat_ws(' ', attrelid::regclass, attname, format_type(atttypid, atttypmod), attnotnull, attstorage,
                   pg_get_expr(adbin, adrelid)) AS line
    FROM pg_attribute JOIN own ON attrelid = own.oid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE attnum > 0 AND NOT attisdropped
  UNION SELECT conrelid::regclass || ' ' || pg_get_constraintdef(pg_constraint.oid)
    FROM pg_constraint JOIN own ON conrelid = own.oid
  UNION SELECT pg_get_indexdef(indexrelid) FROM pg_index JOIN own ON indrelid = own.oid
  UNION SELECT pg_get_triggerdef(pg_trigger.oid) FROM pg_trigger JOIN own ON tgrelid = own.oid WHERE NOT tgisinternal
  UNION SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = 'public'::regnamespace
  ORDER BY line`;

/** Today's build may still bear the fixture's number, and is to take its shares for another release's all the same. */
const AS_ANOTHER_RELEASE = `UPDATE public.round SET product_version = product_version || ' as released'`;

/** Puts a dump where its release would have left the data. Gives the format of an embedded folder. */
async function load({ env }: Installation, dump: string) {
  if (POSTGRES) {
    const client = new pg.Client(env.DATABASE_URL);
    await client.connect();
    await client.query(`${dump}; ${AS_ANOTHER_RELEASE}`).finally(() => client.end());
    return undefined;
  }
  const pglite = await PGlite.create(join(env.TIELINE_DATA, 'database'));
  await pglite.exec(`${dump}; ${AS_ANOTHER_RELEASE}`);
  const { rows } = await pglite.query('DELETE FROM public.secret RETURNING value');
  writeFileSync(join(env.TIELINE_DATA, 'secret'), rows[0].value);
  return (await pglite.query(FOLDER_FORMAT).finally(() => pglite.close())).rows[0];
}

it('has a fixture of this release, or of an earlier patch of it', () => {
  const minorOf = (version: string) => version.split('.', 2).join('.');
  expect(RELEASES.map(minorOf)).toContain(minorOf(JSON.parse(readFileSync(inRepo('package.json'), 'utf8')).version));
});

describe.each(RELEASES)('what %s has stored', (version) => {
  const read = (name: string) => readFileSync(inRepo(`promises/stored/${version}/${name}`));
  const { embeddedFormat, tokens, region, openDelivery, unendedRuns } = JSON.parse(read('release.json').toString());
  const answers = JSON.parse(gunzipSync(read('answers.json.gz')).toString());
  let installation, service, operator, todaysFormat;

  beforeAll(async () => {
    installation = await Installation.create();
    todaysFormat = await load(installation, gunzipSync(read('database.sql.gz')).toString());
    installation.setClock('2036-06-15T12:00+02:00');
    service = await installation.start();
    operator = service.client('/ccc/graphql', tokens.operator);
  });

  afterAll(() => installation.remove());

  const figuresOf = async (id: number, table: string) =>
    (await operator.ask(`{ run(id: ${id}) { rows(table: "${table}") { rows } } }`)).run.rows.rows;

  // A dump loads into any PostgreSQL. A user's folder does not.
  it.skipIf(POSTGRES)("is in a folder that today's PGlite opens", () => expect(todaysFormat).toEqual(embeddedFormat));

  it('gives its own tokens the same submissions, runs, exports, publications and audit log', async () => {
    expect(answers).not.toEqual([]);
    for (const { as, path, query, answer } of answers) {
      // An object may have gained keys, and so a table columns. All else is exact.
      const today = await answerOf(service, tokens[as], path, query);
      expect.soft({ answer: today }, `${path} ${query?.slice(0, 60) ?? ''}`).toMatchObject({ answer });
    }
    const { regions } = await operator.ask('{ regions { code definition } }');
    expect(regions.find(({ code }) => code === region.code).definition).toMatchObject(region);
  });

  it('ends the run that was queued, and the one that was cut short among its shares', async () => {
    const known = await figuresOf(unendedRuns.withTheFiguresOf, 'atc');
    expect(known).not.toEqual([]);
    for (const id of unendedRuns.ids) {
      const { status, error } = await until(`the end of run ${id}`, async () => {
        const { run } = await operator.ask(`{ run(id: ${id}) { status error endedAt } }`);
        return run.endedAt && run;
      });
      expect([status, error]).toEqual(['succeeded', null]);
      expect(await figuresOf(id, 'atc')).toMatchObject(
        known.map(({ from, to, mw }) => ({ from, to, mw: expect.closeTo(mw, 6) })),
      );
    }
  });

  it("takes a data set's next version, and the open day to its publication", async () => {
    const { submitRows } = await service.client('/ccc/graphql', tokens.RTE).ask(
      `mutation ($key: DeliveryKey!, $rows: [JSON!]!) { submitRows(delivery: $key, dataset: "ltn", rows: $rows) {
        ... on Acknowledgement { submission { version } } ... on Rejection { faults { message } } } }`,
      { key: openDelivery, rows: [{ from: 'FR', to: 'NL', mw: 70 }] },
    );
    expect(submitRows).toEqual({ submission: { version: 2 } });
    await publishByHand(service, tokens, openDelivery);
    const day = `region: "${openDelivery.region}", day: "${openDelivery.day}"`;
    const { longTermNominations, allocations } = await service
      .client('/graphql')
      .ask(`{ longTermNominations(${day}, from: "FR", to: "NL") { rows { mw } } allocations(${day}) { totalCount } }`);
    expect(longTermNominations.rows).toEqual([{ mw: 70 }, { mw: 70 }]);
    expect(allocations.totalCount).toBeGreaterThan(0);
  });

  it("has each column and choice that today's tables demand, and the schema of a new database", async () => {
    expect(await service.stop()).toBe(0);
    await inDatabase(installation, async (manager) => {
      for (const { name, packed } of await manager.query('SELECT table_name AS name, packed FROM run_result')) {
        const definition = TABLES.find((own) => own.name === name);
        const { columns } = unpackTableSync(definition, packed);
        for (const [column, { optional, choices }] of Object.entries(definition.columns)) {
          if (!optional)
            expect.soft(columns[column], `${name}.${column} is new, and so must be optional`).toBeDefined();
          if (choices) expect.soft([...choices, null]).toEqual(expect.arrayContaining(columns[column] ?? []));
        }
      }
      const migrated = await manager.query(SCHEMA);
      await manager.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
      await manager.dataSource.runMigrations();
      expect(migrated, 'a released migration has been changed').toEqual(await manager.query(SCHEMA));
    });
  });
});
