import { range } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { BalancedSpace } from './balanced-space';
import { ptdfRow } from './domain';
import type { FlowBasedDomain } from './domain';

/** Far below the 0.03 MW by which real rows matter, and far above rounding. */
const TOLERANCE_MW = 1e-5;
const REMEMBERED_ROWS = 6;

/**
 * Upper bounds on flows without a search. One element's CNECs stand together and have much the same PTDFs, so a row's
 * flow is at most that of a recent row, scaled, plus the most that their difference can carry within the hubs' limits.
 */
class FlowBounds {
  private readonly recent: { ptdf: Float64Array; highest: number }[] = [];
  private readonly difference: Float64Array;

  constructor(private readonly limits: readonly { min: number; max: number }[]) {
    this.difference = new Float64Array(limits.length);
  }

  /** Net positions sum to zero, so a constant may be taken off the PTDFs: the median leaves the least. */
  static centred(ptdf: Float64Array): Float64Array {
    const median = ptdf.slice().sort()[ptdf.length >> 1];
    return ptdf.map((factor) => factor - median);
  }

  remember(ptdf: Float64Array, highest: number): void {
    if (Number.isFinite(highest)) this.recent.unshift({ ptdf, highest });
    this.recent.splice(REMEMBERED_ROWS);
  }

  staysBelow(ptdf: Float64Array, flow: number): boolean {
    return this.withinLimits(ptdf) < flow || this.recent.some((known) => this.beside(ptdf, known) < flow);
  }

  private beside(ptdf: Float64Array, known: { ptdf: Float64Array; highest: number }): number {
    const scale = dotAt(ptdf, 0, known.ptdf) / dotAt(known.ptdf, 0, known.ptdf);
    if (!(scale > 0)) return Infinity;
    for (let hub = 0; hub < ptdf.length; hub++) this.difference[hub] = ptdf[hub] - scale * known.ptdf[hub];
    return scale * known.highest + this.withinLimits(this.difference);
  }

  private withinLimits(ptdf: Float64Array): number {
    let bound = 0;
    for (let hub = 0; hub < ptdf.length; hub++) {
      if (ptdf[hub] !== 0) bound += ptdf[hub] * (ptdf[hub] > 0 ? this.limits[hub].max : this.limits[hub].min);
    }
    return bound;
  }
}

/**
 * The rows without which the domain would be larger (Core day-ahead methodology, Art. 21(1)). Of identical rows the
 * first is kept.
 */
export function presolve(domain: FlowBasedDomain): number[] {
  const space = new BalancedSpace(domain);
  const bounds = new FlowBounds(space.limits());
  const touching = range(domain.ram.length).filter((row) => {
    const ptdf = FlowBounds.centred(ptdfRow(domain, row));
    const nearRam = domain.ram[row] - TOLERANCE_MW;
    let touches = !bounds.staysBelow(ptdf, nearRam);
    if (touches) {
      const highest = space.highest(space.direction(ptdf), nearRam);
      bounds.remember(ptdf, highest);
      touches = highest >= nearRam;
    }
    space.polyhedron.setInForce(row, touches);
    return touches;
  });
  // From the last to the first, so that a later twin goes while the earlier one still stands.
  return touching
    .reverse()
    .filter((row) => {
      const aboveRam = domain.ram[row] + TOLERANCE_MW;
      space.polyhedron.setInForce(row, false);
      const matters = space.highest(space.direction(ptdfRow(domain, row)), aboveRam) >= aboveRam;
      space.polyhedron.setInForce(row, matters);
      return matters;
    })
    .reverse();
}
