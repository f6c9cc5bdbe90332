export interface GridNode {
  readonly id: string;
  readonly name: string | null;
  /** Null for a border point, which lies in no zone. */
  readonly zone: string | null;
  /** The nominal voltage, or 0 if the file gives none. */
  readonly nominalKv: number;
  readonly kind: 'pq' | 'pv' | 'slack';
  readonly generationMw: number;
  readonly generationMvar: number;
  readonly minMw: number;
  readonly maxMw: number;
  readonly minMvar: number;
  readonly maxMvar: number;
  readonly loadMw: number;
  readonly loadMvar: number;
  /** Drawn, and injected, at nominal voltage. */
  readonly shuntMw: number;
  readonly shuntMvar: number;
  /** The set-point of a PV or slack node, else the file's last solution. */
  readonly voltagePu: number;
  readonly angleDeg: number;
}

/** An ideal transformer `ratio * exp(j * shift) : 1` at `from`, then a pi section, in per unit of `baseMva`. */
export interface BranchParameters {
  readonly r: number;
  readonly x: number;
  readonly g: number;
  readonly b: number;
  readonly ratio: number;
  readonly shiftDeg: number;
}

/** The taps of a phase shifter, from the lowest up. */
export interface PhaseTaps {
  readonly lowest: number;
  readonly current: number;
  readonly steps: readonly BranchParameters[];
}

export interface Branch extends BranchParameters {
  readonly id: string;
  readonly name: string | null;
  /** Places in `Network.nodes`. */
  readonly from: number;
  readonly to: number;
  /** A coupler has no impedance: closed, it makes one bus of its two nodes. */
  readonly kind: 'line' | 'transformer' | 'coupler';
  readonly closed: boolean;
  readonly phaseTaps?: PhaseTaps;
  /** The permanent rating at nominal voltage, or null if there is none. */
  readonly ratingMva: number | null;
}

export interface Network {
  /** The file that it came from, for messages. */
  readonly source: string;
  readonly baseMva: number;
  readonly nodes: readonly GridNode[];
  readonly branches: readonly Branch[];
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** In DC, shunt conductance is load. */
export function dcLoadOf(node: GridNode): number {
  return node.loadMw + node.shuntMw;
}

export function injectionOf(node: GridNode): number {
  return node.generationMw - dcLoadOf(node);
}

export function withOpenBranches(network: Network, open: Iterable<number>): Network {
  const branches = [...network.branches];
  for (const branch of open) branches[branch] = { ...branches[branch], closed: false };
  return { ...network, branches };
}
