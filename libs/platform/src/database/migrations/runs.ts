import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = ['run', 'run_result'];

const STATEMENTS = [
  `CREATE TABLE run (
    id serial CONSTRAINT run_pk PRIMARY KEY,
    key text NOT NULL CONSTRAINT run_key UNIQUE,
    day date NOT NULL,
    mtus text[] NOT NULL,
    mtu_minutes integer NOT NULL,
    zones text[] NOT NULL,
    title text,
    synthetic boolean NOT NULL,
    settings jsonb NOT NULL,
    warnings text[] NOT NULL,
    product_version text NOT NULL,
    stored_at timestamptz NOT NULL DEFAULT now()
  )`,
  `CREATE INDEX run_by_day ON run (day)`,
  `CREATE TABLE run_result (
    run_id integer NOT NULL CONSTRAINT run_result_run REFERENCES run (id),
    step text NOT NULL,
    table_name text NOT NULL,
    selection text NOT NULL,
    mtu text NOT NULL,
    row_count integer NOT NULL,
    packed bytea NOT NULL,
    CONSTRAINT run_result_pk PRIMARY KEY (run_id, step, table_name, selection, mtu)
  )`,
  // The values are compressed already.

  `ALTER TABLE run_result ALTER packed SET STORAGE EXTERNAL`,
  `CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE EXCEPTION 'the rows of % are immutable', TG_TABLE_NAME; END
  $$`,
  ...TABLES.map(
    (table) => `CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table}
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()`,
  ),
];

export class Runs implements MigrationInterface {
  /** TypeORM orders migrations by the last 13 digits of their names. */
  readonly name = 'Runs0000000000001';

  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP TABLE ${TABLES.join(', ')}`);
    await runner.query('DROP FUNCTION refuse_change');
  }
}
