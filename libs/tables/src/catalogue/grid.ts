import { HUB_KINDS } from '@tieline/market';
import { choice, defineTable, optional, quantity, text, withDefault, zone } from '../definition';
import { signedMegawatts } from './columns';

export const gridsTable = defineTable({
  name: 'grids',
  meaning: 'One grid model per MTU, in place of the single grid file.',
  columns: { file: text('The grid file, relative to the study folder.') },
  key: [],
});

export const outagesTable = defineTable({
  name: 'outages',
  meaning: 'Branches that are out of service.',
  columns: { element: text('The branch.') },
});

export const nodeZonesTable = defineTable({
  name: 'nodeZones',
  meaning: "The zones of nodes, where they differ from the grid file's.",
  columns: { node: text('The node.'), zone: zone('Its zone.') },
  key: ['node'],
  coversEveryMtu: true,
});

export const zonesTable = defineTable({
  name: 'zones',
  meaning: "The region's bidding zones and hubs. A zone that is not listed is outside.",
  columns: {
    zone: zone('Its code.'),
    kind: withDefault('bidding', choice([...HUB_KINDS, 'outside'], 'Its part in the region.')),
  },
  key: ['zone'],
});

export const bordersTable = defineTable({
  name: 'borders',
  meaning: "The region's borders. One row serves both directions.",
  columns: {
    from: zone('One side.'),
    to: zone('The other side.'),
    fromHub: optional(zone('For an HVDC link, the internal hub on the `from` side.')),
    toHub: optional(zone('For an HVDC link, the internal hub on the `to` side.')),
  },
});

export const nodesTable = defineTable({
  name: 'nodes',
  meaning: 'The solved state of each node. It is empty for a node that no slack node reaches.',
  columns: {
    id: text('The node.'),
    name: optional(text('Its name in the grid file.')),
    vPu: optional(quantity('pu', 'Voltage relative to the nominal one; 1 in DC.')),
    angleDeg: optional(quantity('degrees', 'Voltage angle.')),
  },
});

export const branchesTable = defineTable({
  name: 'branches',
  meaning: 'The flow into each branch at its first node.',
  columns: {
    id: text('The branch.'),
    name: optional(text('Its name in the grid file.')),
    from: text('Its first node.'),
    to: text('Its second node.'),
    pMw: signedMegawatts('Active power.'),
    qMvar: quantity('Mvar', 'Reactive power; 0 in DC.'),
  },
});
