import { Sensitivities, withSettings } from '@tieline/grid';
import { groupBy, range } from '@tieline/market';
import type { Region } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { curativeStageOf, limitsTheMarket, maxZoneToZonePtdfIn } from './cnec';
import type { Cnec } from './cnec';
import type { ReferencePositions } from './reference-positions';
import type { AppliedAction } from './remedial-actions/problem';
import type { GridCase, ZonalModel } from './zonal-model';

/** For each CNEC, in its own direction. */
export interface FlowBasedParameters {
  readonly region: Region;
  readonly ptdf: Float64Array;
  readonly maxZ2zPtdf: Float64Array;
  /** It is on the final list, which is drawn up before any remedial action (Art. 15). */
  readonly isSelected: readonly boolean[];
  readonly frefInit: Float64Array;
  readonly fref: Float64Array;
  /** The flow without exchanges in the region (Eq. 10), and without any exchange (Eq. 11). */
  readonly fcore: Float64Array;
  readonly fall: Float64Array;
  readonly positions: ReferencePositions;
}

/** Some CNECs' places, and the grid that they see. */
type GridOfCnecs = readonly [places: readonly number[], sensitivities: Sensitivities];

function flowsOf({ region, cnecs }: GridCase, { zones, positions }: ZonalModel, grids: Iterable<GridOfCnecs>) {
  const totals = Float64Array.from(zones, (zone) => positions.total.get(zone) ?? 0);
  const maxZoneToZonePtdf = maxZoneToZonePtdfIn(region);
  const width = region.hubs.length;
  const ptdf = new Float64Array(cnecs.length * width);
  const [maxZ2zPtdf, fref, fcore, fall] = [0, 1, 2, 3].map(() => new Float64Array(cnecs.length));
  const store = (place: number, row: Float64Array) => {
    const { sign, counterparty } = cnecs[place];
    for (let hub = 0; hub < width; hub++) ptdf[place * width + hub] = sign * row[1 + hub];
    const ofCounterparty = counterparty ? row[1 + zones.indexOf(counterparty)] : undefined;
    maxZ2zPtdf[place] = maxZoneToZonePtdf(row.subarray(1), ofCounterparty);
    fref[place] = sign * row[0];
    fcore[place] = sign * (row[0] - dotAt(row, 1, positions.regional));
    fall[place] = sign * (row[0] - dotAt(row, 1, totals));
  };
  for (const [all, sensitivities] of grids) {
    for (const [contingency, places] of groupBy(all, (place) => cnecs[place].contingency)) {
      const monitored = places.map((place) => cnecs[place].branch);
      sensitivities.rows(monitored, contingency).forEach((row, at) => store(places[at], row));
    }
  }
  return { region, ptdf, maxZ2zPtdf, fref, fcore, fall, positions };
}

/** PTDFs and reference flows of all CNECs (Core day-ahead methodology, Art. 11, 14 and 17(2) to (3)). */
export function calculateFlowBasedParameters(gridCase: GridCase, model: ZonalModel): FlowBasedParameters {
  const { cnecs } = gridCase;
  const flows = flowsOf(gridCase, model, [[range(cnecs.length), model.sensitivities]]);
  const isSelected = cnecs.map((cnec, row) => limitsTheMarket(cnec, flows.maxZ2zPtdf[row]));
  return { ...flows, isSelected, frefInit: flows.fref };
}

/** Art. 16(4), by a fresh load flow of each topology. The net positions stay those of the initial grid. */
export function parametersAfterActions(
  gridCase: GridCase & { readonly model: ZonalModel },
  initial: FlowBasedParameters,
  applied: readonly AppliedAction[],
): FlowBasedParameters {
  if (applied.length === 0) return initial;
  const { network, slackRule, cnecs, model } = gridCase;
  const byStage = groupBy(applied, ({ contingency }) => contingency);
  const stageOf = (cnec: Cnec) => (byStage.has(curativeStageOf(cnec)) ? curativeStageOf(cnec) : null);
  function* grids(): Generator<GridOfCnecs> {
    for (const [stage, places] of groupBy(range(cnecs.length), (place) => stageOf(cnecs[place]))) {
      const stages = stage === null ? [null] : [null, stage];
      const settings = stages.flatMap((own) => byStage.get(own) ?? []).flatMap((action) => action.settings);
      yield [places, new Sensitivities(withSettings(network, settings), slackRule, model.keys)];
    }
  }
  return { ...initial, ...flowsOf(gridCase, model, grids()) };
}
