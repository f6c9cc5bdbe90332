import { Inject } from '@nestjs/common';
import { Field, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Arg, JsonScalar, pageSize, RoleEnum } from '@tieline/operations';
import { Allow, AuditEntryEntity, Caller, Refusal, ServiceContext } from '@tieline/platform';
import type { Session } from '@tieline/platform';
import { LessThan } from 'typeorm';

const MOST_ENTRIES = 1000;

@ObjectType('AuditEntry', { description: 'Who did what. The database refuses to change or delete one.' })
class AuditEntryType {
  @Field(() => Int) id!: number;
  @Field(() => Date) at!: Date;
  @Field(() => String, { description: "The token's subject, or `timetable`." }) subject!: string;
  @Field(() => RoleEnum) role!: string;
  @Field(() => String, { nullable: true }) tso!: string | null;
  @Field(() => String) action!: string;
  @Field(() => JsonScalar) detail!: object;
}

@Resolver()
export class AuditResolver {
  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {}

  @Allow('operator', 'regulator')
  @Query(() => [AuditEntryType], { description: 'The latest first.' })
  auditLog(
    @Caller() caller: Session,
    @Arg('first', Int, { defaultValue: 200, description: `Up to ${MOST_ENTRIES}.` }) first: number,
    @Arg('before', Int, { nullable: true, description: 'Only entries with a lower id.' }) before?: number | null,
    @Arg('subject', String, { nullable: true }) subject?: string | null,
    @Arg('action', String, { nullable: true }) action?: string | null,
  ) {
    if (caller.regions) throw new Refusal('FORBIDDEN', 'the audit log is of all regions, and this token is for some');
    const where = { ...(before && { id: LessThan(before) }), ...(subject && { subject }), ...(action && { action }) };
    return this.context.database.manager.find(AuditEntryEntity, {
      where,
      order: { id: 'DESC' },
      take: pageSize(first, MOST_ENTRIES),
    });
  }
}
