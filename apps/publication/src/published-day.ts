import { Field, GraphQLISODateTime, Int, ObjectType } from '@nestjs/graphql';
import type { Mtu } from '@tieline/market';
import { DayScalar, MtuScalar } from '@tieline/platform';
import type { Run } from '@tieline/platform';

@ObjectType('PublishedDay', { description: 'A delivery day that has results.' })
export class PublishedDay {
  @Field(() => DayScalar, { description: 'The delivery day, which has 23, 24 or 25 hours.' })
  day!: string;

  @Field(() => [MtuScalar], { description: 'The market time units that have results, in order.' })
  mtus!: Mtu[];

  @Field(() => Int, { description: 'The length of a market time unit. Unit: minutes.' })
  mtuMinutes!: number;

  @Field(() => [String], { description: 'The bidding zones and virtual hubs that the results name.' })
  zones!: string[];

  @Field(() => String, { nullable: true, description: 'The title of the study.' })
  title!: string | null;

  @Field(() => Boolean, { description: 'True if the inputs are made up, and say nothing about a real grid or market.' })
  synthetic!: boolean;

  @Field(() => String, { description: 'The release of Tieline that calculated the results.' })
  productVersion!: string;

  @Field(() => GraphQLISODateTime, { description: 'When the results became public.' })
  publishedAt!: Date;
}

/** The public part of a run. Its inputs, settings and warnings may name bids, and stay inside. */
export function publishedDayOf(run: Run): PublishedDay {
  const { day, mtus, mtuMinutes, zones, title, synthetic, productVersion, storedAt } = run;
  return { day, mtus, mtuMinutes, zones, title, synthetic, productVersion, publishedAt: storedAt };
}
