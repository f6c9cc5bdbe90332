import type { FlowBasedDomain, ParametersBeforeNominations } from '@tieline/capacity';
import { findHub, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { externalConstraintsTable, ntcTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { externalConstraintId } from '../inputs/external-constraints';

/**
 * The domain for the fallback ATCs. A global constraint gives up the capacity that `ntc` offers on its zone's borders
 * out of the region, in place of the reference exchanges (Core day-ahead methodology, Art. 23(3)(c)).
 */
export function adjustedForOfferedCapacity(
  study: Study,
  mtu: Mtu,
  { rows }: ParametersBeforeNominations,
  domain: FlowBasedDomain,
): FlowBasedDomain {
  const ram = domain.ram.slice();
  for (const constraint of study.rows(externalConstraintsTable, mtu).filter(({ scope }) => scope === 'global')) {
    const { zone, direction, at } = constraint;
    const [own, other] = direction === 'export' ? (['from', 'to'] as const) : (['to', 'from'] as const);
    const offers = study
      .rows(ntcTable, mtu)
      .filter((row) => row[own] === zone && findHub(domain.region, row[other]) < 0);
    const row = rows.findLast(({ id }) => id === externalConstraintId(constraint));
    if (offers.length === 0 || !row) continue;
    ram[domain.ids.lastIndexOf(row.id)] += row.fcore - sumOf(offers, ({ mw }) => mw ?? Infinity);
    study.warn(
      `the domain holds ${row.id} at the reference exchanges, so trade on the NTCs of ${zone} can exceed it`,
      at,
    );
  }
  return { ...domain, ram };
}
