import type { AcFailure, Network } from '@tieline/grid';
import { InputError } from '@tieline/market';

/** A fault of the grid file, so that a calculation with a fallback can go on. */
export function notConverged({ nodes, source }: Network, { worstMismatchMva, node }: AcFailure): InputError {
  const worst = `${Number(worstMismatchMva.toPrecision(3))} MVA at node ${nodes[node].id}`;
  return new InputError(`the AC load flow does not converge: the worst mismatch is ${worst}`, { file: source });
}
