import { Inject } from '@nestjs/common';
import { Field, Float, Int, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Arg, DeliveryKeyInput, Operations, ProcessEnum, RunType, SubmissionType } from '@tieline/operations';
import type { CellDifference, TableDifference } from '@tieline/operations';
import { Allow, Caller, DayScalar, MtuScalar } from '@tieline/platform';
import type { ProcessName, Session } from '@tieline/platform';

@ObjectType('CellDifference')
class CellDifferenceType implements CellDifference {
  @Field(() => MtuScalar, { nullable: true }) mtu!: string | null;
  @Field(() => String, { description: 'What names the row.' }) key!: string;
  @Field(() => String) column!: string;
  @Field(() => String, { nullable: true }) first!: string | null;
  @Field(() => String, { nullable: true }) second!: string | null;
  @Field(() => Float, { nullable: true, description: 'Second less first, where both are numbers.' }) difference!:
    number | null;
}

@ObjectType('TableDifference', { description: 'Counts of rows. Figures within 1e-6 count as the same.' })
class TableDifferenceType implements TableDifference {
  @Field(() => String) table!: string;
  @Field(() => Int) onlyInFirst!: number;
  @Field(() => Int) onlyInSecond!: number;
  @Field(() => Int) changedRows!: number;
  @Field(() => Int) sameRows!: number;
  @Field(() => [CellDifferenceType], { description: 'The ten largest changes.' }) largest!: CellDifferenceType[];
}

@ObjectType('Comparison')
class ComparisonType {
  @Field(() => [SubmissionType], { description: 'The inputs that only the first run reads.' })
  onlyInFirst!: SubmissionType[];
  @Field(() => [SubmissionType]) onlyInSecond!: SubmissionType[];
  @Field(() => [TableDifferenceType]) tables!: TableDifferenceType[];
}

@Resolver()
export class RunControlResolver {
  constructor(@Inject(Operations) private readonly operations: Operations) {}

  @Allow('operator')
  @Mutation(() => RunType, {
    description: 'Runs a process on the latest inputs. It changes no stage and publishes nothing.',
  })
  startRun(
    @Caller() caller: Session,
    @Arg('delivery', DeliveryKeyInput) key: DeliveryKeyInput,
    @Arg('process', ProcessEnum) process: ProcessName,
    @Arg('firstDay', DayScalar, { nullable: true, description: "For a period that ends on the delivery's day." })
    firstDay?: string | null,
  ) {
    return this.operations.calculations.start(caller, { ...key, process, firstDay });
  }

  @Allow('operator')
  @Mutation(() => RunType, { description: 'Where the timetable waits for the run, its fallback starts.' })
  cancelRun(@Caller() caller: Session, @Arg('id', Int) id: number) {
    return this.operations.calculations.cancel(caller, id);
  }

  @Allow('operator')
  @Mutation(() => RunType, {
    description: 'A new run on the very same inputs. A stage that waits for a failed run then waits for this one.',
  })
  repeatRun(@Caller() caller: Session, @Arg('id', Int) id: number) {
    return this.operations.calculations.repeat(caller, id);
  }

  @Allow('operator', 'rcc', 'regulator')
  @Query(() => ComparisonType)
  compareRuns(@Caller() caller: Session, @Arg('firstId', Int) first: number, @Arg('secondId', Int) second: number) {
    return this.operations.calculations.compare(caller, first, second);
  }
}
