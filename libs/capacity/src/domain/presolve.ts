import { range } from '@tieline/market';
import { BalancedSpace } from './balanced-space';
import { ptdfRow } from './domain';
import type { FlowBasedDomain } from './domain';

/** Far below the 0.03 MW by which real rows matter, and far above rounding. */
const TOLERANCE_MW = 1e-5;

type Limits = readonly { readonly min: number; readonly max: number }[];

/**
 * For each row, the least and the most flow within the hubs' limits. Net positions sum to zero, so a constant may be
 * taken off the PTDFs: the median leaves the least.
 */
function flowRanges({ ptdf, ram }: FlowBasedDomain, limits: Limits) {
  const width = limits.length;
  const [least, most, sorted] = [ram.length, ram.length, width].map((length) => new Float64Array(length));
  for (let row = 0; row < ram.length; row++) {
    for (let hub = 0; hub < width; hub++) {
      const factor = ptdf[row * width + hub];
      let place = hub;
      for (; place > 0 && sorted[place - 1] > factor; place--) sorted[place] = sorted[place - 1];
      sorted[place] = factor;
    }
    for (let hub = 0; hub < width; hub++) {
      const factor = ptdf[row * width + hub] - sorted[width >> 1];
      if (factor === 0) continue;
      const { min, max } = limits[hub];
      least[row] += factor * (factor > 0 ? min : max);
      most[row] += factor * (factor > 0 ? max : min);
    }
  }
  return { least, most };
}

/**
 * The rows without which the domain would be larger (Core day-ahead methodology, Art. 21(1)). Of identical rows the
 * first is kept.
 */
export function presolve(domain: FlowBasedDomain): number[] {
  const { ram } = domain;
  const space = new BalancedSpace(domain);
  const { polyhedron } = space;
  const { least, most } = flowRanges(domain, space.limits());
  const candidates = range(ram.length).filter((row) => {
    const mayTouch = !(most[row] < ram[row] - TOLERANCE_MW);
    polyhedron.setInForce(row, mayTouch);
    polyhedron.setFloor(row, least[row] - 1);
    return mayTouch;
  });
  const witnesses = new Map<number, Float64Array | undefined>();
  const reaches = (row: number, flow: number) => {
    const maximum = polyhedron.maximiseNearby(space.direction(ptdfRow(domain, row)), flow);
    return maximum.empty || maximum.value >= flow;
  };
  // A row that has no twin proves that it matters right where its search ends.
  const touching = candidates.filter((row) => {
    const touches = reaches(row, ram[row] - TOLERANCE_MW);
    if (touches) witnesses.set(row, polyhedron.pointBeyond(row, 2 * TOLERANCE_MW));
    polyhedron.setInForce(row, touches);
    return touches;
  });
  // From the last to the first, so that a later twin goes while the earlier one still stands.
  return touching
    .reverse()
    .filter((row) => {
      const witness = witnesses.get(row);
      if (witness && polyhedron.holdsWithout(row, witness)) return true;
      polyhedron.setBound(row, ram[row] + 10 * TOLERANCE_MW);
      const matters = reaches(row, ram[row] + TOLERANCE_MW);
      polyhedron.setBound(row, ram[row]);
      polyhedron.setInForce(row, matters);
      return matters;
    })
    .reverse();
}
