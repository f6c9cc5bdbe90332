import { PRODUCTS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, withDefault, zone } from '../definition';
import { borderTable, direction, megawatts, orientedBorder, percent, product, signedMegawatts } from './columns';

export const ntcTable = defineTable({
  name: 'ntc',
  meaning: 'Net transfer capacities. A missing direction is 0.',
  columns: {
    ...orientedBorder,
    mw: optional(
      signedMegawatts('The capacity. A calculated one is empty where nothing limits it; a market needs a figure.'),
    ),
    reserved: optional(megawatts('Capacity reserved for balancing, already taken off `mw`.')),
  },
  key: ['from', 'to'],
});

export const energyBidsTable = defineTable({
  name: 'energyBids',
  meaning: 'Day-ahead bids: the forecast ones in the market-based process. Each row is one step, not a running total.',
  columns: {
    id: optional(text('The name of the bid.')),
    zone: zone('The bidding zone.'),
    side: choice(['buy', 'sell'], 'Demand or supply.'),
    price: quantity('EUR/MWh', 'The limit price. In a sloped bid, that of its first MW.'),
    mw: megawatts('The volume.'),
    endPrice: optional(quantity('EUR/MWh', 'Makes a sloped bid: the price of its last MW.')),
    minMw: optional(megawatts('The least volume that may be accepted. Such a bid is never accepted at a loss.')),
    block: optional(text("Rows of one block are accepted in the same ratio, over a day's MTUs.")),
  },
});

export const actualEnergyBidsTable = defineTable({
  name: 'actualEnergyBids',
  meaning: 'The bids that the day-ahead market really received.',
  columns: energyBidsTable.columns,
});

export const rampLimitsTable = borderTable(
  'rampLimits',
  'The most that the net exchange over an NTC border or an HVDC link may rise from the previous MTU. A row serves the other direction too, unless that has its own.',
  megawatts('The limit.'),
);

export const reserveBidsTable = defineTable({
  name: 'reserveBids',
  meaning: 'Bids of balancing capacity.',
  columns: {
    id: text('The name of the bid.'),
    zone: zone('The bidding zone.'),
    product,
    direction,
    price: quantity('EUR/MW/h', 'The price asked, at most `allocation.maxPrice`.', { min: 0 }),
    mw: megawatts('The volume.'),
    minMw: optional(megawatts('The least volume that may be accepted. For an indivisible bid it is `mw`.')),
    block: optional(text("Rows of one block are accepted in the same ratio, over a day's MTUs.")),
    exclusiveGroup: optional(text('Of one group, at most one bid or block is accepted in an MTU.')),
    multipartGroup: optional(
      text('A bid of the group is accepted in an MTU only if all its cheaper ones are, in full.'),
    ),
    energyBid: optional(text("In the co-optimised process, the id of the same unit's sell bid.")),
  },
  key: ['id'],
});

export const reserveDemandTable = defineTable({
  name: 'reserveDemand',
  meaning: "The TSOs' demand for balancing capacity.",
  columns: {
    zone: zone('The bidding zone.'),
    product,
    direction,
    mw: megawatts('The demand.'),
    minLocalMw: optional(megawatts("The least that must come from the zone's own bids.")),
    maxLocalMw: optional(megawatts("The most that may come from the zone's own bids.")),
    substitute: optional(choice(PRODUCTS, 'The better product that may cover this demand.')),
  },
  key: ['zone', 'product', 'direction'],
  coversEveryMtu: true,
});

export const sharingTable = defineTable({
  name: 'sharing',
  meaning: 'Agreements on the sharing of reserves.',
  columns: {
    from: zone('The zone that holds the reserve.'),
    to: zone('The zone that may count on it too.'),
    product,
    direction,
    mw: megawatts('The most that may be shared.'),
  },
  key: ['from', 'to', 'product', 'direction'],
});

export const procurementLimitsTable = defineTable({
  name: 'procurementLimits',
  meaning: 'Bounds on the accepted bids of a set of zones together.',
  columns: {
    id: text("The name of the set. It must not be a zone's, since `shortages` lists both."),
    zones: text('Its zones, joined by `+`.'),
    product,
    direction,
    minMw: optional(megawatts('The least. What the bids cannot reach is a shortage under the name of the set.')),
    maxMw: optional(megawatts('The most.')),
  },
  key: ['id', 'product', 'direction'],
});

export const allocationLimitsTable = defineTable({
  name: 'allocationLimits',
  meaning: 'Limits on allocation that replace those of study.json.',
  columns: {
    from: optional(zone('The exporting zone of an NTC border. Empty for the flow-based domain and all other borders.')),
    to: optional(zone('The importing zone.')),
    limitPercent: percent('The share of the capacity that balancing may take.'),
    maxLimitPercent: optional(percent('How far that may rise to meet demand. Default: as in study.json.')),
    basis: withDefault(
      'approved',
      choice(['default', 'approved'], 'A `default` limit is 10 % and steps of 2 points, up to 20 %.'),
    ),
  },
  key: ['from', 'to'],
});

export const allocationFallbacksTable = defineTable({
  name: 'allocationFallbacks',
  meaning: 'MTUs in which each zone procures locally, with no allocation.',
  columns: {
    situation: choice(
      ['allocation-input', 'day-ahead-input', 'allocation-output', 'procurement-output'],
      'What is late or unusable.',
    ),
    detail: optional(text('The circumstances.')),
  },
  key: [],
});

export const pricesTable = defineTable({
  name: 'prices',
  meaning: 'The day-ahead outcome of each zone.',
  columns: {
    zone: zone('The bidding zone or external hub.'),
    price: quantity('EUR/MWh', 'The clearing price.'),
    netPosition: optional(signedMegawatts('Sold less bought.')),
  },
  key: ['zone'],
});

export const shadowPricesTable = defineTable({
  name: 'shadowPrices',
  meaning: 'What one more MW would be worth to the day-ahead market, for each limit that binds.',
  columns: {
    id: text('The constraint, or `A->B` for an NTC, or `LTA A->B` for a border of the LTA domain.'),
    price: quantity('EUR/MWh', 'The shadow price.'),
  },
  key: ['id'],
});

export const summaryTable = defineTable({
  name: 'summary',
  meaning: 'The totals of each MTU. Those of reserves come from the allocation only.',
  columns: {
    energySurplus: optional(
      quantity(
        'EUR',
        'Value of the energy bought less cost of the energy sold, at bid prices. Empty in a local procurement without energy bids or capacities.',
      ),
    ),
    congestionIncome: optional(quantity('EUR', 'What buyers of energy pay less what sellers receive.')),
    procurementCost: optional(quantity('EUR', 'Accepted reserve bids at their own prices.')),
    welfare: optional(quantity('EUR', 'Energy surplus less procurement cost.')),
    limitPercent: optional(quantity('%', 'The highest limit on allocations that was applied.')),
    fallback: optional(flag('Some demand for reserves could not be met, or the zones have procured locally.')),
    fallbackCause: optional(text('Why the zones have procured locally.')),
    bspSurplus: optional(quantity('EUR', "The providers' surplus from reserves.")),
    tsoSurplus: optional(quantity('EUR', "The TSOs' surplus from reserves.")),
    reserveCongestionIncome: optional(quantity('EUR', 'The congestion income from reserves.')),
    gapEur: optional(
      quantity('EUR', 'The most that welfare can lack of the optimum. MTUs that are cleared together share it.'),
    ),
    searchFinished: optional(flag('False if the search over indivisible bids was cut short.')),
  },
  key: [],
});

export const allocationsTable = defineTable({
  name: 'allocations',
  meaning: 'Cross-zonal capacity allocated to balancing, in the direction of the capacity.',
  columns: { ...orientedBorder, product, mw: megawatts('The allocation.') },
  key: ['from', 'to', 'product'],
});

export const exchangesTable = defineTable({
  name: 'exchanges',
  meaning: 'Reserves that cross a border.',
  columns: {
    from: zone('The zone that provides the reserve, also for `down`.'),
    to: zone('The zone that receives it.'),
    product,
    direction,
    exchangedMw: megawatts('Exchanged balancing capacity.'),
    sharedMw: megawatts('Shared reserves.'),
    price: quantity('EUR/MW/h', 'The price of the capacity: the reserve price of `to` less that of `from`.'),
    congestionIncome: quantity('EUR', 'That price for the MW exchanged and shared, over the MTU.'),
  },
  key: ['from', 'to', 'product', 'direction'],
});

export const reservePricesTable = defineTable({
  name: 'reservePrices',
  meaning: 'Clearing prices and volumes of balancing capacity.',
  columns: {
    zone: zone('The bidding zone.'),
    product,
    direction,
    price: quantity('EUR/MW/h', 'The clearing price.'),
    procuredMw: megawatts("The zone's own accepted bids."),
    procurementCost: optional(quantity('EUR', 'Those bids at their own prices.')),
    tsoPayment: optional(
      quantity(
        'EUR',
        'What the TSO pays: the price for its own bids and net imports, and the capacity for what is shared with it.',
      ),
    ),
    bspSurplus: optional(quantity('EUR', 'What the providers receive above their bids.')),
    tsoSurplus: optional(quantity('EUR', 'The demand that is met, at `maxPrice`, less `tsoPayment`.')),
  },
  key: ['zone', 'product', 'direction'],
});

export const bidResultsTable = defineTable({
  name: 'bidResults',
  meaning: 'The accepted reserve bids.',
  columns: { id: text('The bid.'), acceptedMw: megawatts('The accepted volume.') },
  key: ['id'],
});

export const energyBidResultsTable = defineTable({
  name: 'energyBidResults',
  meaning:
    'The energy bids with a minimum volume, a block or a link. One without an id is `row <n>`, by its place in the table.',
  columns: bidResultsTable.columns,
  key: ['id'],
});

export const shortagesTable = defineTable({
  name: 'shortages',
  meaning: 'Demand for reserves that stays unmet at the highest limit.',
  columns: {
    zone: zone('The bidding zone, or a set of `procurementLimits`.'),
    product,
    direction,
    mw: megawatts('The shortage.'),
  },
  key: ['zone', 'product', 'direction'],
});

export const scheduledExchangesTable = borderTable(
  'scheduledExchanges',
  'Exchanges over the borders that give the net positions. On a flow-based domain they are those with the least total.',
  megawatts('The exchange.'),
);

export const marketFlowsTable = defineTable({
  name: 'marketFlows',
  meaning: 'The flow that the net positions cause on each row that constrains.',
  columns: {
    id: text('The constraint.'),
    mw: signedMegawatts('The flow.'),
    margin: signedMegawatts('The RAM less the flow. It can be negative in the hull with the LTA domain.'),
  },
  key: ['id'],
});
