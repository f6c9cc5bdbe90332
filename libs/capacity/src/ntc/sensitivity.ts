import type { AcSolution, Network } from '@tieline/grid';
import { isCrossZonal } from '../cnec';
import type { NtcCnec } from './grid-states';

/** SEE balancing methodology, Art. 6a(3). */
export const SENSITIVITY_SHIFT_MW = 100;

/** Art. 6a(4), in percent. */
const LEAST_SENSITIVITY = 5;

export interface CnecSensitivity {
  readonly cnec: NtcCnec;
  /** In percent of an import. Null if its load flows do not converge, and then it is monitored. */
  readonly sensitivity: number | null;
  readonly isMonitored: boolean;
}

/** The sensitivity factors, and the CNECs that they select (Art. 6a). Where the import fails, the export stands in. */
export function sensitivitiesOf(
  network: Network,
  cnecs: readonly NtcCnec[],
  solve: (importMw: number) => AcSolution | undefined,
): CnecSensitivity[] {
  const mw = [SENSITIVITY_SHIFT_MW, -SENSITIVITY_SHIFT_MW].find((own) => solve(own));
  const solutions = [solve(0), mw === undefined ? undefined : solve(mw)];
  return cnecs.map((cnec) => {
    const [before, after] = solutions.map((solution) => solution?.flows(cnec.branch)[0].pMw);
    const sensitivity = mw && before !== undefined && after !== undefined ? (100 * (after - before)) / mw : null;
    const isMonitored = isCrossZonal(network, cnec.branch) || Math.abs(sensitivity ?? Infinity) >= LEAST_SENSITIVITY;
    return { cnec, sensitivity, isMonitored };
  });
}
