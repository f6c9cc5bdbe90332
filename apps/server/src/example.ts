import { defineRegion, isUnderWay, listRegions, regionOf, uploadsOf } from '@tieline/operations';
import type { Operations } from '@tieline/operations';
import { CalculationEntity, DeliveryEntity, Refusal, STAGES } from '@tieline/platform';
import type { DeliveryKey, Principal, ServiceContext, Stage, Timeframe } from '@tieline/platform';
import { exampleStudy } from '@tieline/synthetic';
import { filesInMemory, Study } from '@tieline/tables';
import { setTimeout as sleep } from 'node:timers/promises';

const OPERATOR: Principal = { subject: 'example', role: 'operator' };
const RCC: Principal = { subject: 'example', role: 'rcc' };
const POLL_MS = 200;

/** Regions of their own, so that synthetic figures never stand where real ones will. */
const REGIONS = [
  { code: 'example', like: 'core', name: 'Example shaped like Core (synthetic)', later: ['intraday', 'balancing'] },
  {
    code: 'example-see',
    like: 'see',
    name: 'Example shaped like South-East Europe (synthetic)',
    later: ['process-1', 'process-2'],
  },
] as const;

/** What the later timeframes are sent, beside what lasts from day-ahead. */
const SENT_LATER: Readonly<Partial<Record<Timeframe, readonly string[]>>> = {
  intraday: ['grid'],
  balancing: ['border-validation'],
  'process-1': ['grid', 'nominated', 'border-validation'],
  'process-2': ['grid', 'nominated', 'border-validation'],
};

/** Plays the example days as an operator and an RCC would by hand. Each step is harmless to repeat. */
class Player {
  constructor(
    private readonly context: ServiceContext,
    private readonly operations: Operations,
    private readonly signal: AbortSignal,
  ) {}

  private delivery(key: DeliveryKey): Promise<DeliveryEntity | null> {
    return this.context.database.manager.findOneBy(DeliveryEntity, { ...key });
  }

  async submit(key: DeliveryKey, study: Study, only?: readonly string[]): Promise<void> {
    if (((await this.delivery(key))?.stage ?? 'inputs') !== 'inputs') return;
    await this.operations.deliveries.setByHand(OPERATOR, key, true);
    for (const { day, dataset, fileName, content } of uploadsOf(study, key.day)) {
      if (day !== key.day || only?.includes(dataset.name) === false) continue;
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

/** Gives an empty database the example, and finishes one that a stop has interrupted. */
export async function playExample(
  context: ServiceContext,
  operations: Operations,
  signal: AbortSignal,
  onFirstDay: () => void,
): Promise<void> {
  const { manager } = context.database;
  const known = (await listRegions(manager)).map(({ code }) => code);
  if (!known.includes(REGIONS[0].code)) {
    if (await manager.exists(DeliveryEntity)) return;
    console.log('First start: calculating the example.');
  }
  const player = new Player(context, operations, signal);
  for (const { code: region, like, name, later } of REGIONS) {
    if (await manager.existsBy(DeliveryEntity, { region, timeframe: later[later.length - 1], stage: 'published' }))
      continue;
    if (!known.includes(region))
      await defineRegion(context, OPERATOR, { ...(await regionOf(manager, like)), code: region, name, daily: false });
    const study = new Study(filesInMemory(exampleStudy({ region: like })));
    for (const timeframe of ['day-ahead', ...later] as const) {
      const key = { region, day: study.settings.day ?? '', timeframe };
      await player.submit(key, study, SENT_LATER[timeframe]);
      await player.drive(key, 'published');
      onFirstDay();
    }
  }
}
