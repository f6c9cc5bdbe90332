import { AcModel } from '@tieline/grid';
import type { AcOptions, AcRequest, AcSolution, Contingency, Network } from '@tieline/grid';
import { cached, groupBy } from '@tieline/market';
import { curativeStageOf } from '../cnec';
import type { Cnec } from '../cnec';

export interface NtcCnec extends Cnec {
  /** At each end, the MVA that its current limit amounts to at 1 pu. */
  readonly limitsMva: readonly [from: number, to: number];
}

/** The grid with the agreed remedial actions, which are applied as given (SEE balancing methodology, Art. 9(3)). */
export interface NtcCase {
  /** With the preventive actions. */
  readonly network: Network;
  /** By contingency id, with the curative actions too. */
  readonly curativeNetworks: ReadonlyMap<string, Network>;
  readonly options: AcOptions;
  readonly cnecs: readonly NtcCnec[];
}

/** The base case, or the grid after one contingency. */
export class GridState {
  /** Undefined if the load flow without any shift does not converge. */
  readonly unshifted: AcSolution | undefined;

  constructor(
    private readonly model: AcModel,
    readonly contingency: Contingency | undefined,
    readonly cnecs: readonly NtcCnec[],
    base: AcSolution,
  ) {
    this.unshifted = contingency ? this.solve([], base) : base;
  }

  solve(shifts: AcRequest['shifts'], start: AcSolution | undefined): AcSolution | undefined {
    const result = this.model.solve({ contingency: this.contingency, shifts, start });
    return result.converged ? result : undefined;
  }
}

/** The current over its limit, at the worse end. */
export function loadingOf(solution: AcSolution, { branch, limitsMva }: NtcCnec): number {
  const loadings = solution.flows(branch).map(({ pMw, qMvar, vPu }, end) => {
    const mva = Math.hypot(pMw, qMvar);
    return mva > 0 ? mva / vPu / limitsMva[end] : 0;
  });
  return Math.max(...loadings);
}

/** The base case first, which counts even without a CNEC, since its load flow must converge. */
export function gridStatesOf(ntcCase: NtcCase, model: AcModel, base: AcSolution): GridState[] {
  const { cnecs, curativeNetworks, options } = ntcCase;
  const models = new Map<Network, AcModel>();
  const modelOf = (cnec: Cnec) => {
    const network = curativeNetworks.get(curativeStageOf(cnec) ?? '');
    return network ? cached(models, network, () => new AcModel(network, options)) : model;
  };
  const byContingency = groupBy(cnecs, ({ contingency }) => contingency);
  const afterContingencies = [...byContingency].flatMap(([contingency, all]) =>
    contingency ? [...groupBy(all, modelOf)].map(([own, listed]) => new GridState(own, contingency, listed, base)) : [],
  );
  return [new GridState(model, undefined, byContingency.get(undefined) ?? [], base), ...afterContingencies];
}
