import { PRODUCTS, sumOf, unique, zoneCode } from '@tieline/market';
import { exchangesTable, procurementLimitsTable, sharingTable } from '@tieline/tables';
import type { Outcome } from './outcome';
import { borderName, localLackOf, nameOf } from './reserve-positions';
import type { Position, Positions } from './reserve-positions';

/** The results do not list substitutes, so what a product lacks is asked of the better one (HCZCA methodology, Art. 6(3)). */
function checkCover({ found }: Outcome, positions: Positions, own: readonly Readonly<Position>[]): void {
  const asked = new Map<string, number>();
  const worstFirst = [...own].sort((a, b) => PRODUCTS.indexOf(b.product) - PRODUCTS.indexOf(a.product));
  for (const position of worstFirst) {
    const { zone, direction, demand, procured, imported, sharedIn, shortage } = position;
    const name = nameOf(zone, position);
    const cover = procured + imported + sharedIn;
    const need = (demand?.mw ?? 0) + (asked.get(name) ?? 0);
    const better = demand?.substitute && nameOf(zone, { product: demand.substitute, direction });
    // What a shortage has beyond the demand is of the local minimum, and covers nothing.
    const covered = cover + Math.min(shortage, demand?.mw ?? 0);
    const substituted = better && positions.has(better) ? Math.min(demand.mw, Math.max(0, need - covered)) : 0;
    if (better) asked.set(better, (asked.get(better) ?? 0) + substituted);
    found.atLeast('reserve-balance', name, 'cover and shortage, against demand', covered + substituted, need);
    const lack = Math.max(0, need - cover) + localLackOf(position);
    found.atMost('reserve-balance', name, 'the shortage, against what is lacking', shortage, lack);
    found.atLeast('procurement-limit', name, 'own bids and shortage', procured + shortage, demand?.minLocalMw ?? 0);
    found.atMost('procurement-limit', name, 'own bids', procured, demand?.maxLocalMw ?? Infinity);
  }
}

function checkSharing({ study, results, mtu, found }: Outcome, positions: Positions): void {
  const agreed = new Map(study.rows(sharingTable, mtu).map((row) => [nameOf(borderName(row), row), row.mw]));
  for (const row of results.rows(exchangesTable, mtu).filter(({ sharedMw }) => sharedMw > 0)) {
    const name = nameOf(borderName(row), row);
    const { procured = 0, imported = 0 } = positions.get(nameOf(row.from, row)) ?? {};
    found.atMost('sharing', name, 'shared, against the agreement', row.sharedMw, agreed.get(name) ?? 0);
    found.atMost('sharing', name, `shared, against what ${row.from} holds`, row.sharedMw, procured + imported);
  }
}

/** HCZCA methodology, Art. 10(2) and 17(3). Returns the positions that stand for the shortage of a set. */
function checkSets({ study, mtu, found }: Outcome, positions: Positions): Readonly<Position>[] {
  return study.rows(procurementLimitsTable, mtu).flatMap((row) => {
    const name = nameOf(row.id, row);
    const zones = unique(row.zones.split('+').map((zone) => zoneCode(zone.trim())));
    const procured = sumOf(zones, (zone) => positions.get(nameOf(zone, row))?.procured ?? 0);
    // Read from a file, the set's name has passed for a zone's.
    const own = positions.get(name) ?? positions.get(nameOf(zoneCode(row.id), row));
    const lack = Math.max(0, (row.minMw ?? 0) - procured);
    found.atMost('procurement-limit', name, 'the bids of the set', procured, row.maxMw ?? Infinity);
    found.equal('procurement-limit', name, 'the shortage of the set', own?.shortage ?? 0, lack);
    return own ?? [];
  });
}

/** Returns the positions of the zones alone. */
export function checkReserveBalances(outcome: Outcome, positions: Positions): Readonly<Position>[] {
  const ofSets = checkSets(outcome, positions);
  const ofZones = [...positions.values()].filter((position) => !ofSets.includes(position));
  checkCover(outcome, positions, ofZones);
  checkSharing(outcome, positions);
  return ofZones;
}
