import { SEASONS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, withDefault, zone } from '../definition';
import { borderTable, megawatts, orientedBorder, percent, signedMegawatts, validationReason } from './columns';

const IMAX_TYPES = ['fixed', 'seasonal', 'dynamic'] as const;

export const cnecsTable = defineTable({
  name: 'cnecs',
  meaning: 'Critical network elements with their contingencies.',
  columns: {
    id: text('The name of the CNEC.'),
    element: text('The monitored branch.'),
    direction: withDefault('direct', choice(['direct', 'opposite'], "`direct` runs from the branch's first node.")),
    contingency: optional(text('An id of `contingencies`. Empty for the base case.')),
    instant: withDefault(
      'curative',
      choice(['outage', 'curative'], 'After a contingency, `outage` sees no curative action.'),
    ),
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
    imaxType: optional(
      choice(IMAX_TYPES, 'How the limit is set. Default: `dynamic` in a row with an MTU, else `fixed`.'),
    ),
    name: optional(text("The element's published name. Default: the grid file's.")),
    eic: optional(text("The element's EIC code.")),
    exceptional: withDefault(false, flag('An internal element that constrains only where `addedCnecs` names it.')),
    counterparty: optional(zone('The zone of the technical counterparty that defines it. It too needs `addedCnecs`.')),
    justification: optional(
      text("The TSO's reason why it constrains in `intraday` even at or below the 5 % threshold."),
    ),
  },
  key: ['id'],
  onePerTso: true,
});

export const contingenciesTable = defineTable({
  name: 'contingencies',
  meaning: 'Unplanned outages. Rows with one id trip together.',
  columns: {
    id: text('The name of the contingency.'),
    element: text('The branch that trips, or the node of the busbar, generator or load.'),
    kind: withDefault('branch', choice(['branch', 'busbar', 'generator', 'load'], 'What trips.')),
    mw: optional(megawatts("The lost unit's output or demand. Default: all of the node's.")),
    eic: optional(text("The element's EIC code.")),
  },
  onePerTso: true,
});

export const gskTable = defineTable({
  name: 'gsk',
  meaning: "Generation shift keys: how a change in a zone's net position spreads over nodes.",
  columns: {
    zone: zone('The zone or hub.'),
    node: text('The node.'),
    share: quantity(undefined, "Its weight. A zone's shares are scaled to sum to 1.", { min: 0 }),
    tso: optional(text("The TSO whose key this is, where `gskWeights` merges several into the zone's.")),
    period: optional(choice(['peak', 'off-peak'], 'Peak is 08:00 to 20:00, Monday to Friday. Empty: always.')),
  },
  key: ['zone', 'node', 'tso', 'period'],
  onePerTso: true,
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
    scope: withDefault(
      'regional',
      choice(['regional', 'global'], 'The net position from the exchanges inside the region, or from all exchanges.'),
    ),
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

export const currentLimitsTable = defineTable({
  name: 'currentLimits',
  meaning:
    'Limits that replace those of `cnecs`: a dynamic one, with an MTU, before a seasonal one, before a fixed one.',
  columns: {
    id: optional(text('The CNEC. Its own limit goes before that of its element.')),
    element: optional(text('The branch, for all its CNECs.')),
    season: optional(choice(SEASONS, 'The season that the limit holds in; see `seasons` in study.json.')),
    imax: quantity('A', 'Maximum admissible current.', { above: 0 }),
  },
  key: ['id', 'element', 'season'],
});

export const gskWeightsTable = defineTable({
  name: 'gskWeights',
  meaning: "The weights by which the keys of a zone's TSOs merge into one.",
  columns: {
    zone: zone('The zone.'),
    tso: text('The TSO.'),
    weight: quantity(undefined, "A zone's weights are scaled to sum to 1.", { min: 0 }),
  },
  key: ['zone', 'tso'],
});

export const gskStrategiesTable = defineTable({
  name: 'gskStrategies',
  meaning:
    "Keys that follow each MTU's grid: over the nodes that `gsk` lists for the zone, or else over all its nodes.",
  columns: {
    zone: zone('The zone.'),
    strategy: choice(
      ['generation', 'range', 'remaining-capacity'],
      'By actual generation, by the span between the limits of running units, or by their room to the limit in the direction of the shift. A flow-based calculation takes the room upwards.',
    ),
  },
  key: ['zone'],
});

export const addedCnecsTable = defineTable({
  name: 'addedCnecs',
  meaning: 'Exceptional CNECs and those of technical counterparties that validation adds to the final list.',
  columns: {
    id: text('The CNEC.'),
    tso: text('The TSO that adds it.'),
    detail: text('Why this is the only way to keep the grid secure.'),
  },
  key: ['id'],
});

export const ltaAdjustmentsTable = defineTable({
  name: 'ltaAdjustments',
  meaning: 'What each side of a border would add to the LTA in default flow-based parameters.',
  columns: { ...orientedBorder, tso: text('The TSO.'), mw: signedMegawatts('The adjustment.') },
  key: ['from', 'to', 'tso'],
});

export const fallbackRequestsTable = defineTable({
  name: 'fallbackRequests',
  meaning: 'MTUs in which the TSOs have decided on a fallback of `day-ahead` or `ntc`.',
  columns: {
    method: choice(
      ['initial', 'default'],
      'The initial calculation, without remedial actions, or default parameters. In `ntc`, `default` asks for its one fallback.',
    ),
    detail: text('Why.'),
  },
  key: [],
});

export const ptdfThresholdsTable = defineTable({
  name: 'ptdfThresholds',
  meaning: 'For single CNECs, what takes the place of the setting `ptdfThreshold`.',
  columns: { id: text('The CNEC.'), threshold: quantity(undefined, 'The threshold.', { min: 0, max: 1 }) },
  key: ['id'],
});

export const allocatedTable = borderTable(
  'allocated',
  'Capacity that is already allocated to energy.',
  megawatts('The exchange.'),
  true,
);

export const allocatedIntradayTable = borderTable(
  'allocatedIntraday',
  'Already allocated capacity, as the last intraday calculation saw it.',
  megawatts('The exchange.'),
  true,
);

export const intradayTradesTable = borderTable(
  'intradayTrades',
  'For `run`: what is traded between the intraday calculation and gate closure.',
  megawatts('The exchange.'),
);

export const remainingTable = borderTable(
  'remaining',
  'The ATC left at intraday gate closure: the fallback of the balancing timeframe.',
  signedMegawatts('The capacity. A negative one counts as zero.'),
);

export const borderValidationTable = defineTable({
  name: 'borderValidation',
  meaning: "A TSO's own value for one of its borders. The lowest value holds.",
  columns: {
    ...orientedBorder,
    mw: signedMegawatts('The most that the TSO accepts.'),
    capacity: withDefault('ntc', choice(['ntc', 'atc'], 'Which capacity `mw` limits.')),
    tso: text('The TSO.'),
    reason: validationReason,
    detail: optional(text('The circumstances.')),
  },
});

export const frmTable = defineTable({
  name: 'frm',
  meaning: 'Flow reliability margins: the result of `reliability-margins`, and the new ones of `balancing`.',
  columns: {
    id: text('The CNEC.'),
    mw: megawatts('The margin. `reliability-margins` gives the upper estimate here.'),
    lowerMw: optional(megawatts('The lower estimate.')),
    samples: optional(quantity(undefined, 'How many deviations it rests on.', { whole: true })),
  },
  key: ['id'],
});

export const riskLevelsTable = defineTable({
  name: 'riskLevels',
  meaning: "For `reliability-margins`: a TSO's own risk level, for the CNECs that `cnecs` gives to it.",
  columns: {
    tso: text('The TSO.'),
    riskPercent: percent('The share of the deviations that its FRMs leave uncovered. 10 is the 90th percentile.'),
  },
  key: ['tso'],
});

export const flowHistoryTable = defineTable({
  name: 'flowHistory',
  meaning: "Expected and realised flows over an observation period, in each CNEC's own direction.",
  columns: {
    id: text('The CNEC.'),
    realisedMw: signedMegawatts('The flow that occurred, or would have after the contingency.'),
    expectedMw: optional(
      signedMegawatts('With the remedial actions of the calculation. Default: from `domain` at `netPositions`.'),
    ),
    expectedWithDispatchMw: optional(
      signedMegawatts('With the realised generation pattern too, for the lower estimate.'),
    ),
  },
});
