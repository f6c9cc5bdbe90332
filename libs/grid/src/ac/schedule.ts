import type { GridNode } from '../network';
import type { Scenario } from './scenario';

/** What is asked of each bus, in per unit. */
export interface Schedule {
  /** -1 for a dead bus. */
  readonly islandOf: Int32Array;
  /** For each island, the bus whose angle is fixed. */
  readonly references: readonly number[];
  readonly p: Float64Array;
  /** Without the generators that hold the voltage. */
  readonly q: Float64Array;
  readonly shares: Float64Array;
  /** The voltage that is held, or 0 if it is free. */
  readonly setPoint: Float64Array;
  /** The range of the generators that hold it. */
  readonly minQ: Float64Array;
  readonly maxQ: Float64Array;
}

/** A generator that passes its limit by less has not reached it. This is MATPOWER's figure. */
export const LIMIT_TOLERANCE_MVAR = 5e-6;

/** The Mvar that a node injects whatever its voltage. */
export function fixedMvarOf({ kind, generationMvar, loadMvar }: GridNode): number {
  return (kind === 'pq' ? generationMvar : 0) - loadMvar;
}

/** Of nodes that couplers merge, the slack node sets the voltage, else the first that has a set-point. */
export function scheduleOf(scenario: Scenario, busOf: Int32Array, busCount: number, baseMva: number): Schedule {
  const { nodes, islands, shiftMw } = scenario;
  const islandOf = new Int32Array(busCount).fill(-1);
  const [p, q, shares, setPoint, minQ, maxQ] = Array.from({ length: 6 }, () => new Float64Array(busCount));
  const hasSource = new Uint8Array(islands.length);
  for (let node = 0; node < nodes.length; node++) {
    if (scenario.islandOf[node] < 0) continue;
    const own = nodes[node];
    const bus = busOf[node];
    islandOf[bus] = scenario.islandOf[node];
    p[bus] += (own.generationMw - own.loadMw + shiftMw[node]) / baseMva;
    q[bus] += fixedMvarOf(own) / baseMva;
    shares[bus] += scenario.shares[node];
    if (own.kind === 'pq') continue;
    hasSource[islandOf[bus]] = 1;
    if (setPoint[bus] === 0) setPoint[bus] = own.voltagePu;
    minQ[bus] += own.kind === 'slack' ? -Infinity : own.minMvar / baseMva;
    maxQ[bus] += own.kind === 'slack' ? Infinity : own.maxMvar / baseMva;
  }
  islands.forEach(({ reference }, island) => {
    // Where no node holds a voltage, the reference stands in for a slack node.
    if (hasSource[island] && nodes[reference].kind !== 'slack') return;
    const bus = busOf[reference];
    [setPoint[bus], minQ[bus], maxQ[bus]] = [nodes[reference].voltagePu || 1, -Infinity, Infinity];
  });
  return { islandOf, references: islands.map(({ reference }) => busOf[reference]), p, q, shares, setPoint, minQ, maxQ };
}

/** Fixes every bus that has passed a reactive limit at that limit, and frees its voltage. False if none has. */
export function holdAtLimits({ q, setPoint, minQ, maxQ }: Schedule, powers: Float64Array, tolerance: number): boolean {
  let changed = false;
  for (let bus = 0; bus < q.length; bus++) {
    if (setPoint[bus] === 0) continue;
    const generated = powers[2 * bus + 1] - q[bus];
    if (generated <= maxQ[bus] + tolerance && generated >= minQ[bus] - tolerance) continue;
    q[bus] += generated > maxQ[bus] ? maxQ[bus] : minQ[bus];
    setPoint[bus] = 0;
    changed = true;
  }
  return changed;
}
