import {
  audit,
  CalculationEntity,
  DeliveryEntity,
  NoticeEntity,
  PublicationEntity,
  SubmissionEntity,
  TIMEFRAMES,
  TIMETABLE,
} from '@tieline/platform';
import type { Principal, ProcessName, ServiceContext, Stage } from '@tieline/platform';
import { In, IsNull, Not } from 'typeorm';
import type { EntityManager } from 'typeorm';
import { isUnderWay, requestCalculation } from '../calculations/request';
import { EARLIER_TIMEFRAMES } from '../inputs/latest';
import { COURSES, instantOf } from '../regions/definition';
import type { RegionDefinition } from '../regions/definition';
import { describeInstant, endOf, keyOf } from './gates';

/** All of the region read a notice, and a fallback's cause is published. So it names the run, and quotes no input. */
export function endingOf({ id, process, status }: CalculationEntity): string {
  return `${process} has ${status === 'failed' ? 'failed' : 'been cancelled'} in run ${id}`;
}

/** What can be done to one delivery while its row is locked. */
export class Turn {
  readonly now: Date;
  /** The earliest time at which something that was asked about falls due. */
  wakesAt: Date | null = null;

  constructor(
    private readonly context: ServiceContext,
    readonly manager: EntityManager,
    readonly region: RegionDefinition,
    readonly delivery: DeliveryEntity,
    readonly principal: Principal = TIMETABLE,
  ) {
    this.now = context.clock.now();
  }

  get capacityProcess(): ProcessName {
    return COURSES[this.delivery.timeframe].process(this.region.approach);
  }

  /** Whether the timetable has ended a stage. By hand it never has. */
  hasEnded(stage: Stage): boolean {
    return !this.delivery.byHand && this.hasCome(endOf(this.region, this.delivery, stage));
  }

  mayPublish(part: 'pre-final' | 'couple'): boolean {
    const time = this.region.timetables[this.delivery.timeframe]?.publishes[part];
    return this.delivery.byHand || this.hasCome(time === undefined ? undefined : instantOf(this.delivery.day, time));
  }

  async has(dataset: string): Promise<boolean> {
    return this.manager.existsBy(SubmissionEntity, { ...keyOf(this.delivery), dataset, version: Not(IsNull()) });
  }

  calculationOf(process: ProcessName): Promise<CalculationEntity | null> {
    const id = this.delivery.calculations[process];
    return id === undefined ? Promise.resolve(null) : this.manager.findOneBy(CalculationEntity, { id });
  }

  /** The calculation on today's inputs. One that has the same inputs is not run again. */
  async calculate(process: ProcessName, fallback: string | null = null): Promise<CalculationEntity> {
    const request = { ...keyOf(this.delivery), process, fallback, reuse: this.delivery.calculations[process] };
    const calculation = await requestCalculation(
      this.context,
      this.manager,
      this.principal,
      request,
      this.delivery.results,
    );
    this.delivery.calculations[process] = calculation.id;
    if (isUnderWay(calculation)) this.wakesAt = this.now;
    return calculation;
  }

  /**
   * A process's run, once it is there. If it fails, or misses the end of `stage`, its lawful fallback takes over. By
   * hand a failure waits for the operator.
   */
  async runOrFallback(process: ProcessName, stage: Stage): Promise<CalculationEntity | undefined> {
    const earlier = await this.calculationOf(process);
    const calculation = await this.calculate(process, earlier?.fallback);
    if (calculation.status === 'succeeded') return calculation;
    const hasFailed = calculation.status === 'failed' || calculation.status === 'cancelled';
    const failure = endingOf(calculation);
    if (calculation.fallback !== null || this.delivery.byHand) {
      if (hasFailed)
        await this.notice('failure', `${calculation.fallback === null ? '' : 'the fallback of '}${failure}`);
      return undefined;
    }
    const deadline = endOf(this.region, this.delivery, stage);
    // A calculation that starts late, as after an outage, gets its chance before the fallback.
    const isLate = deadline !== undefined && calculation.requestedAt < deadline && this.hasEnded(stage);
    if (hasFailed || isLate)
      await this.fallBack(
        process,
        hasFailed || !deadline ? failure : `${process} has missed its deadline of ${describeInstant(deadline)}`,
      );
    return undefined;
  }

  async fallBack(process: ProcessName, cause: string): Promise<void> {
    await this.notice('fallback', cause);
    await this.calculate(process, cause);
  }

  /** Later calculations start from this run. A later timeframe that waits for its capacities tries again. */
  async take({ process, runId }: CalculationEntity): Promise<void> {
    const { region, day, timeframe, results } = this.delivery;
    if (runId === null || results[process] === runId) return;
    results[process] = runId;
    const later = TIMEFRAMES.filter((own) => EARLIER_TIMEFRAMES[own].includes(timeframe));
    await this.manager.update(
      DeliveryEntity,
      { region, day, timeframe: In(later), stage: In(['calculation', 'final']) },
      { wakesAt: this.now },
    );
  }

  /** A run that is public already is not published again. */
  async publish(part: PublicationEntity['part'], runId: number | undefined): Promise<void> {
    const where = { ...keyOf(this.delivery), part };
    const last = await this.manager.findOne(PublicationEntity, { where, order: { version: 'DESC' } });
    if (runId === undefined || last?.runId === runId) return;
    const [version, correction] = [(last?.version ?? 0) + 1, last ? (this.delivery.correction ?? 'new inputs') : null];
    await this.manager.insert(PublicationEntity, { ...where, version, runId, correction, publishedAt: this.now });
    await this.record('publish', { part, version, runId });
  }

  /** The same notice is raised once. */
  async notice(kind: NoticeEntity['kind'], message: string): Promise<void> {
    const notice = { ...keyOf(this.delivery), kind, message };
    if (await this.manager.existsBy(NoticeEntity, notice)) return;
    await this.manager.insert(NoticeEntity, { ...notice, raisedAt: this.now });
    this.context.log.warn(notice, 'notice');
  }

  record(action: string, detail: object): Promise<void> {
    return audit(this.manager, this.now, this.principal, action, { ...keyOf(this.delivery), ...detail });
  }

  private hasCome(instant: Date | undefined): boolean {
    if (!instant || instant <= this.now) return true;
    if (!this.wakesAt || instant < this.wakesAt) this.wakesAt = instant;
    return false;
  }
}
