import { Inject } from '@nestjs/common';
import { Int, Parent, Query, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { Allow, Caller, ROLES, ServiceContext } from '@tieline/platform';
import type { CalculationEntity, Session } from '@tieline/platform';
import { submissionsOf } from '../calculations/recipe';
import { mayReadMessages } from '../calculations/results';
import { Operations } from '../operations';
import { Arg, ArgsOf } from './arguments';
import { MOST_ROWS, MOST_RUNS, OutcomeType, RowArguments, RowsType, RunArguments, RunType } from './run-types';
import { SubmissionType } from './submission-types';
import { pageSize } from './vocabulary';

/** Reading and following runs, in the CCC's service and in the RCC's. */
@Resolver(() => RunType)
export class RunsResolver {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Operations) private readonly operations: Operations,
  ) {}

  @Allow(...ROLES)
  @Query(() => RunType)
  run(@Caller() caller: Session, @Arg('id', Int) id: number) {
    return this.operations.calculations.find(caller, id);
  }

  @Allow(...ROLES)
  @Query(() => [RunType], { description: 'The latest first.' })
  runs(@Caller() caller: Session, @ArgsOf(RunArguments) filter: RunArguments) {
    return this.operations.calculations.list(caller, { ...filter, first: pageSize(filter.first, MOST_RUNS) });
  }

  @Allow(...ROLES)
  @Subscription(() => RunType, {
    description: 'A run as it is, and at each change until it ends.',
    resolve: (run: RunType) => run,
  })
  runChanges(@Caller() caller: Session, @Arg('id', Int) id: number) {
    return this.operations.calculations.follow(caller, id);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'Why it has failed. A TSO is not told what may quote a bid.',
  })
  error(@Caller() caller: Session, @Parent() run: CalculationEntity) {
    return run.error && (mayReadMessages(caller, run) ? run.error : 'the operator can read the cause');
  }

  @ResolveField(() => [SubmissionType], { description: 'The versions that it reads. A TSO sees its own.' })
  async inputs(@Caller() caller: Session, @Parent() run: CalculationEntity) {
    return this.operations.archive.visible(caller, run.region, await submissionsOf(this.context, run));
  }

  @ResolveField(() => [RunType], { description: 'The earlier runs whose results it takes.' })
  sources(@Parent() run: CalculationEntity) {
    return this.operations.calculations.sourcesOf(run);
  }

  @ResolveField(() => OutcomeType, { nullable: true })
  async outcome(@Caller() caller: Session, @Parent() run: CalculationEntity): Promise<OutcomeType | null> {
    if (run.runId === null) return null;
    const facts = await this.context.store.run(run.runId);
    const tables = (await this.operations.results.contents(caller, run)).map(({ tableName: name, rowCount }) => ({
      name,
      rowCount,
    }));
    return { ...facts, warnings: mayReadMessages(caller, run) ? facts.warnings : [], tables };
  }

  @ResolveField(() => RowsType, {
    nullable: true,
    description: 'The rows of a result table. Of bids, a TSO sees its own. Null, with an error, for a run without it.',
  })
  rows(@Caller() caller: Session, @Parent() run: CalculationEntity, @ArgsOf(RowArguments) request: RowArguments) {
    return this.operations.results.page(caller, run, request.table, {
      ...request,
      first: pageSize(request.first, MOST_ROWS),
      skip: Math.max(0, request.skip),
    });
  }
}
