import type { MigrationInterface, QueryRunner } from 'typeorm';

const OF_DELIVERY = 'id serial PRIMARY KEY, region text NOT NULL, day date NOT NULL, timeframe text NOT NULL';
const APPEND_ONLY = ['submission', 'publication', 'notice', 'audit_entry'];

const STATEMENTS = [
  `CREATE TABLE secret (only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row), value bytea NOT NULL)`,
  `CREATE TABLE region (code text PRIMARY KEY, definition jsonb NOT NULL)`,
  `CREATE TABLE delivery (
    ${OF_DELIVERY},
    stage text NOT NULL,
    by_hand boolean NOT NULL,
    calculations jsonb NOT NULL,
    results jsonb NOT NULL,
    correction text,
    wakes_at timestamptz,
    UNIQUE (region, day, timeframe)
  )`,
  `CREATE INDEX delivery_by_waking ON delivery (wakes_at)`,
  `CREATE TABLE submission (
    ${OF_DELIVERY},
    provider text NOT NULL,
    dataset text NOT NULL,
    file_name text NOT NULL,
    version integer,
    sha256 text NOT NULL,
    gzipped bytea,
    row_count integer,
    faults jsonb NOT NULL,
    warnings jsonb NOT NULL,
    late boolean NOT NULL,
    submitted_by text NOT NULL,
    received_at timestamptz NOT NULL,
    UNIQUE (region, day, timeframe, provider, dataset, version)
  )`,
  `ALTER TABLE submission ALTER gzipped SET STORAGE EXTERNAL`,
  `CREATE TABLE calculation (
    ${OF_DELIVERY},
    process text NOT NULL,
    first_day date,
    fallback text,
    submission_ids integer[] NOT NULL,
    source_run_ids integer[] NOT NULL,
    status text NOT NULL,
    attempts integer NOT NULL,
    progress jsonb,
    error text,
    run_id integer REFERENCES run (id),
    requested_by text NOT NULL,
    requested_at timestamptz NOT NULL,
    ended_at timestamptz
  )`,
  `CREATE INDEX calculation_by_day ON calculation (region, day)`,
  `CREATE TABLE publication (
    ${OF_DELIVERY},
    part text NOT NULL,
    version integer NOT NULL,
    run_id integer NOT NULL REFERENCES run (id),
    correction text,
    published_at timestamptz NOT NULL,
    UNIQUE (region, day, timeframe, part, version)
  )`,
  `CREATE TABLE notice (${OF_DELIVERY}, kind text NOT NULL, message text NOT NULL, raised_at timestamptz NOT NULL)`,
  `CREATE INDEX notice_by_day ON notice (region, day)`,
  `CREATE TABLE audit_entry (
    id serial PRIMARY KEY,
    at timestamptz NOT NULL,
    subject text NOT NULL,
    role text NOT NULL,
    tso text,
    action text NOT NULL,
    detail jsonb NOT NULL
  )`,
  ...APPEND_ONLY.map(
    (table) =>
      `CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table}
       FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()`,
  ),
];

export class DailyProcess implements MigrationInterface {
  readonly name = 'DailyProcess0000000000002';

  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP TABLE ${APPEND_ONLY.join(', ')}, calculation, delivery, region, secret`);
  }
}
