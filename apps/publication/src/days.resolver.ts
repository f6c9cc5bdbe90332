import { Inject } from '@nestjs/common';
import { Query, Resolver } from '@nestjs/graphql';
import { Publication } from './publication';
import { PublishedDay } from './published-day';

@Resolver()
export class DaysResolver {
  constructor(@Inject(Publication) private readonly publication: Publication) {}

  @Query(() => [PublishedDay], { description: 'The delivery days that are published, from the earliest on.' })
  days(): Promise<PublishedDay[]> {
    return this.publication.days();
  }
}
