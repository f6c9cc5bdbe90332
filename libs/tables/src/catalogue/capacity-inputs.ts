import { choice, defineTable, flag, optional, quantity, text, withDefault, zone } from '../definition';
import { borderTable, megawatts, signedMegawatts, validationReason } from './columns';

export const cnecsTable = defineTable({
  name: 'cnecs',
  meaning: 'Critical network elements with their contingencies.',
  columns: {
    id: text('The name of the CNEC.'),
    element: text('The monitored branch.'),
    direction: withDefault('direct', choice(['direct', 'opposite'], "`direct` runs from the branch's first node.")),
    contingency: optional(text('An id of `contingencies`. Empty for the base case.')),
    imax: optional(quantity('A', "Maximum admissible current. Default: the grid file's rating.", { above: 0 })),
    u: optional(quantity('kV', "Reference voltage. Default: the first node's nominal voltage.", { above: 0 })),
    fmax: optional(quantity('MW', 'Maximum admissible flow, in place of `imax` and `u`.', { above: 0 })),
    frm: optional(megawatts('Flow reliability margin. Default: 10 % of Fmax.')),
    minRamFactor: optional(
      quantity('%', 'Share of Fmax that must be offered for trade. Default: 70.', { min: 0, max: 100 }),
    ),
    tso: optional(text('The TSO that defines it.')),
    monitoredOnly: withDefault(false, flag('An MNEC: it is listed, and does not constrain the market.')),
    loopFlowLimit: optional(megawatts('The loop flow threshold for the optimisation of remedial actions.')),
  },
  key: ['id'],
});

export const contingenciesTable = defineTable({
  name: 'contingencies',
  meaning: 'Unplanned outages. Rows with one id trip together.',
  columns: { id: text('The name of the contingency.'), element: text('The branch that trips.') },
});

export const gskTable = defineTable({
  name: 'gsk',
  meaning: "Generation shift keys: how a change in a zone's net position spreads over nodes.",
  columns: {
    zone: zone('The zone or hub.'),
    node: text('The node.'),
    share: quantity(undefined, "Its weight. A zone's shares are scaled to sum to 1.", { min: 0 }),
  },
  key: ['zone', 'node'],
  coversEveryMtu: true,
});

export const referenceExchangesTable = borderTable(
  'referenceExchanges',
  "The commercial exchanges that the grid model assumes. Default: the base case's flows on tie-lines.",
  signedMegawatts('The exchange.'),
  true,
);

export const ltaTable = borderTable('lta', 'Long-term allocated capacities.', megawatts('The capacity.'), true);

export const ltnTable = borderTable('ltn', 'Long-term nominations.', megawatts('The nomination, at most the LTA.'));

export const externalConstraintsTable = defineTable({
  name: 'externalConstraints',
  meaning: 'Limits on the net position of a zone or hub. Each becomes the constraint `<zone>-<direction>`.',
  columns: {
    zone: zone('The zone or hub.'),
    direction: choice(['import', 'export'], 'What is limited.'),
    mw: megawatts('The limit.'),
    tso: optional(text('The TSO that sets it.')),
  },
  key: ['zone', 'direction'],
});

export const validationTable = defineTable({
  name: 'validation',
  meaning: 'Validation adjustments. Several for one constraint add up.',
  columns: {
    id: text('The CNEC or external constraint.'),
    kind: choice(['cva', 'iva', 'fav'], "Coordinated or individual in day-ahead; intraday's final adjustment value."),
    mw: signedMegawatts('The reduction of RAM. Only a `fav` may be negative.'),
    tso: text('The TSO that asks for it.'),
    reason: validationReason,
    detail: optional(text('The limit that would be violated, and in what circumstances.')),
  },
});

export const netPositionsTable = defineTable({
  name: 'netPositions',
  meaning: 'A market outcome to hold against the domain.',
  columns: { zone: zone('The zone or hub.'), mw: signedMegawatts('Its net position; an export is positive.') },
  key: ['zone'],
});
