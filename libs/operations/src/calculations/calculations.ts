import { InputError } from '@tieline/market';
import type { ReportKind } from '@tieline/market';
import { audit, CalculationEntity, Refusal } from '@tieline/platform';
import type { CalculationStatus, Principal, ProcessName, ServiceContext, SubmissionEntity } from '@tieline/platform';
import { setTimeout as sleep } from 'node:timers/promises';
import { Any, LessThan } from 'typeorm';
import { lockDelivery, wake } from '../deliveries/gates';
import { COURSES } from '../regions/definition';
import { regionFor } from '../regions/regions';
import type { Threads } from '../threads/threads';
import type { TableDifference } from './compare';
import { recipeOf, sourceOf, submissionsOf } from './recipe';
import { calculatesCapacities, cancelCalculation, isUnderWay, queueCalculation, requestCalculation } from './request';
import type { CalculationRequest } from './request';

const FOLLOW_MS = 250;

export interface RunFilter {
  readonly region: string;
  readonly day?: string | null;
  readonly process?: ProcessName | null;
  readonly status?: CalculationStatus | null;
  readonly first: number;
  readonly before?: number | null;
}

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
        (calculatesCapacities(process) ? course.process(approach) === process : timeframe === 'day-ahead');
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

  /** The latest first. */
  async list(
    principal: Principal,
    { region, day, process, status, first, before }: RunFilter,
  ): Promise<CalculationEntity[]> {
    const { manager } = this.context.database;
    await regionFor(manager, principal, region);
    const where = {
      region,
      ...(day && { day }),
      ...(process && { process }),
      ...(status && { status }),
      ...(before && { id: LessThan(before) }),
    };
    return manager.find(CalculationEntity, { where, order: { id: 'DESC' }, take: first });
  }

  /** Those whose results it has taken. */
  sourcesOf({ sourceRunIds }: CalculationEntity): Promise<CalculationEntity[]> {
    return this.context.database.manager.find(CalculationEntity, {
      where: { runId: Any(sourceRunIds) },
      order: { id: 'ASC' },
    });
  }

  /** A calculation as it is now, and again at each change until it ends. Any process may be the one that runs it. */
  async follow(principal: Principal, id: number): Promise<AsyncIterableIterator<CalculationEntity>> {
    let now = await this.find(principal, id);
    let seen: string | undefined;
    let isOver = false;
    const { manager } = this.context.database;
    const stateOf = () => JSON.stringify([now.status, now.attempts, now.progress]);
    // Not a generator: that could not be ended while it waits for a change.
    const changes: AsyncIterableIterator<CalculationEntity> = {
      [Symbol.asyncIterator]: () => changes,
      async next() {
        while (!isOver && stateOf() === seen) {
          await sleep(FOLLOW_MS);
          // A subscriber waits through an outage.
          now = await manager.findOneByOrFail(CalculationEntity, { id }).catch(() => now);
        }
        if (isOver) return { done: true, value: undefined };
        [seen, isOver] = [stateOf(), !isUnderWay(now)];
        return { done: false, value: now };
      },
      return() {
        isOver = true;
        return Promise.resolve({ done: true, value: undefined });
      },
    };
    return changes;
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

  /** One periodic report of a run, as HTML. */
  async report(principal: Principal, id: number, kind: ReportKind): Promise<string> {
    const source = await sourceOf(this.context, runIdOf(await this.find(principal, id)));
    if (source.process !== 'report')
      throw new Refusal('NOT_FOUND', `run ${id} is of ${source.process}, and has no reports`);
    return this.threads.run('renderReport', { source, kind });
  }

  /** The run's study as a zip. It holds every provider's inputs. */
  async exportStudy(principal: Principal, id: number): Promise<Uint8Array> {
    const { database, clock } = this.context;
    const recipe = await recipeOf(this.context, await this.find(principal, id));
    await audit(database.manager, clock.now(), principal, 'export-run', { calculationId: id });
    return this.threads.run('exportStudy', recipe);
  }
}

/** The stored run of a calculation that has succeeded. */
export function runIdOf({ id, runId, status }: CalculationEntity): number {
  if (runId === null) throw new Refusal('CONFLICT', `run ${id} has no results: its status is ${status}`);
  return runId;
}
