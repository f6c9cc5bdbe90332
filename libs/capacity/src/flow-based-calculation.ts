import { Sensitivities } from '@tieline/grid';
import type { Gsk, Network, SlackRule } from '@tieline/grid';
import { groupBy, InputError, range, unique } from '@tieline/market';
import type { Region } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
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

/** For each CNEC, in its own direction. */
export interface FlowBasedParameters {
  readonly region: Region;
  readonly ptdf: Float64Array;
  readonly fref: Float64Array;
  /** The flow without exchanges in the region (Eq. 10), and without any exchange (Eq. 11). */
  readonly fcore: Float64Array;
  readonly fall: Float64Array;
  readonly positions: ReferencePositions;
}

/** The region's hubs, then every other zone of the grid or of the keys. */
function zonesOf({ network, region, gsks }: GridCase): string[] {
  const inGrid = unique(network.nodes.map(({ zone }) => zone)).filter((zone) => zone !== null);
  return unique([...region.hubs.map(({ code }) => code), ...inGrid, ...gsks.keys()]);
}

function refuseZonesOffGrid({ region, network }: GridCase, keys: readonly Gsk[], sensitivities: Sensitivities): void {
  region.hubs.forEach(({ code, kind }, hub) => {
    if (keys[hub].size === 0) throw new InputError(`${code} has no GSK, and no node of ${network.source} lies in it`);
    if (kind === 'bidding' && ![...keys[hub].keys()].some((node) => sensitivities.reaches(node))) {
      throw new InputError(`no node of the GSK of ${code} is connected to the main grid`, { file: network.source });
    }
  });
}

/** PTDFs and reference flows of all CNECs (Core day-ahead methodology, Art. 11, 14 and 17(2) to (3)). */
export function calculateFlowBasedParameters(gridCase: GridCase): FlowBasedParameters {
  const { network, region, slackRule, gsks, cnecs, referenceExchanges } = gridCase;
  const zones = zonesOf(gridCase);
  const keys = zones.map((zone) => gsks.get(zone) ?? defaultGsk(network, zone));
  const sensitivities = new Sensitivities(network, slackRule, keys);
  refuseZonesOffGrid(gridCase, keys, sensitivities);
  const positions = referenceExchanges
    ? referencePositions(region, referenceExchanges, 'commercial')
    : referencePositions(region, tieLineExchanges(network, sensitivities.baseFlowsMw), 'tie-line');
  const totals = Float64Array.from(zones, (zone) => positions.total.get(zone) ?? 0);

  const width = region.hubs.length;
  const ptdf = new Float64Array(cnecs.length * width);
  const [fref, fcore, fall] = [0, 1, 2].map(() => new Float64Array(cnecs.length));
  for (const [contingency, places] of groupBy(range(cnecs.length), (place) => cnecs[place].contingency)) {
    const monitored = places.map((place) => cnecs[place].branch);
    sensitivities.rows(monitored, contingency).forEach((row, at) => {
      const place = places[at];
      const { sign } = cnecs[place];
      for (let hub = 0; hub < width; hub++) ptdf[place * width + hub] = sign * row[1 + hub];
      fref[place] = sign * row[0];
      fcore[place] = sign * (row[0] - dotAt(row, 1, positions.regional));
      fall[place] = sign * (row[0] - dotAt(row, 1, totals));
    });
  }
  return { region, ptdf, fref, fcore, fall, positions };
}
