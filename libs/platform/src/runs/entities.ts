import type { Mtu, MtuMinutes } from '@tieline/market';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { PackedResult, Run, Selection } from './run';

// Each column names its type, because the bundler emits no decorator metadata.

@Entity('run')
@Unique('run_key', ['key'])
@Index('run_by_day', ['day'])
export class RunEntity implements Run {
  @PrimaryGeneratedColumn({ type: 'integer', primaryKeyConstraintName: 'run_pk' }) id!: number;
  @Column('text') key!: string;
  @Column('date') day!: string;
  @Column('text', { array: true }) mtus!: Mtu[];
  @Column('integer', { name: 'mtu_minutes' }) mtuMinutes!: MtuMinutes;
  @Column('text', { array: true }) zones!: string[];
  @Column('text', { nullable: true }) title!: string | null;
  @Column('boolean') synthetic!: boolean;
  @Column('jsonb') settings!: object;
  @Column('text', { array: true }) warnings!: string[];
  @Column('text', { name: 'product_version' }) productVersion!: string;
  @Column('timestamptz', { name: 'stored_at', default: () => 'now()' }) storedAt!: Date;
}

const resultKey = { primaryKeyConstraintName: 'run_result_pk' };

@Entity('run_result')
@ForeignKey(() => RunEntity, ['runId'], ['id'], { name: 'run_result_run' })
export class RunResultEntity implements PackedResult {
  @PrimaryColumn('integer', { ...resultKey, name: 'run_id' }) runId!: number;
  @PrimaryColumn('text', resultKey) step!: string;
  @PrimaryColumn('text', { ...resultKey, name: 'table_name' }) tableName!: string;
  @PrimaryColumn('text', resultKey) selection!: Selection;
  @PrimaryColumn('text', resultKey) mtu!: Mtu;
  @Column('integer', { name: 'row_count' }) rowCount!: number;
  @Column('bytea') packed!: Uint8Array;
}
