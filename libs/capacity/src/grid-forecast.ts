import { dcLoadOf } from '@tieline/grid';
import type { Network } from '@tieline/grid';
import { groupBy, range, sumOf, unique } from '@tieline/market';
import type { Region } from '@tieline/market';
import { isRegionalExchange } from './reference-positions';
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

/** What leaves each node, but for lines that leave the region. The halves of a tie-line count or not together. */
function regionalExports({ nodes, branches }: Network, region: Region, { areaOf, sensitivities }: ZonalModel) {
  const lines = groupBy(
    range(branches.length).filter((place) => branches[place].closed),
    (place) => [branches[place].from, branches[place].to].find((node) => nodes[node].zone === null) ?? branches[place],
  );
  const exports = new Float64Array(nodes.length);
  for (const halves of lines.values()) {
    const [area, ...others] = unique(
      halves.flatMap((half) => [areaOf[branches[half].from], areaOf[branches[half].to]]),
    );
    if (!others.every((other) => isRegionalExchange(region, area, other))) continue;
    for (const half of halves) {
      exports[branches[half].from] += sensitivities.baseFlowsMw[half];
      exports[branches[half].to] -= sensitivities.baseFlowsMw[half];
    }
  }
  return exports;
}

/** What the grid model forecasts for each bidding zone and each TSO (Core day-ahead methodology, Art. 25(2)(d)(xiii)). */
export function gridForecast(
  { network, region }: GridCase,
  model: ZonalModel,
  tsoOf: (node: number) => string | null,
): AreaForecast[] {
  const { areaOf, sensitivities } = model;
  const exports = regionalExports(network, region, model);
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
