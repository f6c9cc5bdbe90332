import { reverseOf } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import type { Constraint, Programme, Term, Variable } from '@tieline/numerics';
import type { Limit } from '../market';
import type { NetworkModel, ReserveUse, Rise } from './network';

/** Allocations on a border stay within the limit, which may rise by some MW (HCZCA methodology, Art. 17(1)). */
function addLimit(programme: Programme, border: number, ntc: number, allocated: Variable, limit: Limit): Rise {
  const { limitPercent, maxLimitPercent } = limit;
  const onePercent = Math.max(0, ntc) / 100;
  const variable = programme.addVariable({ upper: (maxLimitPercent - limitPercent) * onePercent });
  programme.addConstraint(
    [
      [allocated, 1],
      [variable, -1],
    ],
    { upper: limitPercent * onePercent },
  );
  return { border, limitPercent, variable, percentPerUnit: onePercent > 0 ? 1 / onePercent : 0 };
}

/** From the border `first` on, energy gets what the allocations leave of each NTC. The two never net (Art. 4(6)). */
export function addNtcNetwork(
  programme: Programme,
  { region, ntc, first }: { region: Region; ntc: BorderValues; first: number },
  use?: ReserveUse,
): NetworkModel {
  const netPositions = region.hubs.map((): Term[] => []);
  const constraints = new Map<number, Constraint>();
  const exchanges: Term[][] = [];
  const rises: Rise[] = [];
  for (let forward = first; forward < region.borders.length; forward += 2) {
    const { source, sink } = region.borders[forward];
    const flow = programme.addFreeVariable();
    netPositions[source].push([flow, 1]);
    netPositions[sink].push([flow, -1]);
    for (const border of [forward, reverseOf(forward)]) {
      exchanges[border] = [[flow, border === forward ? 1 : -1]];
      const reserved: Term[] = use ? [[use.allocated[border], 1]] : [];
      constraints.set(border, programme.addConstraint([...exchanges[border], ...reserved], { upper: ntc[border] }));
      if (use?.limitOn)
        rises.push(addLimit(programme, border, ntc[border], use.allocated[border], use.limitOn(border)));
    }
  }
  const nameOf = (border: number) => `${region.borders[border].from}->${region.borders[border].to}`;
  return {
    netPositions,
    exchanges,
    rises,
    limits: () => [...constraints].map(([border, constraint]) => [nameOf(border), { constraint }]),
    addEnergyValues: (duals, values) =>
      constraints.forEach((constraint, border) => (values[border] -= duals[constraint])),
  };
}
