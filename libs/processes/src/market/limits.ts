import { firstNtcBorder } from '@tieline/allocation';
import type { Limit, MarketCapacity } from '@tieline/allocation';
import { range, reverseOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { allocationLimitsTable, cellError, rampLimitsTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { borderOfRow } from '../inputs/border-rows';

/** HCZCA methodology, Art. 17(1)(a) and (c). */
const DEFAULT_LIMITS = [10, 12, 14, 16, 18, 20];
/** Art. 17(1)(b). */
export const DEFAULT_MAX_LIMIT = 20;

function limitOf(study: Study, row: Row<typeof allocationLimitsTable>): Limit {
  const { limitPercent, basis } = row;
  const { process, maxLimitPercent: general } = study.settings.allocation;
  const maxLimitPercent = row.maxLimitPercent ?? Math.max(limitPercent, process === 'market-based' ? general : 0);
  if (basis === 'default' && !DEFAULT_LIMITS.includes(limitPercent)) {
    throw cellError(
      row,
      'limitPercent',
      `a default limit is one of ${DEFAULT_LIMITS.join(', ')} (HCZCA methodology, Art. 17(1)(c))`,
    );
  }
  if (basis === 'default' && (row.maxLimitPercent ?? 0) > DEFAULT_MAX_LIMIT) {
    const reason = `a default limit rises to ${DEFAULT_MAX_LIMIT} % at most (HCZCA methodology, Art. 17(1)(b))`;
    throw cellError(row, 'maxLimitPercent', reason);
  }
  if (maxLimitPercent < limitPercent)
    throw cellError(row, 'maxLimitPercent', `${maxLimitPercent} is below limitPercent`);
  return { limitPercent, maxLimitPercent };
}

/** A domain has one limit for all its rows, and an NTC border one for each direction (Art. 17(2)). */
export function allocationLimitsOf(study: Study, mtu: Mtu, capacity: MarketCapacity): Map<number | null, Limit> {
  const limits = new Map<number | null, Limit>();
  const generalFirst = study
    .rows(allocationLimitsTable, mtu)
    .sort((a, b) => Number(a.from !== null) - Number(b.from !== null));
  for (const row of generalFirst) {
    const { from, to, at } = row;
    if ((from === null) !== (to === null)) throw cellError(row, 'to', 'a border needs both zones');
    const border = from === null || to === null ? null : borderOfRow(capacity.region, { from, to, at });
    if (border !== null && border < firstNtcBorder(capacity)) {
      throw cellError(row, 'to', 'a flow-based region has one limit for all borders (HCZCA methodology, Art. 17(2))');
    }
    for (const own of border === null ? [null, ...range(capacity.region.borders.length)] : [border])
      limits.set(own, limitOf(study, row));
  }
  return limits;
}

export function rampsOf(study: Study, mtu: Mtu, capacity: MarketCapacity): Map<number, number> {
  const given = study.rows(rampLimitsTable, mtu).map((row) => {
    const border = borderOfRow(capacity.region, row);
    if (border >= firstNtcBorder(capacity) || capacity.region.borders[border].link) return [border, row.mw] as const;
    throw cellError(row, 'to', 'an AC border of a flow-based region has no exchange of its own to limit');
  });
  const ramps = new Map([...given.map(([border, mw]) => [reverseOf(border), mw] as const), ...given]);
  return new Map([...ramps].sort(([a], [b]) => a - b));
}
