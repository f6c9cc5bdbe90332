import { dcLoadOf } from '@tieline/grid';
import type { Branch, Network } from '@tieline/grid';
import { cached, groupBy, range, sumOf, unique } from '@tieline/market';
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
  const areasAtPoint = new Map<number, string[]>();
  const pointOf = ({ from, to }: Branch) => (nodes[from].zone === null ? from : nodes[to].zone === null ? to : -1);
  for (const branch of branches) {
    if (branch.closed && pointOf(branch) >= 0)
      cached(areasAtPoint, pointOf(branch), () => []).push(areaOf[branch.from], areaOf[branch.to]);
  }
  const counts = (branch: Branch) => {
    const { from, to } = branch;
    if (pointOf(branch) < 0) return areaOf[from] === areaOf[to] || isRegionalExchange(region, areaOf[from], areaOf[to]);
    const [area, ...others] = unique(areasAtPoint.get(pointOf(branch)) ?? []);
    return others.every((other) => isRegionalExchange(region, area, other));
  };
  const exports = new Float64Array(nodes.length);
  branches.forEach((branch, place) => {
    if (!branch.closed || !counts(branch)) return;
    exports[branch.from] += sensitivities.baseFlowsMw[place];
    exports[branch.to] -= sensitivities.baseFlowsMw[place];
  });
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
