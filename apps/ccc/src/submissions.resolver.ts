import { Inject } from '@nestjs/common';
import { ArgsType, Field, Int, Mutation, Query, Resolver } from '@nestjs/graphql';
import {
  Arg,
  ArgsOf,
  DeliveryKeyInput,
  FileInput,
  JsonScalar,
  Operations,
  pageSize,
  receiptOf,
  ReceiptUnion,
  SubmissionType,
  uploadOfFile,
  uploadOfRows,
} from '@tieline/operations';
import { Allow, Caller, ROLES } from '@tieline/platform';
import type { Session } from '@tieline/platform';

const MOST_SUBMISSIONS = 1000;

@ArgsType()
class SubmissionArguments {
  @Field(() => DeliveryKeyInput) delivery!: DeliveryKeyInput;
  @Field(() => String, { nullable: true }) dataset?: string | null;
  @Field(() => String, { nullable: true }) provider?: string | null;
  @Field(() => Int, { defaultValue: 200, description: `Up to ${MOST_SUBMISSIONS}.` }) first!: number;
  @Field(() => Int, { nullable: true, description: 'Only submissions with a lower id.' }) before?: number | null;
}

@Resolver()
export class SubmissionsResolver {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow('tso', 'operator', 'rcc')
  @Mutation(() => ReceiptUnion, {
    description:
      "Checks a file, and stores it as the next version of the caller's data set. The same file again changes nothing.",
  })
  async submitFile(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('file', FileInput) file: FileInput,
    @Arg('dataset', String, { nullable: true, description: "Default: what the file's name says." })
    dataset?: string | null,
  ) {
    return receiptOf(await this.operations.submissions.submit(caller, key, uploadOfFile(file, dataset)));
  }

  @Allow('tso', 'operator', 'rcc')
  @Mutation(() => ReceiptUnion, { description: 'The same for the rows of a table. No rows withdraw it.' })
  async submitRows(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('dataset', String) dataset: string,
    @Arg('rows', [JsonScalar], { description: 'Objects with the columns of the handbook.' }) rows: unknown[],
  ) {
    return receiptOf(await this.operations.submissions.submit(caller, key, uploadOfRows(dataset, rows)));
  }

  @Allow(...ROLES)
  @Query(() => [SubmissionType], {
    description: 'Every version and every refusal, the latest first. A TSO sees its own.',
  })
  submissions(@Caller() caller: Session, @ArgsOf(SubmissionArguments) filter: SubmissionArguments) {
    return this.operations.archive.list(caller, filter.delivery, {
      ...filter,
      first: pageSize(filter.first, MOST_SUBMISSIONS),
    });
  }
}
