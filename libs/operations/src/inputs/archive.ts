import { DeliveryEntity, Refusal, SubmissionEntity } from '@tieline/platform';
import type { DeliveryKey, Principal, ServiceContext } from '@tieline/platform';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { LessThan } from 'typeorm';
import { keyOf } from '../deliveries/gates';
import { providerOf, regionFor } from '../regions/regions';
import { contentOf } from '../threads/threads';
import type { Threads } from '../threads/threads';
import { acknowledgementOf } from './acknowledgement';
import { datasetNamed } from './datasets';
import { inputsOf } from './latest';

export interface SubmissionFilter {
  readonly dataset?: string | null;
  readonly provider?: string | null;
  readonly first: number;
  readonly before?: number | null;
}

/** What has been submitted. A TSO finds only its own. */
export class Archive {
  constructor(
    private readonly context: ServiceContext,
    private readonly threads: Threads,
  ) {}

  /** The provider that the caller is bound to, if any. */
  private async boundTo(principal: Principal, code: string): Promise<string | undefined> {
    const region = await regionFor(this.context.database.manager, principal, code);
    return principal.role === 'tso' ? providerOf(region, principal) : undefined;
  }

  async visible(principal: Principal, region: string, all: readonly SubmissionEntity[]): Promise<SubmissionEntity[]> {
    const own = await this.boundTo(principal, region);
    return all.filter(({ provider }) => provider === (own ?? provider));
  }

  /** Every version and every refusal, the latest first. */
  async list(
    principal: Principal,
    key: DeliveryKey,
    { dataset, provider, first, before }: SubmissionFilter,
  ): Promise<SubmissionEntity[]> {
    const own = await this.boundTo(principal, key.region);
    if (own && provider && provider !== own) throw new Refusal('FORBIDDEN', `${own} may only read its own submissions`);
    const from = own ?? provider;
    const where = {
      ...keyOf(key),
      ...(dataset && { dataset: datasetNamed(dataset).name }),
      ...(from && { provider: from }),
      ...(before && { id: LessThan(before) }),
    };
    return this.context.database.manager.find(SubmissionEntity, { where, order: { id: 'DESC' }, take: first });
  }

  private async find(principal: Principal, id: number): Promise<SubmissionEntity> {
    const found = await this.context.database.manager.findBy(SubmissionEntity, { id });
    const [submission] = found.length > 0 ? await this.visible(principal, found[0].region, found) : [];
    if (!submission) throw new Refusal('NOT_FOUND', `there is no submission ${id} that you may read`);
    return submission;
  }

  /** A file byte for byte as it was sent. */
  async file(principal: Principal, id: number): Promise<{ fileName: string; content: Buffer }> {
    const { fileName } = await this.find(principal, id);
    return { fileName, content: await promisify(gunzip)(await contentOf(this.context, id)) };
  }

  async acknowledgement(principal: Principal, id: number): Promise<string> {
    return acknowledgementOf(await this.find(principal, id));
  }

  async bidCurves(principal: Principal, region: string, day: string, mtu: string) {
    const { manager } = this.context.database;
    const key = { region: (await regionFor(manager, principal, region)).code, day, timeframe: 'day-ahead' as const };
    const forecastRunId = (await manager.findOneBy(DeliveryEntity, key))?.results.forecast;
    return this.threads.run('bidCurves', { inputs: await inputsOf(manager, key), forecastRunId, mtu });
  }
}
