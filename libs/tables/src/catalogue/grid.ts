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
  columns: {
    node: text('The node.'),
    zone: zone('Its zone.'),
    tso: optional(text('The TSO whose control area it lies in.')),
  },
  key: ['node'],
  coversEveryMtu: true,
});

export const zonesTable = defineTable({
  name: 'zones',
  meaning: "The region's bidding zones and hubs. A zone that is not listed is outside.",
  columns: {
    zone: zone('Its code.'),
    kind: withDefault('bidding', choice([...HUB_KINDS, 'outside'], 'Its part in the region.')),
    eic: optional(text('Its EIC code, under which the other files may then name it.')),
    represents: optional(
      zone('For an external hub on an AC border, the zone behind it, whose GSK and exchange it takes.'),
    ),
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

export const tsosTable = defineTable({
  name: 'tsos',
  meaning: "The region's TSOs. Default: those of Core and SEE.",
  columns: {
    tso: text('Its name.'),
    country: zone('Its country.'),
    consumption: optional(quantity('GWh', "Its control area's yearly consumption.", { min: 0 })),
    zone: optional(zone("Its bidding zone. Default: its country's.")),
    eic: optional(text('Its EIC code.')),
  },
  key: ['tso'],
});

export const staticGridModelTable = defineTable({
  name: 'staticGridModel',
  meaning:
    "The electrical parameters of each branch, referred to its first node's nominal voltage. Those that need a voltage are empty where the grid file has none.",
  columns: {
    id: text('The branch.'),
    name: optional(text('Its name in the grid file.')),
    kind: choice(['line', 'transformer', 'coupler'], 'What it is.'),
    from: text('Its first node.'),
    to: text('Its second node.'),
    fromZone: optional(zone("The first node's zone.")),
    toZone: optional(zone("The second node's zone.")),
    fromKv: optional(quantity('kV', "The first node's nominal voltage.")),
    toKv: optional(quantity('kV', "The second node's nominal voltage.")),
    r: optional(quantity('ohm', 'Resistance.')),
    x: optional(quantity('ohm', 'Reactance.')),
    b: optional(quantity('µS', 'Total shunt susceptance.')),
    imax: optional(quantity('A', 'The permanent rating.')),
    shiftDeg: quantity('degrees', 'The phase shift at the current tap.'),
  },
});
