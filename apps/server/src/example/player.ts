import { isUnderWay, uploadsOf } from '@tieline/operations';
import type { Dataset, Operations } from '@tieline/operations';
import { CalculationEntity, DeliveryEntity, Refusal, STAGES } from '@tieline/platform';
import type { DeliveryKey, Principal, ServiceContext, Stage } from '@tieline/platform';
import { Study } from '@tieline/tables';
import { setTimeout as sleep } from 'node:timers/promises';

export const OPERATOR: Principal = { subject: 'example', role: 'operator' };
const RCC: Principal = { subject: 'example', role: 'rcc' };
const POLL_MS = 200;

/** Plays the example days as an operator and an RCC would by hand. Each step is harmless to repeat. */
export class Player {
  constructor(
    private readonly context: ServiceContext,
    private readonly operations: Operations,
    private readonly signal: AbortSignal,
  ) {}

  private delivery(key: DeliveryKey): Promise<DeliveryEntity | null> {
    return this.context.database.manager.findOneBy(DeliveryEntity, { ...key });
  }

  async submit(key: DeliveryKey, study: Study, isSent: (dataset: Dataset) => boolean): Promise<void> {
    if (((await this.delivery(key))?.stage ?? 'inputs') !== 'inputs') return;
    await this.operations.deliveries.setByHand(OPERATOR, key, true);
    for (const { day, dataset, fileName, content } of uploadsOf(study, key.day)) {
      if (day !== key.day || !isSent(dataset)) continue;
      this.signal.throwIfAborted();
      const { faults } = await this.operations.submissions.submit(OPERATOR, key, { fileName, content });
      if (faults.length > 0) throw new Error(`the example's ${fileName} is refused: ${faults[0].message}`);
    }
  }

  /** Until the delivery has reached a stage, and calculates nothing more. */
  async drive(key: DeliveryKey, goal: Stage): Promise<void> {
    const { database } = this.context;
    const { deliveries } = this.operations;
    for (;;) {
      const delivery = await this.delivery(key);
      if (!delivery) return;
      const { stage, calculations, wakesAt } = delivery;
      const runs = await database.manager.findBy(
        CalculationEntity,
        Object.values(calculations)
          .map((id) => ({ id }))
          .concat({ id: 0 }),
      );
      if (runs.some(({ status }) => status === 'failed' || status === 'cancelled'))
        return this.context.log.warn(key, 'the example has stopped at a run');
      if (wakesAt || runs.some(isUnderWay)) {
        await sleep(POLL_MS, undefined, { signal: this.signal });
        continue;
      }
      if (STAGES.indexOf(stage) >= STAGES.indexOf(goal)) return;
      const step =
        stage === 'confirmation'
          ? deliveries.confirm(RCC, key, calculations.allocate ?? 0)
          : deliveries.advance(OPERATOR, key, stage);
      // Someone else may be driving it too.
      await step.catch((error: unknown) =>
        error instanceof Refusal ? sleep(POLL_MS, undefined, { signal: this.signal }) : Promise.reject(error as Error),
      );
    }
  }
}
