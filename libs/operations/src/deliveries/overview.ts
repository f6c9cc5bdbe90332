import { CalculationEntity, DeliveryEntity, mayEnter, NoticeEntity, STAGES, TIMEFRAMES } from '@tieline/platform';
import type { DeliveryKey, Principal, ServiceContext, Stage, SubmissionEntity } from '@tieline/platform';
import { Any, Between } from 'typeorm';
import { belongsTo, DATASETS, dueStageOf, isGrid, mayProvide } from '../inputs/datasets';
import type { Dataset } from '../inputs/datasets';
import { inputsOf } from '../inputs/latest';
import { COURSES } from '../regions/definition';
import type { RegionDefinition } from '../regions/definition';
import { providerOf, regionFor } from '../regions/regions';
import { endOf, expectTimeframe, keyOf, lastStageOf, latenessOf, newDelivery } from './gates';

const MOST_DELIVERIES = 400;

/** Either of a pair will do. */
const NEEDED_OF_A_TSO = [
  ['cnecs', 'crac'],
  ['gsk', 'glsk', 'gsk-strategies'],
];

export interface DueInput {
  readonly dataset: Dataset;
  readonly dueBy: Stage | null;
  readonly deadline: Date | null;
  readonly isOpen: boolean;
  readonly isMissing: boolean;
  readonly latest: SubmissionEntity | null;
}

/** A delivery with its region. It need not be stored: one that nobody has named yet is at its first stage. */
export interface DeliveryState extends Omit<DeliveryEntity, 'id'> {
  readonly definition: RegionDefinition;
}

/** Where the deliveries stand, for those who take part in them. */
export class Overview {
  constructor(private readonly context: ServiceContext) {}

  async find(principal: Principal, key: DeliveryKey): Promise<DeliveryState> {
    const { manager } = this.context.database;
    const definition = await regionFor(manager, principal, key.region);
    expectTimeframe(definition, key.timeframe);
    const stored = await manager.findOneBy(DeliveryEntity, keyOf(key));
    return { ...(stored ?? newDelivery(definition, key, this.context.clock.now())), definition };
  }

  /** The latest day first. */
  async list(principal: Principal, region: string, from?: string | null, to?: string | null): Promise<DeliveryState[]> {
    const { manager } = this.context.database;
    const definition = await regionFor(manager, principal, region);
    const where = { region, day: Between(from ?? '0001-01-01', to ?? '9999-12-31') };
    const stored = await manager.find(DeliveryEntity, { where, order: { day: 'DESC' }, take: MOST_DELIVERIES });
    const placeOf = ({ timeframe }: DeliveryKey) => TIMEFRAMES.indexOf(timeframe);
    return stored
      .map((own) => ({ ...own, definition }))
      .sort((a, b) => b.day.localeCompare(a.day) || placeOf(a) - placeOf(b));
  }

  /** The allocations that wait for the RCC, in every region. */
  async awaitingConfirmation(principal: Principal): Promise<CalculationEntity[]> {
    const { manager } = this.context.database;
    const ids = (await manager.findBy(DeliveryEntity, { stage: 'confirmation' })).flatMap(
      ({ region, calculations }) => (mayEnter(principal, region) && calculations.allocate) || [],
    );
    return manager.find(CalculationEntity, { where: { id: Any(ids), status: 'succeeded' }, order: { id: 'ASC' } });
  }

  stagesOf(delivery: DeliveryState) {
    return COURSES[delivery.timeframe].stages.map((stage) => ({
      stage,
      endsAt: endOf(delivery.definition, delivery, stage) ?? null,
      isOver: STAGES.indexOf(stage) < STAGES.indexOf(delivery.stage),
    }));
  }

  runsOf({ calculations }: DeliveryState): Promise<CalculationEntity[]> {
    return this.context.database.manager.find(CalculationEntity, {
      where: { id: Any(Object.values(calculations)) },
      order: { id: 'ASC' },
    });
  }

  noticesOf(delivery: DeliveryKey): Promise<NoticeEntity[]> {
    return this.context.database.manager.find(NoticeEntity, { where: keyOf(delivery), order: { id: 'ASC' } });
  }

  /** Each provider with the inputs that a calculation needs of it, and does not have. */
  async providersOf(delivery: DeliveryState) {
    const inputs = await inputsOf(this.context.database.manager, delivery);
    return ['operator', ...delivery.definition.tsos.map(({ name }) => name)].map((name) => {
      const submitted = inputs.filter(({ provider }) => provider === name).map(({ dataset }) => dataset);
      const lacksGrid = delivery.timeframe !== 'balancing' && !submitted.some((dataset) => isGrid({ name: dataset }));
      // What the operator has sent for all stands for each.
      const given = inputs
        .filter(({ provider }) => provider === name || provider === 'operator')
        .map(({ dataset }) => dataset);
      const ofTso = NEEDED_OF_A_TSO.filter((either) => !either.some((dataset) => given.includes(dataset))).map(
        ([dataset]) => dataset,
      );
      return { name, submitted, missing: name === 'operator' ? (lacksGrid ? ['grid'] : []) : ofTso };
    });
  }

  /** What the caller may send, and by when. */
  async dueOf(principal: Principal, delivery: DeliveryState): Promise<DueInput[]> {
    const { database, clock } = this.context;
    const { definition, timeframe, byHand } = delivery;
    const provider = providerOf(definition, principal);
    const own = (await inputsOf(database.manager, delivery)).filter((input) => input.provider === provider);
    const missing = (await this.providersOf(delivery)).find(({ name }) => name === provider)?.missing ?? [];
    const offered = DATASETS.filter((dataset) => mayProvide(principal.role, dataset) && belongsTo(dataset, timeframe));
    return offered.map((dataset) => {
      const dueBy = dueStageOf(dataset, principal.role, definition, timeframe);
      return {
        dataset,
        dueBy: dueBy && lastStageOf(timeframe, dueBy),
        deadline: (dueBy && !byHand && endOf(definition, delivery, lastStageOf(timeframe, dueBy))) || null,
        isOpen: !dueBy || !latenessOf(definition, delivery, dueBy, clock.now()),
        isMissing: missing.includes(dataset.name),
        latest: own.find((input) => input.dataset === dataset.name) ?? null,
      };
    });
  }
}
