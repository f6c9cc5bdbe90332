import { didYouMean, looseName } from '@tieline/market';
import { audit, mayEnter, Refusal, RegionEntity } from '@tieline/platform';
import type { Principal, ServiceContext } from '@tieline/platform';
import type { EntityManager } from 'typeorm';
import { BUILT_IN_REGIONS } from './built-in';
import { readRegionDefinition } from './definition';
import type { RegionDefinition } from './definition';

/** The built-in regions, and those that an operator has defined or changed. */
export async function listRegions(manager: EntityManager): Promise<RegionDefinition[]> {
  const stored = (await manager.find(RegionEntity, { order: { code: 'ASC' } })).map(({ definition }) =>
    readRegionDefinition(definition),
  );
  return [...new Map([...BUILT_IN_REGIONS, ...stored].map((region) => [region.code, region])).values()];
}

export async function regionOf(manager: EntityManager, code: string): Promise<RegionDefinition> {
  const regions = await listRegions(manager);
  const region = regions.find((own) => own.code === code);
  if (region) return region;
  throw new Refusal(
    'NOT_FOUND',
    `there is no region "${code}"${didYouMean(
      code,
      regions.map((own) => own.code),
    )}`,
  );
}

export function findRegionTso({ tsos }: RegionDefinition, name: string): RegionDefinition['tsos'][number] | undefined {
  return tsos.find((tso) => looseName(tso.name) === looseName(name));
}

/** Who a principal's submissions are from. */
export function providerOf(region: RegionDefinition, { role, tso }: Principal): string {
  return role === 'tso' ? (findRegionTso(region, tso ?? '')?.name ?? '') : role;
}

/** The region, if the caller has any business there: a TSO only in its own. */
export async function regionFor(manager: EntityManager, principal: Principal, code: string): Promise<RegionDefinition> {
  if (!mayEnter(principal, code))
    throw new Refusal('FORBIDDEN', `this token is for ${principal.regions?.join(', ')} only`);
  const region = await regionOf(manager, code);
  if (principal.role !== 'tso' || findRegionTso(region, principal.tso ?? '')) return region;
  throw new Refusal('FORBIDDEN', `${principal.tso} is no TSO of ${region.name}`);
}

export function defineRegion(
  { database, clock }: ServiceContext,
  principal: Principal,
  given: unknown,
): Promise<RegionDefinition> {
  if (principal.regions) throw new Refusal('FORBIDDEN', 'a token for some regions may not define one');
  const definition = readRegionDefinition(given);
  return database.manager.transaction(async (manager) => {
    await manager.upsert(RegionEntity, { code: definition.code, definition }, ['code']);
    await manager.query('UPDATE delivery SET wakes_at = $1 WHERE region = $2 AND wakes_at IS NOT NULL', [
      clock.now(),
      definition.code,
    ]);
    await audit(manager, clock.now(), principal, 'define-region', definition);
    return definition;
  });
}
