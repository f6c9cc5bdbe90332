import { groupBy, range } from '@tieline/market';
import type { Region } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { maxZoneToZonePtdfIn } from './cnec';
import type { ReferencePositions } from './reference-positions';
import type { GridCase, ZonalModel } from './zonal-model';

/** For each CNEC, in its own direction. */
export interface FlowBasedParameters {
  readonly region: Region;
  readonly ptdf: Float64Array;
  readonly maxZ2zPtdf: Float64Array;
  readonly fref: Float64Array;
  /** The flow without exchanges in the region (Eq. 10), and without any exchange (Eq. 11). */
  readonly fcore: Float64Array;
  readonly fall: Float64Array;
  readonly positions: ReferencePositions;
}

/** PTDFs and reference flows of all CNECs (Core day-ahead methodology, Art. 11, 14 and 17(2) to (3)). */
export function calculateFlowBasedParameters({ region, cnecs }: GridCase, model: ZonalModel): FlowBasedParameters {
  const { zones, sensitivities, positions } = model;
  const totals = Float64Array.from(zones, (zone) => positions.total.get(zone) ?? 0);
  const maxZoneToZonePtdf = maxZoneToZonePtdfIn(region);
  const width = region.hubs.length;
  const ptdf = new Float64Array(cnecs.length * width);
  const [maxZ2zPtdf, fref, fcore, fall] = [0, 1, 2, 3].map(() => new Float64Array(cnecs.length));
  for (const [contingency, places] of groupBy(range(cnecs.length), (place) => cnecs[place].contingency)) {
    const monitored = places.map((place) => cnecs[place].branch);
    sensitivities.rows(monitored, contingency).forEach((row, at) => {
      const place = places[at];
      const { sign, counterparty } = cnecs[place];
      for (let hub = 0; hub < width; hub++) ptdf[place * width + hub] = sign * row[1 + hub];
      maxZ2zPtdf[place] = maxZoneToZonePtdf(
        row.subarray(1),
        counterparty ? row[1 + zones.indexOf(counterparty)] : undefined,
      );
      fref[place] = sign * row[0];
      fcore[place] = sign * (row[0] - dotAt(row, 1, positions.regional));
      fall[place] = sign * (row[0] - dotAt(row, 1, totals));
    });
  }
  return { region, ptdf, maxZ2zPtdf, fref, fcore, fall, positions };
}
