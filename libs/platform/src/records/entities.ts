import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { CalculationStatus, DeliveryKey, Fault, ProcessName, Stage, Timeframe } from './vocabulary';

// Keys, indexes and triggers are in the migration alone.

@Entity('region')
export class RegionEntity {
  @PrimaryColumn('text') code!: string;
  @Column('jsonb') definition!: object;
}

abstract class OfDelivery implements DeliveryKey {
  @PrimaryGeneratedColumn({ type: 'integer' }) id!: number;
  @Column('text') region!: string;
  @Column('date') day!: string;
  @Column('text') timeframe!: Timeframe;
}

/** Where a timeframe stands. Whoever changes it, or adds an input to it, locks this row first. */
@Entity('delivery')
export class DeliveryEntity extends OfDelivery {
  @Column('text') stage!: Stage;
  /** An operator drives it, and no deadline holds. */
  @Column('boolean', { name: 'by_hand' }) byHand!: boolean;
  /** By process, the calculation that the stage waits for or has taken. */
  @Column('jsonb') calculations!: Partial<Record<ProcessName, number>>;
  /** By process, the run that later calculations start from. An allocation is here only once it is firm. */
  @Column('jsonb') results!: Partial<Record<ProcessName, number>>;
  /** Why it was opened again after its publication. */
  @Column('text', { nullable: true }) correction!: string | null;
  /** When the timetable next looks at it. */
  @Column('timestamptz', { name: 'wakes_at', nullable: true }) wakesAt!: Date | null;
}

/** One version of one provider's data set. It never changes. A refused one has faults, and no version or content. */
@Entity('submission')
export class SubmissionEntity extends OfDelivery {
  /** A TSO's name, `operator` or `rcc`. */
  @Column('text') provider!: string;
  /** The file's stem in a study, such as `reserve-bids`, `crac` or `grid`. */
  @Column('text') dataset!: string;
  @Column('text', { name: 'file_name' }) fileName!: string;
  @Column('integer', { nullable: true }) version!: number | null;
  @Column('text') sha256!: string;
  @Column('bytea', { nullable: true, select: false }) gzipped!: Uint8Array | null;
  /** The `mRID` and `revisionNumber` of an ENTSO-E document. */
  @Column('jsonb', { nullable: true }) document!: { id: string; revision?: string } | null;
  @Column('integer', { name: 'row_count', nullable: true }) rowCount!: number | null;
  @Column('jsonb') faults!: Fault[];
  @Column('jsonb') warnings!: string[];
  /** It was refused because its gate had closed. */
  @Column('boolean') late!: boolean;
  @Column('text', { name: 'submitted_by' }) submittedBy!: string;
  @Column('timestamptz', { name: 'received_at' }) receivedAt!: Date;
}

/** A request to run a process on exact inputs. Its results are the stored run. */
@Entity('calculation')
export class CalculationEntity extends OfDelivery {
  @Column('text') process!: ProcessName;
  /** For a period that ends on `day`. */
  @Column('date', { name: 'first_day', nullable: true }) firstDay!: string | null;
  /** Why the process's lawful fallback is run in its place. */
  @Column('text', { nullable: true }) fallback!: string | null;
  @Column('integer', { name: 'submission_ids', array: true }) submissionIds!: number[];
  /** The earlier runs whose results it takes. */
  @Column('integer', { name: 'source_run_ids', array: true }) sourceRunIds!: number[];
  @Column('text') status!: CalculationStatus;
  @Column('integer') attempts!: number;
  @Column('jsonb', { nullable: true }) progress!: { step: string; done: number; total: number } | null;
  @Column('text', { nullable: true }) error!: string | null;
  @Column('integer', { name: 'run_id', nullable: true }) runId!: number | null;
  @Column('text', { name: 'requested_by' }) requestedBy!: string;
  @Column('timestamptz', { name: 'requested_at' }) requestedAt!: Date;
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
}

/** Makes a run's results public. It never changes: a correction is the next version. */
@Entity('publication')
export class PublicationEntity extends OfDelivery {
  /** The run's process, or `pre-final` for the day-ahead parameters before nominations. */
  @Column('text') part!: ProcessName | 'pre-final';
  /** From 1, within the region, day, timeframe and part. */
  @Column('integer') version!: number;
  @Column('integer', { name: 'run_id' }) runId!: number;
  @Column('text', { nullable: true }) correction!: string | null;
  @Column('timestamptz', { name: 'published_at' }) publishedAt!: Date;
}

@Entity('notice')
export class NoticeEntity extends OfDelivery {
  @Column('text') kind!: 'missing-input' | 'fallback' | 'failure' | 'correction';
  @Column('text') message!: string;
  @Column('timestamptz', { name: 'raised_at' }) raisedAt!: Date;
}

/** Who did what. Rows are only ever added. */
@Entity('audit_entry')
export class AuditEntryEntity {
  @PrimaryGeneratedColumn({ type: 'integer' }) id!: number;
  @Column('timestamptz') at!: Date;
  @Column('text') subject!: string;
  @Column('text') role!: string;
  @Column('text', { nullable: true }) tso!: string | null;
  @Column('text') action!: string;
  @Column('jsonb') detail!: object;
}

export const RECORD_ENTITIES = [
  RegionEntity,
  DeliveryEntity,
  SubmissionEntity,
  CalculationEntity,
  PublicationEntity,
  NoticeEntity,
  AuditEntryEntity,
];
