import type { Programme, Variable } from '@tieline/numerics';
import { isSameReserve } from '../market';
import type { Market, ProcurementLimit } from '../market';
import type { Procurement } from './procurement';

export interface SetShortage {
  readonly limit: ProcurementLimit;
  readonly variable: Variable;
}

/** What a set of zones procures at home. A minimum that its bids cannot reach is a shortage. */
export function addProcurementLimits(programme: Programme, market: Market, { reserves }: Procurement): SetShortage[] {
  return (market.procurementLimits ?? []).flatMap((limit) => {
    const { zones, minMw, maxMw } = limit;
    const reserve = reserves.find((own) => isSameReserve(own, limit));
    const procured = zones.flatMap((zone) => reserve?.procured[zone] ?? []);
    if (maxMw !== null) programme.addConstraint(procured, { upper: maxMw });
    if (!minMw) return [];
    const variable = programme.addVariable({ upper: minMw });
    programme.addConstraint([...procured, [variable, 1]], { lower: minMw });
    return [{ limit, variable }];
  });
}
