import type { MigrationInterface, QueryRunner } from 'typeorm';

const OF_DELIVERY = 'id serial PRIMARY KEY, region text NOT NULL, day date NOT NULL, timeframe text NOT NULL';
const ONLY_ROW = 'only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row)';

const INSTALLATION = [
  `CREATE TABLE secret (${ONLY_ROW}, value bytea NOT NULL)`,
  `CREATE TABLE retention (${ONLY_ROW}, first_kept_day date)`,
  'INSERT INTO retention DEFAULT VALUES',
  'CREATE TABLE region (code text PRIMARY KEY, definition jsonb NOT NULL)',
  `CREATE TABLE audit_entry (
    id serial PRIMARY KEY,
    at timestamptz NOT NULL,
    subject text NOT NULL,
    role text NOT NULL,
    tso text,
    action text NOT NULL,
    detail jsonb NOT NULL
  )`,
];

const RUNS = [
  `CREATE TABLE run (
    id serial PRIMARY KEY,
    process text NOT NULL,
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
  `CREATE TABLE run_result (
    run_id integer REFERENCES run (id),
    table_name text,
    selection text,
    mtu text,
    row_count integer NOT NULL,
    packed bytea NOT NULL,
    PRIMARY KEY (run_id, table_name, selection, mtu)
  )`,
];

const DAILY_PROCESS = [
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
  'CREATE INDEX delivery_by_waking ON delivery (wakes_at)',
  `CREATE TABLE submission (
    ${OF_DELIVERY},
    provider text NOT NULL,
    dataset text NOT NULL,
    file_name text NOT NULL,
    version integer,
    sha256 text NOT NULL,
    gzipped bytea,
    document jsonb,
    row_count integer,
    faults jsonb NOT NULL,
    warnings jsonb NOT NULL,
    late boolean NOT NULL,
    submitted_by text NOT NULL,
    received_at timestamptz NOT NULL,
    UNIQUE (region, day, timeframe, provider, dataset, version)
  )`,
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
    run_id integer UNIQUE REFERENCES run (id),
    requested_by text NOT NULL,
    requested_at timestamptz NOT NULL,
    ended_at timestamptz
  )`,
  'CREATE INDEX calculation_by_day ON calculation (region, day)',
  `CREATE TABLE publication (
    ${OF_DELIVERY},
    part text NOT NULL,
    version integer NOT NULL,
    run_id integer NOT NULL REFERENCES run (id),
    correction text,
    published_at timestamptz NOT NULL,
    UNIQUE (region, day, timeframe, part, version)
  )`,
  'CREATE INDEX publication_by_day ON publication (day)',
  `CREATE TABLE notice (${OF_DELIVERY}, kind text NOT NULL, message text NOT NULL, raised_at timestamptz NOT NULL)`,
  'CREATE INDEX notice_by_day ON notice (region, day)',
];

const SHARES = [
  `CREATE TABLE round (
    id serial PRIMARY KEY,
    calculation_id integer NOT NULL REFERENCES calculation (id) ON DELETE CASCADE,
    key text NOT NULL,
    product_version text NOT NULL,
    plan text NOT NULL,
    is_complete boolean NOT NULL DEFAULT false,
    UNIQUE (calculation_id, key)
  )`,
  `CREATE TABLE share (
    round_id integer REFERENCES round (id) ON DELETE CASCADE,
    place integer,
    part text NOT NULL,
    mtus text[] NOT NULL,
    attempts integer NOT NULL DEFAULT 0,
    error text,
    result bytea,
    has_fault boolean NOT NULL DEFAULT false,
    PRIMARY KEY (round_id, place)
  )`,
  `CREATE TABLE share_piece (
    round_id integer,
    place integer,
    table_name text,
    selection text,
    mtu text,
    row_count integer NOT NULL,
    packed bytea NOT NULL,
    PRIMARY KEY (round_id, place, table_name, selection, mtu),
    FOREIGN KEY (round_id, place) REFERENCES share ON DELETE CASCADE
  )`,
];

/** These values are compressed already. */
const UNCOMPRESSED = [
  'submission ALTER gzipped',
  'run_result ALTER packed',
  'share ALTER result',
  'share_piece ALTER packed',
].map((column) => `ALTER TABLE ${column} SET STORAGE EXTERNAL`);

/** Only retention deletes from these tables, and not from the audit log. */
const IMMUTABILITY = [
  `CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF TG_OP = 'DELETE' AND TG_TABLE_NAME <> 'audit_entry' AND current_setting('tieline.removing', true) = 'on' THEN
        RETURN NULL;
      END IF;
      RAISE EXCEPTION 'the rows of % are immutable', TG_TABLE_NAME;
    END
  $$`,
  ...['submission', 'run', 'run_result', 'publication', 'notice', 'audit_entry'].map(
    (table) => `CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table}
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()`,
  ),
];

export class FirstRelease implements MigrationInterface {
  /** TypeORM orders migrations by the last 13 digits of their names. */
  readonly name = 'FirstRelease0000000000001';

  async up(runner: QueryRunner): Promise<void> {
    for (const statement of [INSTALLATION, RUNS, DAILY_PROCESS, SHARES, UNCOMPRESSED, IMMUTABILITY].flat())
      await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('a migration is undone by restoring a backup'));
  }
}
