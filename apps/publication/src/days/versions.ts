import { Inject, Injectable } from '@nestjs/common';
import { ServiceContext } from '@tieline/platform';
import type { PublicationEntity } from '@tieline/platform';
import { Shelf } from '../shelf';
import type { PublishedVersion } from './day-types';

@Injectable()
export class Versions {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Shelf) private readonly shelf: Shelf,
  ) {}

  of(publication: PublicationEntity): PublishedVersion {
    const { region, day, timeframe, part, version, publishedAt, correction } = publication;
    const masked = async () => correction && (await this.shelf.open(publication)).mask.text(correction);
    const decision = () => this.decisionOn(publication);
    return {
      region,
      day,
      timeframe,
      part,
      version,
      publishedAt,
      get correction() {
        return masked();
      },
      get decidedAt() {
        return decision();
      },
    };
  }

  private async decisionOn({ runId, part, publishedAt }: PublicationEntity): Promise<Date> {
    const { id, endedAt } = await this.shelf.calculationOf(runId);
    const confirmations: { at: Date }[] =
      part === 'allocate'
        ? await this.context.database.manager.query(
            `SELECT at FROM audit_entry WHERE action = 'confirm-allocation' AND detail ->> 'calculationId' = $1 LIMIT 1`,
            [String(id)],
          )
        : [];
    return new Date(confirmations.at(0)?.at ?? endedAt ?? publishedAt);
  }
}
