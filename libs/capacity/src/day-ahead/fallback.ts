import type { BorderValues, Region } from '@tieline/market';
import type { ParametersBeforeNominations } from './before-nominations';
import { constrainingRows } from './final-parameters';

/** Spanning bridges a gap that is strictly shorter than this (Core day-ahead methodology, Art. 22(a)). */
export const SPANNING_BELOW_MINUTES = 180;

export function isSameRegion(a: Region, b: Region): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/**
 * Art. 22(a): the constraints of the MTUs before and after a gap together, and on each border the lower LTA. Their
 * RAMs stand at zero net positions already. `sources` gives each row's place in its own MTU.
 */
export function spanned(previous: ParametersBeforeNominations, next: ParametersBeforeNominations) {
  const sides = [previous, next].map((side, which) => {
    const { places, domain } = constrainingRows(side);
    const rows = places.map((place) => ({
      ...side.rows[place],
      id: `${side.rows[place].id} (${which === 0 ? 'before' : 'after'})`,
    }));
    return { places, rows, ptdf: domain.ptdf };
  });
  const ptdf = new Float64Array(sides[0].ptdf.length + sides[1].ptdf.length);
  ptdf.set(sides[0].ptdf);
  ptdf.set(sides[1].ptdf, sides[0].ptdf.length);
  const lta = previous.lta.map((mw, border) => Math.min(mw, next.lta[border]));
  const parameters: ParametersBeforeNominations = {
    region: previous.region,
    ptdf,
    rows: sides.flatMap(({ rows }) => rows),
    lta,
  };
  return { parameters, sources: sides.map(({ places }) => places) };
}

/**
 * Art. 22(b): the LTA and the smaller of the two sides' adjustments, where a side that gives none adds nothing. On the
 * border of an external hub the one TSO's adjustment holds.
 */
export function defaultCapacities(
  region: Region,
  lta: BorderValues,
  adjustments: readonly (readonly number[])[],
): BorderValues {
  return lta.map((mw, border) => {
    const { source, sink } = region.borders[border];
    const sides = [source, sink].filter((hub) => region.hubs[hub].kind === 'bidding').length;
    const given = adjustments[border];
    return Math.max(0, mw + Math.min(...given, given.length < Math.max(sides, 1) ? 0 : Infinity));
  });
}
