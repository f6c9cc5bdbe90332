import { choice, defineTable, flag, optional, quantity, text, zone } from '../definition';
import { direction, megawatts, orientedBorder, percent, product } from './columns';

const euros = (meaning: string) => quantity('EUR', meaning);
const count = (meaning: string) => quantity(undefined, meaning, { min: 0, whole: true });

const scenario = text('The name of the scenario.');
const synthetic = flag('Some inputs are generated, so the figures say nothing about the real market.');

const outcome = {
  energyPrice: optional(quantity('EUR/MWh', 'The plain mean of the day-ahead prices, where a zone has bids.')),
  reservePrice: optional(quantity('EUR/MW/h', 'The mean of the reserve prices, weighted by demand.')),
  procurementCost: euros('Accepted reserve bids at their own prices.'),
  shortageMwh: quantity('MWh', 'Unmet demand for reserves, in MW times hours.'),
  shortageCost: euros('That shortage at `allocation.maxPrice`.'),
};

const totals = {
  mtus: count('The MTUs that are valued.'),
  welfare: euros('Energy surplus on the actual bids, less procurement cost and shortage cost.'),
  gain: euros('Welfare above no exchange: `procurementSaving` + `shortageSaving` - `energyLoss`.'),
  energyLoss: euros('Energy surplus below no exchange.'),
  procurementSaving: euros('Procurement cost below no exchange.'),
  shortageSaving: euros('Shortage cost below no exchange.'),
  energySurplus: euros('Value of the energy bought less cost of the energy sold, at bid prices.'),
  ...outcome,
  congestionIncome: euros('The congestion income from energy.'),
  reserveCongestionIncome: euros('The congestion income from reserves.'),
  allocatedMw: megawatts('The mean allocation, summed over borders and products.'),
  raisedMtus: count('The MTUs in which the limit rises to meet demand.'),
  gapEur: euros('What the searches over indivisible bids may lack of their optima.'),
  searchFinished: flag('False if a search was cut short.'),
};

export const simulationScenariosTable = defineTable({
  name: 'simulationScenarios',
  meaning: 'What each way of allocating is worth over the whole period. All are valued on the actual energy bids.',
  columns: {
    scenario,
    process: choice(['no-exchange', 'market-based', 'co-optimised'], 'How capacity is allocated.'),
    limitPercent: optional(percent('The limit of a market-based scenario.')),
    markUp: optional(quantity('EUR/MW/h', 'The mark-up of a market-based scenario.')),
    forecast: optional(choice(['perfect', 'separate'], 'Whether it allocates on the actual bids or on other ones.')),
    ...totals,
    synthetic,
  },
  key: ['scenario'],
});

export const simulationDaysTable = defineTable({
  name: 'simulationDays',
  meaning: 'The totals of each scenario on each delivery day.',
  columns: { scenario, day: text('The delivery day, or `undated`.'), ...totals, synthetic },
  key: ['scenario', 'day'],
});

export const simulationZonesTable = defineTable({
  name: 'simulationZones',
  meaning: "Who gains in each scenario. A border's congestion income goes half to each side, so the zones add up.",
  columns: {
    scenario,
    zone: zone('The bidding zone, or a set of `procurementLimits` that is short.'),
    welfare: euros('`energySurplus` + `bspSurplus` + both congestion incomes - `tsoPayment` - `shortageCost`.'),
    gain: euros('Welfare above no exchange: `reserveGain` - `energyLoss`.'),
    energyLoss: euros('Energy surplus and its congestion income below no exchange.'),
    reserveGain: euros('The rest of the gain: that of the providers and the TSO, from reserves.'),
    energySurplus: euros("The surplus of the zone's buyers and sellers at its prices."),
    ...outcome,
    tsoPayment: euros('What the TSO pays for reserves.'),
    bspSurplus: euros('What the providers receive above their bids.'),
    congestionIncome: euros('Half the congestion income from energy on its borders.'),
    reserveCongestionIncome: euros('Half the congestion income from reserves on its borders.'),
    synthetic,
  },
  key: ['scenario', 'zone'],
});

export const simulationBordersTable = defineTable({
  name: 'simulationBorders',
  meaning: 'The use and the income of each border in each scenario, in the direction of the capacity.',
  columns: {
    scenario,
    ...orientedBorder,
    allocatedMw: megawatts('The mean allocation over all products.'),
    highestAllocatedMw: megawatts('The highest allocation in one MTU.'),
    energyMw: megawatts('The mean scheduled exchange of energy.'),
    congestionIncome: euros('The scheduled exchange of energy at the difference in prices.'),
    reserveCongestionIncome: euros('The reserves that use this capacity, at the difference in their prices.'),
    incomeGain: euros('Both incomes above no exchange.'),
    synthetic,
  },
  key: ['scenario', 'from', 'to'],
});

export const simulationReservesTable = defineTable({
  name: 'simulationReserves',
  meaning: 'The market for each reserve in each zone and scenario.',
  columns: {
    scenario,
    zone: zone('The bidding zone.'),
    product,
    direction,
    price: quantity('EUR/MW/h', 'The plain mean of the clearing prices.'),
    demandMw: megawatts('The mean demand.'),
    procuredMw: megawatts("The mean of the zone's own accepted bids."),
    synthetic,
  },
  key: ['scenario', 'zone', 'product', 'direction'],
});
