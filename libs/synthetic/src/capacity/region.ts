import { bordersTable, externalConstraintsTable, gskTable, nodeZonesTable, tableOf, zonesTable } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { closestPairs } from '../grid/geometry';
import type { Network } from '../grid/network';
import { nodesIn } from '../grid/nodes';
import { CORE_LAYOUT, HVDC_LINK, isInCore, tsoAt } from '../zones';

export const CORE_INTERCONNECTIONS = CORE_LAYOUT.interconnections.filter(
  ({ from, to }) => isInCore(from) && isInCore(to),
);

/** The zones and borders, and how they map to the grid. */
export function regionTables({ nodes }: Network): Table[] {
  const { from, to, fromHub, toHub, mw } = HVDC_LINK;
  const [[sending, receiving]] = closestPairs(nodesIn(nodes, from), nodesIn(nodes, to));
  const converters = [
    { hub: fromHub, node: sending },
    { hub: toHub, node: receiving },
  ];
  return [
    tableOf(zonesTable, [
      ...CORE_LAYOUT.zones.map((zone) => ({
        zone,
        kind: isInCore(zone) ? ('bidding' as const) : ('outside' as const),
      })),
      ...converters.map(({ hub }) => ({ zone: hub, kind: 'internal-hub' as const })),
    ]),
    tableOf(bordersTable, [...CORE_INTERCONNECTIONS, { from, to, fromHub, toHub }]),
    tableOf(
      nodeZonesTable,
      nodes.map(({ number, zone }) => ({ node: String(number), zone })),
    ),
    tableOf(gskTable, [
      ...nodes
        .filter(({ generation }) => generation > 0)
        .map(({ zone, number, generation }) => ({ zone, node: String(number), share: generation })),
      ...converters.map(({ hub, node }) => ({ zone: hub, node: String(node.number), share: 1 })),
    ]),
    tableOf(
      externalConstraintsTable,
      converters.flatMap(({ hub, node }) =>
        (['import', 'export'] as const).map((direction) => ({ zone: hub, direction, mw, tso: tsoAt(node.zone, node) })),
      ),
    ),
  ];
}
