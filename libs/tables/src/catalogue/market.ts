import { PRODUCTS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, zone } from '../definition';
import { borderTable, direction, megawatts, orientedBorder, product, signedMegawatts } from './columns';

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
  meaning: 'Day-ahead bids. Each row is one step, not a running total.',
  columns: {
    id: optional(text('The name of the bid.')),
    zone: zone('The bidding zone.'),
    side: choice(['buy', 'sell'], 'Demand or supply.'),
    price: quantity('EUR/MWh', 'The limit price.'),
    mw: megawatts('The volume.'),
    minMw: optional(megawatts('The least volume that may be accepted. Must be empty or 0: bids are divisible.')),
    block: optional(text('Must be empty: each MTU is cleared by itself.')),
  },
});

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
    minMw: optional(megawatts('The least volume that may be accepted. Must be empty or 0: bids are divisible.')),
    block: optional(text('Must be empty: each MTU is cleared by itself.')),
    exclusiveGroup: optional(text('Must be empty: bids are independent.')),
    energyBid: optional(text('Must be empty: the market-based process links no bids to energy.')),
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

export const pricesTable = defineTable({
  name: 'prices',
  meaning: 'The day-ahead outcome of each zone.',
  columns: {
    zone: zone('The bidding zone or external hub.'),
    price: quantity('EUR/MWh', 'The clearing price.'),
    netPosition: signedMegawatts('Sold less bought.'),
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
    energySurplus: quantity('EUR', 'Value of the energy bought less cost of the energy sold, at bid prices.'),
    congestionIncome: quantity('EUR', 'What buyers of energy pay less what sellers receive.'),
    procurementCost: optional(quantity('EUR', 'Accepted reserve bids at their own prices.')),
    welfare: optional(quantity('EUR', 'Energy surplus less procurement cost.')),
    limitPercent: optional(quantity('%', 'The highest limit on allocations that was applied.')),
    fallback: optional(flag('Some demand for reserves could not be met.')),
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
  },
  key: ['zone', 'product', 'direction'],
});

export const bidResultsTable = defineTable({
  name: 'bidResults',
  meaning: 'The accepted reserve bids.',
  columns: { id: text('The bid.'), acceptedMw: megawatts('The accepted volume.') },
  key: ['id'],
});

export const shortagesTable = defineTable({
  name: 'shortages',
  meaning: 'Demand for reserves that stays unmet at the highest limit.',
  columns: { zone: zone('The bidding zone.'), product, direction, mw: megawatts('The shortage.') },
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
});
