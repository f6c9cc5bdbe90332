import { dcLoadOf } from '@tieline/grid';
import { findHub, groupBy, range, sumOf } from '@tieline/market';
import type { GridCase, ZonalModel } from './zonal-model';

export interface AreaForecast {
  readonly zone: string;
  /** Null for the zone as a whole. */
  readonly tso: string | null;
  readonly verticalLoad: number;
  readonly production: number;
  /** Over the tie-lines inside the region. */
  readonly netPosition: number;
}

/** What the grid model forecasts for each bidding zone and each TSO (Core day-ahead methodology, Art. 25(2)(d)(xiii)). */
export function gridForecast(
  { network, region }: GridCase,
  model: ZonalModel,
  tsoOf: (node: number) => string | null,
): AreaForecast[] {
  const { areaOf, sensitivities } = model;
  const inRegion = (area: string) =>
    findHub(region, area) >= 0 || region.hubs.some(({ represents }) => represents === area);
  const isRegional = areaOf.map(inRegion);
  const exports = new Float64Array(network.nodes.length);
  network.branches.forEach(({ from, to }, branch) => {
    if (!isRegional[from] || !isRegional[to]) return;
    exports[from] += sensitivities.baseFlowsMw[branch];
    exports[to] -= sensitivities.baseFlowsMw[branch];
  });
  const forecastOf = (zone: string, tso: string | null, members: readonly number[]) => ({
    zone,
    tso,
    verticalLoad: sumOf(members, (node) => dcLoadOf(network.nodes[node])),
    production: sumOf(members, (node) => network.nodes[node].generationMw),
    netPosition: sumOf(members, (node) => exports[node]),
  });
  const byZone = groupBy(
    range(areaOf.length).filter((node) => sensitivities.reaches(node)),
    (node) => areaOf[node],
  );
  return region.hubs.flatMap(({ code, kind }) => {
    const members = byZone.get(code);
    if (kind !== 'bidding' || !members) return [];
    const ofTsos = [...groupBy(members, tsoOf)].flatMap(([tso, own]) =>
      tso === null ? [] : [forecastOf(code, tso, own)],
    );
    return [forecastOf(code, null, members), ...ofTsos];
  });
}
