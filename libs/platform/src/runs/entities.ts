import type { Mtu, MtuMinutes } from '@tieline/market';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { ProcessName } from '../records/vocabulary';
import type { PackedResult, Run, Selection } from './run';

// Each column names its type, because the bundler emits no decorator metadata.

@Entity('run')
export class RunEntity implements Run {
  @PrimaryGeneratedColumn({ type: 'integer' }) id!: number;
  @Column('text') process!: ProcessName;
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

@Entity('run_result')
export class RunResultEntity implements PackedResult {
  @PrimaryColumn('integer', { name: 'run_id' }) runId!: number;
  @PrimaryColumn('text', { name: 'table_name' }) tableName!: string;
  @PrimaryColumn('text') selection!: Selection;
  @PrimaryColumn('text') mtu!: Mtu;
  @Column('integer', { name: 'row_count' }) rowCount!: number;
  @Column('bytea') packed!: Uint8Array;
}
