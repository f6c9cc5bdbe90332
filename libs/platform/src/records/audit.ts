import type { EntityManager } from 'typeorm';
import type { Principal } from '../access/principal';
import { AuditEntryEntity } from './entities';

/** Call it in the transaction of the action itself, so that neither stands without the other. */
export async function audit(
  manager: EntityManager,
  at: Date,
  { subject, role, tso }: Principal,
  action: string,
  detail: object,
): Promise<void> {
  await manager.insert(AuditEntryEntity, { at, subject, role, tso: tso ?? null, action, detail });
}
