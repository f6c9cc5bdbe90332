import type { Mtu } from '@tieline/market';
import { CalculationEntity, Refusal } from '@tieline/platform';
import type { DeliveryKey, Principal, ServiceContext } from '@tieline/platform';
import { LAWFUL_REASONS } from '@tieline/processes';
import { sourcesOf } from '../calculations/recipe';
import { sourcesFor, submissionsFor } from '../calculations/request';
import { keyOf } from '../deliveries/gates';
import type { Overview } from '../deliveries/overview';
import { contextOf } from '../inputs/latest';
import { uploadOfRows } from '../inputs/submissions';
import { COURSES } from '../regions/definition';
import { findRegionTso, providerOf } from '../regions/regions';
import type { Input } from '../threads/stored';
import type { Threads } from '../threads/threads';

/** Of one provider at a time, so that none keeps the others waiting. */
const MOST_PREVIEWS = 4;

/** A provider's validation of a delivery: what it has sent, and what another would do. */
export class Validations {
  private readonly underWay = new Map<string, number>();

  constructor(
    private readonly context: ServiceContext,
    private readonly overview: Overview,
    private readonly forRequests: Threads,
    private readonly forPreviews: Threads,
  ) {}

  private async termsOf(principal: Principal, key: DeliveryKey) {
    const { definition: region, calculations } = await this.overview.find(principal, key);
    const process = COURSES[key.timeframe].process(region.approach);
    const ofDayAhead = principal.role === 'operator' ? 'cva' : 'iva';
    const kind: keyof typeof LAWFUL_REASONS =
      process === 'ntc' ? 'see' : process === 'balancing' ? process : process === 'intraday' ? 'fav' : ofDayAhead;
    const isOfBorders = kind === 'see' || kind === 'balancing';
    const [provider, dataset] = [providerOf(region, principal), isOfBorders ? 'border-validation' : 'validation'];
    const isOwn = (input: Input) => input.provider === provider && input.dataset === dataset;
    return { region, process, kind, isOfBorders, provider, dataset, isOwn, calculationId: calculations[process] };
  }

  async own(principal: Principal, key: DeliveryKey) {
    const { kind, isOfBorders, provider, dataset, isOwn } = await this.termsOf(principal, key);
    const inputs = await contextOf(this.context.database.manager, key);
    const own = inputs.find(isOwn);
    return {
      ...LAWFUL_REASONS[kind],
      provider,
      dataset,
      kind: isOfBorders ? null : kind,
      latest: own ?? null,
      rows: own ? await this.forRequests.run('validationRows', { own, inputs }) : [],
    };
  }

  /** It stores nothing, and no gate holds for it. */
  async preview(principal: Principal, key: DeliveryKey, rows: readonly unknown[], mtu: Mtu) {
    const { manager } = this.context.database;
    const { region, process, provider, dataset, isOwn, calculationId } = await this.termsOf(principal, key);
    const current = calculationId ? await manager.findOneBy(CalculationEntity, { id: calculationId }) : null;
    const request = { ...keyOf(key), process, firstDay: null, fallback: current?.fallback ?? null };
    const sources = await sourcesOf(this.context, await sourcesFor(manager, request, null));
    const inputs = (await submissionsFor(manager, request, null)).filter((input) => !isOwn(input));
    const candidate = {
      ...keyOf(key),
      ...uploadOfRows(dataset, rows),
      region,
      provider,
      dataset,
      tso: findRegionTso(region, provider),
      others: (await contextOf(manager, key)).filter((input) => !isOwn(input)),
    };
    const count = (more: number) => this.underWay.set(provider, (this.underWay.get(provider) ?? 0) + more);
    if (this.underWay.get(provider) === MOST_PREVIEWS)
      throw new Refusal('RATE_LIMITED', `${provider} has ${MOST_PREVIEWS} previews under way; wait for one to end`);
    count(1);
    return this.forPreviews
      .run('previewValidation', { candidate, recipe: { ...request, region, inputs, sources }, mtu })
      .finally(() => count(-1));
  }
}
