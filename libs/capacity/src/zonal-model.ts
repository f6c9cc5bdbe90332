import { Sensitivities } from '@tieline/grid';
import type { Gsk, Network, SlackRule } from '@tieline/grid';
import { InputError, unique } from '@tieline/market';
import type { Region } from '@tieline/market';
import type { Cnec } from './cnec';
import { referencePositions, tieLineExchanges } from './reference-positions';
import type { Exchange, ReferencePositions } from './reference-positions';
import { defaultGsk } from './shift-keys';

/** Everything that the flow-based calculation of one MTU starts from. */
export interface GridCase {
  readonly network: Network;
  readonly region: Region;
  readonly slackRule: SlackRule;
  /** By zone or hub, inside the region or not. */
  readonly gsks: ReadonlyMap<string, Gsk>;
  readonly cnecs: readonly Cnec[];
  readonly referenceExchanges?: readonly Exchange[];
}

/** A grid as the market sees it. */
export interface ZonalModel {
  /** The region's hubs, then everything else that has a net position. */
  readonly zones: readonly string[];
  readonly keys: readonly Gsk[];
  /** For each node, the zone or hub in whose net position its injection counts. */
  readonly areaOf: readonly string[];
  readonly sensitivities: Sensitivities;
  readonly positions: ReferencePositions;
  /** From the base case's flows, whatever the reference programme says. */
  readonly positionsInGrid: ReferencePositions;
}

/**
 * An X-node belongs to the hub whose only node it is. Else, on a tie-line, it counts with one side. At the end of a
 * line it stands for the outside world or an HVDC link, and is an area of its own under its own name.
 */
function areasOf({ network: { nodes, branches }, gsks }: GridCase): string[] {
  const hubAt = new Map(
    [...gsks].flatMap(([hub, gsk]) => (gsk.size === 1 ? [...gsk.keys()].map((node) => [node, hub]) : [])),
  );
  const neighbours = new Map<number, Set<string>>();
  for (const { from, to, closed } of branches) {
    if (!closed || (nodes[from].zone === null) === (nodes[to].zone === null)) continue;
    const [point, zone] = nodes[from].zone === null ? [from, nodes[to].zone] : [to, nodes[from].zone];
    neighbours.set(point, (neighbours.get(point) ?? new Set<string>()).add(zone ?? ''));
  }
  return nodes.map(({ id, zone }, node) => {
    if (zone !== null) return zone;
    const around = [...(neighbours.get(node) ?? [])];
    return around.length > 1 ? around[0] : (hubAt.get(node) ?? id);
  });
}

function refuseZonesOffGrid({ region, network }: GridCase, keys: readonly Gsk[], sensitivities: Sensitivities): void {
  region.hubs.forEach(({ code, kind }, hub) => {
    if (keys[hub].size === 0) throw new InputError(`${code} has no GSK, and no node of ${network.source} lies in it`);
    if (kind === 'bidding' && ![...keys[hub].keys()].some((node) => sensitivities.reaches(node))) {
      throw new InputError(`no node of the GSK of ${code} is connected to the main grid`, { file: network.source });
    }
  });
}

export function zonalModelOf(gridCase: GridCase): ZonalModel {
  const { network, region, slackRule, gsks, referenceExchanges } = gridCase;
  const areaOf = areasOf(gridCase);
  const ownAreas = new Map(
    network.nodes.flatMap(({ id }, node) =>
      areaOf[node] === id && network.nodes[node].zone === null ? [[id, node]] : [],
    ),
  );
  const zones = unique([...region.hubs.map(({ code }) => code), ...areaOf, ...gsks.keys()]);
  // An external hub on an AC border shifts the zone behind it (Core day-ahead methodology, Art. 9(5a)(b)).
  const keys = zones.map((zone, place): Gsk => {
    const shifted = region.hubs.at(place)?.represents ?? zone;
    const node = ownAreas.get(zone);
    return (
      gsks.get(zone) ?? gsks.get(shifted) ?? (node === undefined ? defaultGsk(network, shifted) : new Map([[node, 1]]))
    );
  });
  const sensitivities = new Sensitivities(network, slackRule, keys);
  refuseZonesOffGrid(gridCase, keys, sensitivities);
  const positionsInGrid = referencePositions(
    region,
    tieLineExchanges(network, areaOf, sensitivities.baseFlowsMw),
    'tie-line',
  );
  const positions = referenceExchanges ? referencePositions(region, referenceExchanges, 'commercial') : positionsInGrid;
  return { zones, keys, areaOf, sensitivities, positions, positionsInGrid };
}
