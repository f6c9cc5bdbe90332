import { addDays, dayOf, mtuAt } from '@tieline/market';
import { DeliveryEntity, Refusal, STAGES, TIMEFRAMES, TIMETABLE } from '@tieline/platform';
import type { CalculationEntity, DeliveryKey, Principal, ServiceContext, Stage } from '@tieline/platform';
import { LessThanOrEqual } from 'typeorm';
import { runIdOf } from '../calculations/calculations';
import { listRegions, regionFor } from '../regions/regions';
import { describeKey, endOf, lockDelivery } from './gates';
import type { DeliveryState } from './overview';
import { proceed } from './stages';
import { Turn } from './turn';

const DAYS_OPENED_AHEAD = 4;

function expectStage({ delivery }: Turn, stage: Stage): void {
  if (delivery.stage !== stage)
    throw new Refusal('CONFLICT', `${describeKey(delivery)} is at ${delivery.stage}, not at ${stage}`);
}

/** The stages of each delivery, as the timetable, the operators and the RCC drive them. */
export class Deliveries {
  private openedOn?: string;

  constructor(private readonly context: ServiceContext) {}

  /** Takes a delivery out of the timetable's hands, or gives it back. */
  setByHand(principal: Principal, key: DeliveryKey, byHand: boolean): Promise<DeliveryState> {
    return this.inTurn(principal, key, async (turn) => {
      if (!byHand && !turn.region.timetables[key.timeframe])
        throw new Refusal('CONFLICT', `${key.timeframe} has no timetable in ${turn.region.name}`);
      turn.delivery.byHand = byHand;
      await turn.record(byHand ? 'drive-by-hand' : 'drive-by-timetable', {});
      await proceed(turn);
    });
  }

  /** Ends a stage. It is named, so that two operators who act at once do not end two. */
  advance(principal: Principal, key: DeliveryKey, from: Stage): Promise<DeliveryState> {
    return this.inTurn(principal, key, async (turn) => {
      expectStage(turn, from);
      if (await proceed(turn, true)) return;
      const waitsFor =
        from === 'published'
          ? 'is the last stage'
          : from === 'confirmation'
            ? "waits for the RCC's confirmation"
            : 'waits for its calculation';
      throw new Refusal('CONFLICT', `${from} ${waitsFor}`);
    });
  }

  /** Makes an allocation firm (HCZCA methodology, Art. 14(5) and 22(1)). The RCC names the one that it has seen. */
  confirm(principal: Principal, key: DeliveryKey, calculationId: number): Promise<DeliveryState> {
    return this.inTurn(principal, key, async (turn) => {
      const allocation = await turn.calculationOf('allocate');
      if (allocation?.id === calculationId && turn.delivery.results.allocate === allocation.runId)
        return void (await proceed(turn));
      expectStage(turn, 'confirmation');
      if (allocation?.id !== calculationId || allocation.status !== 'succeeded') {
        throw new Refusal('CONFLICT', `run ${calculationId} is not the allocation that waits for confirmation`);
      }
      if (turn.hasEnded('confirmation')) throw new Refusal('LATE', 'the deadline for the confirmation has passed');
      await turn.take(allocation);
      await turn.record('confirm-allocation', { calculationId });
      await proceed(turn);
    });
  }

  /** Starts the lawful fallback of what the stage waits for. */
  fallBack(principal: Principal, key: DeliveryKey, cause: string): Promise<DeliveryState> {
    return this.inTurn(principal, key, async (turn) => {
      const { stage, timeframe } = turn.delivery;
      const ofCapacities = ['calculation', timeframe === 'day-ahead' ? 'pre-final' : 'final'].includes(stage);
      if (!ofCapacities && stage !== 'allocation' && stage !== 'confirmation')
        throw new Refusal('CONFLICT', `the stage ${stage} has no fallback`);
      await turn.record('fall-back', { stage, cause });
      await turn.fallBack(ofCapacities ? turn.capacityProcess : 'allocate', cause);
      await proceed(turn);
    });
  }

  /** Opens the gate again, for a correction. What is public stays so, until its next version. */
  reopen(principal: Principal, key: DeliveryKey, reason: string): Promise<DeliveryState> {
    return this.inTurn(principal, key, async (turn) => {
      const { delivery } = turn;
      if (STAGES.indexOf(delivery.stage) === 0)
        throw new Refusal('CONFLICT', `${describeKey(delivery)} is open already`);
      await turn.record('reopen', { from: delivery.stage, reason });
      await turn.notice('correction', reason);
      const { allocate } = delivery.results.allocate === undefined ? { allocate: undefined } : delivery.calculations;
      Object.assign(delivery, { stage: 'inputs', byHand: true, correction: reason, calculations: { allocate } });
    });
  }

  /** Makes a run's periodic reports, or a settlement's use and benefits, public under the period's last day. */
  publishReports(principal: Principal, calculation: CalculationEntity): Promise<DeliveryState> {
    if (calculation.process !== 'report' && calculation.process !== 'settle')
      throw new Refusal('CONFLICT', `run ${calculation.id} is of ${calculation.process}, and has no reports`);
    return this.inTurn(principal, calculation, async (turn) => {
      await turn.publish(calculation.process, runIdOf(calculation));
      turn.wakesAt = turn.delivery.wakesAt;
    });
  }

  /** One round of the timetable. Any number of processes may run it at once. */
  async tick(): Promise<void> {
    const { database, clock, log } = this.context;
    await this.openComingDays();
    const due = await database.manager.find(DeliveryEntity, {
      where: { wakesAt: LessThanOrEqual(clock.now()) },
      order: { id: 'ASC' },
    });
    for (const delivery of due) {
      // One delivery's fault must not hold up the others.
      await this.inTurn(TIMETABLE, delivery, proceed).catch((error: unknown) =>
        log.error({ err: error }, `${describeKey(delivery)} cannot proceed`),
      );
    }
  }

  private async openComingDays(): Promise<void> {
    const { database, clock } = this.context;
    const now = clock.now();
    const regions = (await listRegions(database.manager)).filter(({ daily }) => daily);
    const days = Array.from({ length: DAYS_OPENED_AHEAD }, (_, ahead) => addDays(dayOf(mtuAt(now.getTime())), ahead));
    const occasion = JSON.stringify([days[0], regions]);
    if (this.openedOn === occasion) return;
    for (const region of regions) {
      const keys = days.flatMap((day) => TIMEFRAMES.map((timeframe) => ({ region: region.code, day, timeframe })));
      for (const key of keys.filter((own) => (endOf(region, own, 'inputs') ?? now) > now)) {
        await database.manager.transaction((manager) => lockDelivery(manager, region, key, now));
      }
    }
    this.openedOn = occasion;
  }

  private inTurn(
    principal: Principal,
    key: DeliveryKey,
    act: (turn: Turn) => Promise<unknown>,
  ): Promise<DeliveryState> {
    const { context } = this;
    return context.database.manager.transaction(async (manager) => {
      const region = await regionFor(manager, principal, key.region);
      const delivery = await lockDelivery(manager, region, key, context.clock.now());
      const turn = new Turn(context, manager, region, delivery, principal);
      await act(turn);
      return { ...(await manager.save(Object.assign(delivery, { wakesAt: turn.wakesAt }))), definition: region };
    });
  }
}
