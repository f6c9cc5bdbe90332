import { marketTime, mtuAt } from '@tieline/market';
import { DeliveryEntity, Refusal, STAGES } from '@tieline/platform';
import type { DeliveryKey, Stage, Timeframe } from '@tieline/platform';
import type { EntityManager } from 'typeorm';
import { COURSES, instantOf } from '../regions/definition';
import type { RegionDefinition } from '../regions/definition';
import { expectKept } from '../retention/kept-days';

export function keyOf({ region, day, timeframe }: DeliveryKey): DeliveryKey {
  return { region, day, timeframe };
}

export function describeKey({ region, day, timeframe }: DeliveryKey): string {
  return `${timeframe} of ${day} in ${region}`;
}

export function describeInstant(instant: Date): string {
  return marketTime(mtuAt(instant.getTime()));
}

/** When the timetable ends a stage. */
export function endOf(region: RegionDefinition, { day, timeframe }: DeliveryKey, stage: Stage): Date | undefined {
  const time = region.timetables[timeframe]?.ends[stage];
  return time === undefined ? undefined : instantOf(day, time);
}

export function expectTimeframe({ approach, name }: RegionDefinition, timeframe: Timeframe): void {
  if (!COURSES[timeframe].approach.includes(approach))
    throw new Refusal('NOT_FOUND', `${name} has no timeframe ${timeframe}`);
}

/** A delivery that nobody has named before. Without a timetable it is driven by hand. */
export function newDelivery(region: RegionDefinition, key: DeliveryKey, now: Date): Omit<DeliveryEntity, 'id'> {
  const gate = endOf(region, key, 'inputs');
  return {
    ...keyOf(key),
    stage: 'inputs',
    byHand: !gate,
    calculations: {},
    results: {},
    correction: null,
    // A day that is first named after its gate has closed was never in the timetable's hands, and must not fall back.
    wakesAt: gate && gate > now ? gate : null,
  };
}

/** Locks a delivery until the transaction ends, and opens it if it is new. */
export async function lockDelivery(
  manager: EntityManager,
  region: RegionDefinition,
  key: DeliveryKey,
  now: Date,
): Promise<DeliveryEntity> {
  expectTimeframe(region, key.timeframe);
  await expectKept(manager, key.day);
  const locked = { where: keyOf(key), lock: { mode: 'pessimistic_write' as const } };
  // An insertion that is ignored would still use up an id, and the timetable comes here twice a second.
  const known = await manager.findOne(DeliveryEntity, locked);
  if (known) return known;
  const fresh = newDelivery(region, key, now);
  await manager.createQueryBuilder().insert().into(DeliveryEntity).values(fresh).orIgnore().execute();
  return manager.findOneOrFail(DeliveryEntity, locked);
}

/** The last stage of a timeframe that does not come after a given one. */
export function lastStageOf(timeframe: Timeframe, dueBy: Stage): Stage {
  return COURSES[timeframe].stages.findLast((stage) => STAGES.indexOf(stage) <= STAGES.indexOf(dueBy)) ?? 'inputs';
}

/** Why an input that is due by the end of a stage comes too late, if it does. */
export function latenessOf(
  region: RegionDefinition,
  delivery: Omit<DeliveryEntity, 'id'>,
  dueBy: Stage,
  now: Date,
): string | undefined {
  const last = lastStageOf(delivery.timeframe, dueBy);
  const deadline = delivery.byHand ? undefined : endOf(region, delivery, last);
  if (deadline && now >= deadline) return `the deadline was ${describeInstant(deadline)}, the end of the stage ${last}`;
  if (STAGES.indexOf(delivery.stage) <= STAGES.indexOf(last)) return undefined;
  return `it was due by the end of the stage ${last}, and ${describeKey(delivery)} is at ${delivery.stage}`;
}

/** Has the timetable look at a delivery again, since a new input may start a calculation. */
export async function wake(manager: EntityManager, { id, stage }: DeliveryEntity, now: Date): Promise<void> {
  if (stage !== 'inputs') await manager.update(DeliveryEntity, { id }, { wakesAt: now });
}
