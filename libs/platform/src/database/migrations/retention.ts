import type { MigrationInterface, QueryRunner } from 'typeorm';

const refusing = (exception: string) => `CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger
  LANGUAGE plpgsql AS $$ BEGIN ${exception} RAISE EXCEPTION 'the rows of % are immutable', TG_TABLE_NAME; END $$`;

const FOR_RETENTION = `IF TG_OP = 'DELETE' AND TG_TABLE_NAME <> 'audit_entry'
  AND current_setting('tieline.removing', true) = 'on' THEN RETURN NULL; END IF;`;

export class Retention implements MigrationInterface {
  readonly name = 'Retention0000000000004';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(
      'CREATE TABLE retention (only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row), first_kept_day date)',
    );
    await runner.query('INSERT INTO retention DEFAULT VALUES');
    await runner.query(refusing(FOR_RETENTION));
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(refusing(''));
    await runner.query('DROP TABLE retention');
  }
}
