import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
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
    step text NOT NULL,
    row_count integer NOT NULL,
    packed bytea NOT NULL,
    PRIMARY KEY (round_id, place, table_name, selection, mtu),
    FOREIGN KEY (round_id, place) REFERENCES share ON DELETE CASCADE
  )`,
  // The values are compressed already.
  'ALTER TABLE share ALTER result SET STORAGE EXTERNAL',
  'ALTER TABLE share_piece ALTER packed SET STORAGE EXTERNAL',
];

export class Shares implements MigrationInterface {
  readonly name = 'Shares0000000000005';

  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE share_piece, share, round');
  }
}
