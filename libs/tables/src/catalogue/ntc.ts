import { TTC_DIRECTIONS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, zone } from '../definition';
import { borderTable, megawatts, orientedBorder, signedMegawatts } from './columns';

const corridor = text('The corridor, such as NGR or SRO.');
const direction = choice(TTC_DIRECTIONS, "Seen from the corridor's zone.");
const fraction = (meaning: string) => quantity(undefined, meaning, { min: 0, max: 1 });

export const corridorsTable = defineTable({
  name: 'corridors',
  meaning: 'The composite borders of an NTC region. Each has one TTC in either direction.',
  columns: {
    corridor,
    zone: zone('The zone whose borders it holds.'),
    neighbour: zone('A zone on the other side.'),
    share: fraction("That neighbour's part of the shift. A corridor's shares sum to 1."),
  },
  key: ['corridor', 'neighbour'],
});

export const reliabilityMarginsTable = defineTable({
  name: 'reliabilityMargins',
  meaning: 'The reliability margins of corridors. Default: 400 MW for NGR and 200 MW for SRO.',
  columns: { corridor, direction, mw: megawatts('The margin.') },
  key: ['corridor', 'direction'],
});

export const corridorHistoryTable = defineTable({
  name: 'corridorHistory',
  meaning: "Expected and realised flows over an observation period, into each corridor's zone.",
  columns: {
    corridor,
    expectedMw: signedMegawatts('The import in the grid model.'),
    realisedMw: signedMegawatts('The import in real time.'),
  },
});

export const normalTtcTable = defineTable({
  name: 'normalTtc',
  meaning: 'For `reliability-margins`: TTCs in normal weather. A margin is held between 1 % and 20 % of its TTC.',
  columns: { corridor, direction, mw: megawatts('The TTC.') },
  key: ['corridor', 'direction'],
});

export const splittingFactorsTable = defineTable({
  name: 'splittingFactors',
  meaning: "Each border's part of its corridor's NTC.",
  columns: { corridor, ...orientedBorder, factor: fraction('The part.') },
  key: ['from', 'to'],
  coversEveryMtu: true,
});

export const nominatedTable = borderTable(
  'nominated',
  'Capacity that is already nominated.',
  megawatts('The exchange.'),
);

export const updateRequestsTable = defineTable({
  name: 'updateRequests',
  meaning: 'After an outage, the MTUs and borders to calculate again. The others keep their value in `ntc`.',
  columns: { ...orientedBorder, tso: optional(text('The TSO that asks.')), detail: optional(text('The outage.')) },
});

export const ttcTable = defineTable({
  name: 'ttc',
  meaning: 'Total transfer capacities.',
  columns: {
    corridor,
    direction,
    mw: optional(signedMegawatts('The base exchange and the largest secure shift. Empty where no shift is secure.')),
    limitingCnec: optional(text('The CNEC that the next MW would overload.')),
    limitedBy: choice(['current', 'divergence', 'generation'], "A CNEC, the load flow, or the units' limits."),
    baseExchange: signedMegawatts('The exchange in the grid model.'),
  },
  key: ['corridor', 'direction'],
});

export const calculatedNtcTable = borderTable(
  'calculatedNtc',
  'The NTCs before validation.',
  megawatts('The capacity.'),
);

export const sensitivitiesTable = defineTable({
  name: 'sensitivities',
  meaning: 'Each CNEC as each corridor sees it.',
  columns: {
    corridor,
    id: text('The CNEC.'),
    sensitivityPercent: optional(
      quantity('%', 'Its flow from its first node, per MW of import. Empty where the load flow does not converge.'),
    ),
    monitored: flag('It is cross-zonal, or its sensitivity is 5 % or more either way.'),
    tso: optional(text('The TSO that defines it.')),
    cneName: text('The network element.'),
    cneEic: optional(text("The element's EIC code.")),
    contName: optional(text('The contingency.')),
    contEic: optional(text('The EIC codes of what trips.')),
    fmaxType: optional(text('How the limit is set: `fixed`, `seasonal` or `dynamic`.')),
    imax: optional(quantity('A', 'Maximum admissible current.')),
  },
  key: ['corridor', 'id'],
});

export const outsideExchangesTable = borderTable(
  'outsideExchanges',
  "The grid model's exchanges from the region's zones to those outside it.",
  signedMegawatts('The reference exchange, else the flow.'),
);
