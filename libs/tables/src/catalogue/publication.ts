// Inputs that are published come back as results under names of their own, so that they replace no later step's input.
import { HUB_KINDS } from '@tieline/market';
import { choice, defineTable, optional, quantity, text, zone } from '../definition';
import { externalConstraintsTable } from './capacity-inputs';
import { borderTable, count, direction, megawatts, orientedBorder, product, signedMegawatts } from './columns';
import { bordersTable } from './grid';

export const regionHubsTable = defineTable({
  name: 'regionHubs',
  meaning: 'The bidding zones and virtual hubs that the capacities are calculated for.',
  columns: { zone: zone('Its code.'), kind: choice(HUB_KINDS, 'Its part in the region.') },
  key: ['zone'],
});

export const regionBordersTable = defineTable({
  name: 'regionBorders',
  meaning: 'The borders that the capacities are calculated for. One row serves both directions.',
  columns: bordersTable.columns,
});

export const longTermAllocationsTable = borderTable(
  'longTermAllocations',
  'The long-term allocated capacities that the calculation has used.',
  megawatts('The capacity.'),
);

export const appliedExternalConstraintsTable = defineTable({
  name: 'appliedExternalConstraints',
  meaning: 'The limits on the net position of a zone or hub that the calculation has used.',
  columns: externalConstraintsTable.columns,
  key: ['zone', 'direction'],
});

export const programmedExchangesTable = borderTable(
  'programmedExchanges',
  "The reference programme that the calculation has used. It has no rows where the grid's own flows stand for it.",
  signedMegawatts('The exchange.'),
);

export const alreadyAllocatedTable = defineTable({
  name: 'alreadyAllocated',
  meaning: 'The capacity that the calculation has taken as already allocated or nominated.',
  columns: {
    ...orientedBorder,
    mw: megawatts('For energy.'),
    reserved: optional(megawatts('For balancing capacity. Empty in a calculation on NTCs.')),
  },
  key: ['from', 'to'],
});

export const procuredBidsTable = defineTable({
  name: 'procuredBids',
  meaning: 'The accepted reserve bids without their ids and links, in the order of their figures.',
  columns: {
    zone: zone('The bidding zone.'),
    product,
    direction,
    price: quantity('EUR/MW/h', 'The offered price.'),
    offeredMw: optional(megawatts("The offered volume. ENTSO-E's document of procured capacity lacks it.")),
    acceptedMw: megawatts('The procured volume.'),
  },
});

export const cnecNamesTable = defineTable({
  name: 'cnecNames',
  meaning: 'Every name under which a calculation knows each CNEC. It tells what to hide of a withheld one.',
  columns: {
    id: text('The CNEC.'),
    sourceId: text('The id that its file gives it.'),
    tso: optional(text('The TSO that defines it.')),
    element: text("The monitored branch, by the grid file's id."),
    elementName: text('That branch as the location of a remedial action.'),
    gridName: optional(text("The grid file's name for that branch.")),
    fromNode: text("The name of the branch's first node."),
    toNode: text('The name of its second node.'),
    cneName: text('The published name of the network element.'),
    cneEic: optional(text("The element's EIC code.")),
    contingency: optional(text('The id of the contingency.')),
    trips: optional(text('The branches that it trips, joined by ` + `.')),
    contName: optional(text('Its published name.')),
    contEic: optional(text('The EIC codes of what trips.')),
  },
});

export const withheldCnecsTable = defineTable({
  name: 'withheldCnecs',
  meaning:
    'CNECs whose names, EIC codes, contingency and location are not published. The other CNECs of their elements are withheld with them.',
  columns: {
    id: text('The CNEC. In what is published, its anonymous id.'),
    tso: optional(text('The TSO that withholds it.')),
  },
  key: ['id'],
  onePerTso: true,
});

export const submissionQualityTable = defineTable({
  name: 'submissionQuality',
  meaning: 'How each provider has delivered each data set, over the published timeframes of some days.',
  columns: {
    provider: optional(text('A TSO, `operator` or `rcc`. Empty for the region as a whole.')),
    dataset: optional(text('The data set. Empty for all of them together.')),
    deliveries: count('In how many timeframes it was sent or due.'),
    onTime: count('Of those, how many have a version that was accepted before the gate closed.'),
    missing: count('How many have none, from the provider or from the operator.'),
    sentByOperator: count('How many have none from the provider, and one from the operator.'),
    versions: count('The accepted submissions.'),
    refused: count('The submissions that failed the automated checks.'),
    late: count('The submissions that came after the gate had closed.'),
  },
});
