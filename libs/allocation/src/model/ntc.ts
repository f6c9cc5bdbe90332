import { reverseOf } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import type { Programme, Term } from '@tieline/numerics';
import type { EnergyLimit, NetworkModel, ReserveUse, Rise } from './network';

/** Allocations on a border stay within the limit, which may rise by some MW (HCZCA methodology, Art. 17(1)). */
function addLimits(programme: Programme, ntc: BorderValues, use: ReserveUse): Rise[] {
  return use.allocated.flatMap((allocated, border) => {
    const onePercent = Math.max(0, ntc[border]) / 100;
    const variable = programme.addVariable({ upper: (use.maxLimitPercent - use.limitPercent) * onePercent });
    const terms: Term[] = [
      [allocated, 1],
      [variable, -1],
    ];
    programme.addConstraint(terms, { upper: use.limitPercent * onePercent });
    return onePercent > 0 ? [{ variable, percentPerUnit: 1 / onePercent }] : [];
  });
}

/** Energy gets what the allocations leave of each NTC. The two never net (Art. 4(6)). */
export function addNtcNetwork(programme: Programme, region: Region, ntc: BorderValues, use?: ReserveUse): NetworkModel {
  const netPositions = region.hubs.map((): Term[] => []);
  const limits = new Map<string, EnergyLimit>();
  const exchanges: Term[] = [];
  region.borders.forEach(({ source, sink }, border) => {
    if (border > reverseOf(border)) return;
    const flow = programme.addFreeVariable();
    netPositions[source].push([flow, 1]);
    netPositions[sink].push([flow, -1]);
    for (const oriented of [border, reverseOf(border)]) {
      const { from, to } = region.borders[oriented];
      exchanges[oriented] = [flow, oriented === border ? 1 : -1];
      const terms = [exchanges[oriented]];
      if (use) terms.push([use.allocated[oriented], 1]);
      limits.set(`${from}->${to}`, { constraint: programme.addConstraint(terms, { upper: ntc[oriented] }) });
    }
  });
  return { netPositions, limits, exchanges, rises: use ? addLimits(programme, ntc, use) : [] };
}
