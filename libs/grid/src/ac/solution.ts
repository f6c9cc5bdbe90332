import { RADIANS_PER_DEGREE } from '../network';
import type { Network } from '../network';
import { branchTerms } from './admittance';
import type { NodeVoltages } from './starts';
import type { AcFlow, AcSolution } from './types';

const TERMS = new Float64Array(8);

/** The flows into a branch with an impedance, both of whose ends have a voltage. */
export function flowsThrough(network: Network, branch: number, { vPu, angleDeg }: NodeVoltages): [AcFlow, AcFlow] {
  const { from, to } = network.branches[branch];
  const terms = branchTerms(network.branches[branch], TERMS);
  const across = (angleDeg[from] - angleDeg[to]) * RADIANS_PER_DEGREE;
  const [cos, sin] = [vPu[from] * vPu[to] * Math.cos(across), vPu[from] * vPu[to] * Math.sin(across)];
  const into = (v: number, own: number, far: number, lead: number) => ({
    pMw: network.baseMva * (v * v * terms[own] + terms[far] * cos + terms[far + 1] * lead),
    qMvar: network.baseMva * (-v * v * terms[own + 1] + terms[far] * lead - terms[far + 1] * cos),
    vPu: v,
  });
  return [into(vPu[from], 0, 2, sin), into(vPu[to], 6, 4, -sin)];
}

/** The flows from first to second node on the closed couplers. */
export interface CouplerFlows {
  readonly placeOf: ReadonlyMap<number, number>;
  readonly pMw: Float64Array;
  readonly qMvar: Float64Array;
}

export interface SolvedState {
  readonly iterations: number;
  readonly vPu: Float64Array;
  readonly angleDeg: Float64Array;
  readonly opened: ReadonlySet<number>;
  readonly couplers: CouplerFlows | undefined;
  /** The voltages before any reactive limit was applied, if one was. */
  readonly unlimited: NodeVoltages | undefined;
}

/** Holds voltages, and works out a branch's flows when asked. */
export class Solution implements AcSolution {
  readonly converged = true;
  readonly iterations: number;
  readonly vPu: Float64Array;
  readonly angleDeg: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly state: SolvedState,
  ) {
    this.iterations = state.iterations;
    this.vPu = state.vPu;
    this.angleDeg = state.angleDeg;
  }

  /** Every solve begins with no generator at a limit, so the best start is the state from before the limits. */
  static startFrom(solution: AcSolution): NodeVoltages {
    return (solution instanceof Solution ? solution.state.unlimited : undefined) ?? solution;
  }

  flows(branch: number): readonly [AcFlow, AcFlow] {
    const { opened, couplers } = this.state;
    const { from, to, closed } = this.network.branches[branch];
    const at = (node: number, pMw: number, qMvar: number) => ({ pMw, qMvar, vPu: this.vPu[node] || 1 });
    if (!closed || opened.has(branch) || Number.isNaN(this.vPu[from])) return [at(from, 0, 0), at(to, 0, 0)];
    const place = couplers?.placeOf.get(branch);
    if (!couplers || place === undefined) return flowsThrough(this.network, branch, this);
    const [pMw, qMvar] = [couplers.pMw[place], couplers.qMvar[place]];
    return [at(from, pMw, qMvar), at(to, -pMw, -qMvar)];
  }
}
