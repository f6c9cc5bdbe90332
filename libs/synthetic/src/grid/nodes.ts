import { sumOf } from '@tieline/market';
import { sortedBy } from '../numbers';
import type { Random } from '../random';
import { ZONES } from '../zones';
import type { Zone } from '../zones';
import { centreOf, scatter } from './geometry';
import type { Point } from './geometry';

/** A 400 kV substation. Its load and generation, in whole MW, stand for the lower voltages too. */
export interface Node extends Point {
  readonly number: number;
  readonly name: string;
  readonly zone: Zone;
  readonly load: number;
  readonly generation: number;
}

const SHARE_WITH_GENERATION = 0.55;

/** More generation per degree of latitude. Germany's northern wind makes loop flows through its neighbours. */
const NORTHERN_BIAS: Partial<Record<Zone, number>> = { DE: 0.08 };

/** Whole numbers in proportion to the weights that add up to the total, so that the grid balances exactly. */
function apportion(total: number, weights: readonly number[]): number[] {
  const sum = sumOf(weights, (weight) => weight);
  const parts = weights.map((weight) => Math.round((total * weight) / sum));
  parts[0] += total - sumOf(parts, (part) => part);
  return parts;
}

function nodesOfZone(zone: Zone, random: Random): Omit<Node, 'number'>[] {
  const { outline, nodes, load, netPosition } = ZONES[zone];
  const places = scatter(outline, nodes, random);
  const middle = centreOf(places).latitude;
  const loads = apportion(
    load,
    places.map(() => random(0.7, 1.3)),
  );
  const generation = apportion(
    load + netPosition,
    places.map(({ latitude }, at) =>
      at < nodes * SHARE_WITH_GENERATION
        ? random(0.8, 1.2) * (1 + (NORTHERN_BIAS[zone] ?? 0) * (latitude - middle))
        : 0,
    ),
  );
  const sites = places.map((place, at) => ({ ...place, zone, load: loads[at], generation: generation[at] }));
  return sortedBy(sites, ({ latitude }) => -latitude).map((site, at) => ({
    ...site,
    name: `${zone}${String(at + 1).padStart(2, '0')}`,
  }));
}

/** The substations of all zones, named from north to south: DE01 is on the coast. */
export function createNodes(zones: readonly Zone[], random: Random): Node[] {
  return zones.flatMap((zone) => nodesOfZone(zone, random)).map((node, at) => ({ ...node, number: at + 1 }));
}

export function nodesIn(nodes: readonly Node[], zone: Zone): Node[] {
  return nodes.filter((node) => node.zone === zone);
}
