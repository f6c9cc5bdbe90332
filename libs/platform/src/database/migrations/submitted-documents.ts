import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SubmittedDocuments implements MigrationInterface {
  readonly name = 'SubmittedDocuments0000000000003';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE submission ADD COLUMN document jsonb');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE submission DROP COLUMN document');
  }
}
