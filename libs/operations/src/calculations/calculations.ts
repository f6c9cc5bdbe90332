import { InputError } from '@tieline/market';
import { CalculationEntity, Refusal } from '@tieline/platform';
import type { Principal, ServiceContext, SubmissionEntity } from '@tieline/platform';
import { lockDelivery, wake } from '../deliveries/gates';
import { COURSES } from '../regions/definition';
import { regionFor } from '../regions/regions';
import type { Threads } from '../threads/threads';
import type { TableDifference } from './compare';
import { recipeOf, sourceOf, submissionsOf } from './recipe';
import { cancelCalculation, queueCalculation, requestCalculation } from './request';
import type { CalculationRequest } from './request';

const OF_CAPACITIES = ['day-ahead', 'ntc', 'intraday', 'balancing'];

export interface Comparison {
  readonly onlyInFirst: SubmissionEntity[];
  readonly onlyInSecond: SubmissionEntity[];
  readonly tables: TableDifference[];
}

/** Runs that people ask for. They change no delivery: only a stage takes a run's results. */
export class Calculations {
  constructor(
    private readonly context: ServiceContext,
    private readonly threads: Threads,
  ) {}

  start(principal: Principal, request: Omit<CalculationRequest, 'fallback' | 'reuse'>): Promise<CalculationEntity> {
    const { context } = this;
    return context.database.manager.transaction(async (manager) => {
      const { process, timeframe } = request;
      const { approach, name } = await regionFor(manager, principal, request.region);
      const course = COURSES[timeframe];
      const fits =
        course.approach.includes(approach) &&
        (OF_CAPACITIES.includes(process) ? course.process(approach) === process : timeframe === 'day-ahead');
      if (!fits) throw new InputError(`${name} does not run ${process} in the timeframe ${timeframe}`);
      return requestCalculation(context, manager, principal, request);
    });
  }

  /** A calculation that the caller may know of. */
  async find(principal: Principal, id: number): Promise<CalculationEntity> {
    const { manager } = this.context.database;
    const calculation = await manager.findOneBy(CalculationEntity, { id });
    if (!calculation) throw new Refusal('NOT_FOUND', `there is no run ${id}`);
    await regionFor(manager, principal, calculation.region);
    return calculation;
  }

  async cancel(principal: Principal, id: number): Promise<CalculationEntity> {
    const { context } = this;
    await this.find(principal, id);
    const calculation = await context.database.manager.transaction((manager) =>
      cancelCalculation(context, manager, principal, id),
    );
    if (calculation.status !== 'cancelled')
      throw new Refusal('CONFLICT', `run ${id} has ${calculation.status} already`);
    return calculation;
  }

  /** On the very same inputs. Where a stage waits for the run that has failed, it waits for this one instead. */
  async repeat(principal: Principal, id: number): Promise<CalculationEntity> {
    const { context } = this;
    const earlier = await this.find(principal, id);
    return context.database.manager.transaction(async (manager) => {
      const now = context.clock.now();
      const delivery = await lockDelivery(manager, await regionFor(manager, principal, earlier.region), earlier, now);
      const calculation = await queueCalculation(context, manager, principal, earlier);
      if (delivery.calculations[earlier.process] === id && ['failed', 'cancelled'].includes(earlier.status)) {
        delivery.calculations[earlier.process] = calculation.id;
        await wake(manager, await manager.save(delivery), now);
      }
      return calculation;
    });
  }

  async compare(principal: Principal, firstId: number, secondId: number): Promise<Comparison> {
    const { context } = this;
    const read = async (id: number) => {
      const calculation = await this.find(principal, id);
      return {
        source: await sourceOf(context, runIdOf(calculation)),
        inputs: await submissionsOf(context, calculation),
      };
    };
    const [first, second] = [await read(firstId), await read(secondId)];
    const without = (own: SubmissionEntity[], other: SubmissionEntity[]) =>
      own.filter(({ id }) => !other.some((input) => input.id === id));
    return {
      onlyInFirst: without(first.inputs, second.inputs),
      onlyInSecond: without(second.inputs, first.inputs),
      tables: await this.threads.run('compare', [first.source, second.source]),
    };
  }

  /** The run's study as a zip. It holds every provider's inputs. */
  async exportStudy(principal: Principal, id: number): Promise<Uint8Array> {
    return this.threads.run('exportStudy', await recipeOf(this.context, await this.find(principal, id)));
  }
}

/** The stored run of a calculation that has succeeded. */
export function runIdOf({ id, runId, status }: CalculationEntity): number {
  if (runId === null) throw new Refusal('CONFLICT', `run ${id} has no results: its status is ${status}`);
  return runId;
}
