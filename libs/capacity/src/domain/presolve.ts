import { range } from '@tieline/market';
import { BalancedSpace } from './balanced-space';
import { ptdfRow } from './domain';
import type { FlowBasedDomain } from './domain';

/** Far below the 0.03 MW by which real rows matter, and far above rounding. */
const TOLERANCE_MW = 1e-5;

/** An upper bound on a row's flow from the hubs' limits alone. Net positions sum to zero, so any constant may be taken off the PTDFs. */
function flowBound(ptdf: Float64Array, limits: readonly { min: number; max: number }[]): number {
  const median = ptdf.slice().sort()[ptdf.length >> 1];
  let bound = 0;
  ptdf.forEach((factor, hub) => {
    if (factor !== median) bound += (factor - median) * (factor > median ? limits[hub].max : limits[hub].min);
  });
  return bound;
}

/**
 * The rows without which the domain would be larger (Core day-ahead methodology, Art. 21(1)). Of identical rows the
 * first is kept.
 */
export function presolve(domain: FlowBasedDomain): number[] {
  const space = new BalancedSpace(domain);
  const limits = space.limits();
  const keepIf = (row: number, keep: boolean) => (space.polyhedron.setInForce(row, keep), keep);
  const reaches = (row: number, flow: number) => space.highest(space.direction(ptdfRow(domain, row)), flow) >= flow;

  const touching = range(domain.ram.length)
    .filter((row) => keepIf(row, flowBound(ptdfRow(domain, row), limits) >= domain.ram[row] - TOLERANCE_MW))
    .filter((row) => keepIf(row, reaches(row, domain.ram[row] - TOLERANCE_MW)));
  // From the last to the first, so that a later twin goes while the earlier one still stands.
  return touching
    .reverse()
    .filter((row) => {
      space.polyhedron.setInForce(row, false);
      return keepIf(row, reaches(row, domain.ram[row] + TOLERANCE_MW));
    })
    .reverse();
}
