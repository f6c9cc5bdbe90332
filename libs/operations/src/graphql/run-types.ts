import { ArgsType, Field, Int, ObjectType } from '@nestjs/graphql';
import { DayScalar, MtuScalar } from '@tieline/platform';
import type { CalculationStatus, ProcessName, Timeframe } from '@tieline/platform';
import { JsonScalar, ProcessEnum, RunStatusEnum, TimeframeEnum } from './vocabulary';

export const MOST_RUNS = 200;
export const MOST_ROWS = 5000;

@ObjectType('Progress')
class ProgressType {
  @Field(() => String) step!: string;
  @Field(() => Int, { description: 'MTUs.' }) done!: number;
  @Field(() => Int) total!: number;
}

@ObjectType('Run', { description: 'A process on exact inputs. Its results never change.' })
export class RunType {
  @Field(() => Int) id!: number;
  @Field(() => String) region!: string;
  @Field(() => DayScalar, { description: 'For a period, its last day.' }) day!: string;
  @Field(() => DayScalar, { nullable: true, description: 'For a period.' }) firstDay!: string | null;
  @Field(() => TimeframeEnum) timeframe!: Timeframe;
  @Field(() => ProcessEnum) process!: ProcessName;
  @Field(() => String, { nullable: true, description: "Why the process's lawful fallback is run in its place." })
  fallback!: string | null;
  @Field(() => RunStatusEnum) status!: CalculationStatus;
  @Field(() => Int, { description: 'How often a worker has taken it up.' }) attempts!: number;
  @Field(() => ProgressType, { nullable: true }) progress!: ProgressType | null;
  @Field(() => String) requestedBy!: string;
  @Field(() => Date) requestedAt!: Date;
  @Field(() => Date, { nullable: true }) endedAt!: Date | null;
}

@ObjectType('ResultTable')
class ResultTableType {
  @Field(() => String, { description: 'Its name in the handbook.' }) name!: string;
  @Field(() => Int) rowCount!: number;
}

@ObjectType('Outcome', { description: 'What a run that has succeeded records.' })
export class OutcomeType {
  @Field(() => String) productVersion!: string;
  @Field(() => JsonScalar, { description: '`study.json` with all defaults filled in.' }) settings!: object;
  @Field(() => Boolean) synthetic!: boolean;
  @Field(() => [MtuScalar]) mtus!: string[];
  @Field(() => [String]) warnings!: string[];
  @Field(() => [ResultTableType]) tables!: ResultTableType[];
}

@ObjectType('Rows')
export class RowsType {
  @Field(() => [JsonScalar], { description: 'As the command line gives them with `--json`.' }) rows!: object[];
  @Field(() => Boolean) hasMore!: boolean;
}

@ArgsType()
export class RowArguments {
  @Field(() => String, { description: 'One of `outcome.tables`.' }) table!: string;
  @Field(() => MtuScalar, { nullable: true }) mtu?: string | null;
  @Field(() => JsonScalar, {
    nullable: true,
    description: 'The value that a row must have, by column: `{tso: "APG"}`.',
  })
  where?: Record<string, unknown> | null;
  @Field(() => Int, { defaultValue: 1000, description: `Up to ${MOST_ROWS}.` }) first!: number;
  @Field(() => Int, { defaultValue: 0 }) skip!: number;
}

@ArgsType()
export class RunArguments {
  @Field(() => String) region!: string;
  @Field(() => DayScalar, { nullable: true }) day?: string | null;
  @Field(() => ProcessEnum, { nullable: true }) process?: ProcessName | null;
  @Field(() => RunStatusEnum, { nullable: true }) status?: CalculationStatus | null;
  @Field(() => Int, { defaultValue: 50, description: `Up to ${MOST_RUNS}.` }) first!: number;
  @Field(() => Int, { nullable: true, description: 'Only runs with a lower id.' }) before?: number | null;
}
