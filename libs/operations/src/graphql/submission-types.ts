import { createUnionType, Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { InputError } from '@tieline/market';
import { DayScalar } from '@tieline/platform';
import type { SubmissionEntity, Timeframe } from '@tieline/platform';
import type { Upload } from '../inputs/submissions';
import { TimeframeEnum } from './vocabulary';

@ObjectType('Fault', { description: 'One thing that is wrong with a submission.' })
export class FaultType {
  @Field(() => Int, { nullable: true, description: 'The line of a text file, from 1.' }) line!: number | null;
  @Field(() => Int, { nullable: true, description: 'The row of a list, from 1.' }) row!: number | null;
  @Field(() => String, { nullable: true }) column!: string | null;
  @Field(() => String) message!: string;
}

@ObjectType('Submission', { description: 'One version of a data set, or one refused attempt. It never changes.' })
export class SubmissionType {
  @Field(() => Int, { description: 'The file is at `/ccc/submissions/<id>`.' }) id!: number;
  @Field(() => String) region!: string;
  @Field(() => DayScalar) day!: string;
  @Field(() => TimeframeEnum) timeframe!: Timeframe;
  @Field(() => String, { description: "A TSO's name, `operator` or `rcc`." }) provider!: string;
  @Field(() => String) dataset!: string;
  @Field(() => String) fileName!: string;
  @Field(() => Int, { nullable: true, description: 'From 1. Null if it was refused.' }) version!: number | null;
  @Field(() => String) sha256!: string;
  @Field(() => Int, { nullable: true, description: 'For a table.' }) rowCount!: number | null;
  @Field(() => [FaultType]) faults!: FaultType[];
  @Field(() => [String]) warnings!: string[];
  @Field(() => Boolean, { description: 'It was refused because its gate had closed.' }) late!: boolean;
  @Field(() => String) submittedBy!: string;
  @Field(() => Date) receivedAt!: Date;
}

@ObjectType('Acknowledgement', { description: 'The submission is stored, and is now the version that counts.' })
class Acknowledgement {
  @Field(() => SubmissionType) submission!: SubmissionType;
}

@ObjectType('Rejection', { description: 'Nothing has changed: the version before, if there is one, still counts.' })
class Rejection {
  @Field(() => Int, {
    description: "ENTSO-E's document of this answer is at `/ccc/submissions/<id>/acknowledgement.xml`.",
  })
  submissionId!: number;
  @Field(() => [FaultType], { description: 'All of them, by row. A late submission has one, with the deadline.' })
  faults!: FaultType[];
  @Field(() => Boolean) late!: boolean;
}

export type Receipt = Acknowledgement | Rejection;

export const ReceiptUnion = createUnionType({
  name: 'Receipt',
  types: () => [Acknowledgement, Rejection] as const,
  resolveType: (receipt: Receipt) => ('submission' in receipt ? Acknowledgement : Rejection),
});

export function receiptOf(submission: SubmissionEntity): Receipt {
  const { id, version, faults, late } = submission;
  return version === null ? { submissionId: id, faults, late } : { submission };
}

@InputType('File', { description: 'A file of a study, with either `text` or `base64`.' })
export class FileInput {
  @Field(() => String, { description: 'Such as `cnecs.csv`, `crac.xml` or `grid.uct`.' }) name!: string;
  @Field(() => String, { nullable: true }) text?: string | null;
  @Field(() => String, { nullable: true, description: 'Its bytes, plain or gzipped.' }) base64?: string | null;
}

export function uploadOfFile({ name: fileName, text, base64 }: FileInput, dataset?: string | null): Upload {
  if (typeof text === typeof base64 || typeof (text ?? base64) !== 'string')
    throw new InputError('file: give either text or base64');
  if (typeof text === 'string') return { dataset, fileName, content: Buffer.from(text) };
  // Node would skip what is no base64, and the file would be another.
  if (/[^A-Za-z0-9+/=\s]/.test(base64 ?? '')) throw new InputError('file.base64: this is not base64');
  return { dataset, fileName, content: Buffer.from(base64 ?? '', 'base64') };
}
