import { Inject } from '@nestjs/common';
import { Int, Mutation, Query, Resolver } from '@nestjs/graphql';
import { InputError } from '@tieline/market';
import {
  Arg,
  DeliveryType,
  FileInput,
  JsonScalar,
  Operations,
  receiptOf,
  ReceiptUnion,
  RunType,
  uploadOfFile,
  uploadOfRows,
} from '@tieline/operations';
import { Allow, Caller, DayScalar } from '@tieline/platform';
import type { Session } from '@tieline/platform';

const ACTUAL_BIDS = 'actual-energy-bids';
const FIRST_DAY = { nullable: true, description: 'For a period that ends on `day`.' };

/** What the RCC does (HCZCA methodology, Art. 14(5), 19 and 26(7)). */
@Resolver()
export class DutiesResolver {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow('rcc')
  @Mutation(() => ReceiptUnion, {
    description:
      'The actual energy bids of a day, as a file or as rows. Once the day is published, they start its validation.',
  })
  async submitActualBids(
    @Caller() caller: Session,
    @Arg('region', String) region: string,
    @Arg('day', DayScalar) day: string,
    @Arg('file', FileInput, { nullable: true }) file?: FileInput | null,
    @Arg('rows', [JsonScalar], { nullable: true }) rows?: unknown[] | null,
  ) {
    if (!file === !rows) throw new InputError('give either file or rows');
    const upload = file ? uploadOfFile(file, ACTUAL_BIDS) : uploadOfRows(ACTUAL_BIDS, rows ?? []);
    return receiptOf(await this.operations.submissions.submit(caller, { region, day, timeframe: 'day-ahead' }, upload));
  }

  @Allow('rcc', 'operator', 'regulator')
  @Query(() => [RunType], { description: 'The allocations that wait for the RCC.' })
  awaitingConfirmation(@Caller() caller: Session) {
    return this.operations.overview.awaitingConfirmation(caller);
  }

  @Allow('rcc')
  @Mutation(() => DeliveryType, { description: 'Makes the allocation of this run firm.' })
  async confirmAllocation(@Caller() caller: Session, @Arg('runId', Int) id: number) {
    return this.operations.deliveries.confirm(caller, await this.operations.calculations.find(caller, id), id);
  }

  @Allow('rcc')
  @Mutation(() => RunType, { description: 'Validates the forecast of a day or a period, on the firm allocations.' })
  validateForecast(
    @Caller() caller: Session,
    @Arg('region', String) region: string,
    @Arg('day', DayScalar) day: string,
    @Arg('firstDay', DayScalar, FIRST_DAY) firstDay?: string | null,
  ) {
    return this.operations.calculations.start(caller, {
      region,
      day,
      firstDay,
      timeframe: 'day-ahead',
      process: 'validate-forecast',
    });
  }

  @Allow('rcc', 'operator')
  @Mutation(() => RunType, {
    description: 'Writes the periodic reports. Each is then at `/rcc/runs/<id>/<kind>-report.html`.',
  })
  writeReports(
    @Caller() caller: Session,
    @Arg('region', String) region: string,
    @Arg('day', DayScalar) day: string,
    @Arg('firstDay', DayScalar, FIRST_DAY) firstDay?: string | null,
  ) {
    return this.operations.calculations.start(caller, {
      region,
      day,
      firstDay,
      timeframe: 'day-ahead',
      process: 'report',
    });
  }

  @Allow('rcc', 'operator')
  @Mutation(() => RunType, { description: 'Makes the results of a `report` or `settle` run public.' })
  async publishReports(@Caller() caller: Session, @Arg('runId', Int) id: number) {
    const run = await this.operations.calculations.find(caller, id);
    await this.operations.deliveries.publishReports(caller, run);
    return run;
  }
}
