import { PLATFORMS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, withDefault, zone } from '../definition';
import { direction, orientedBorder, product } from './columns';

const month = optional(text('The month in Brussels time, such as `2026-06`. Empty in a study that names no time.'));
const tso = text('The TSO.');
const eur = (meaning: string) => quantity('EUR', meaning);
const reserve = { zone: zone('The bidding zone.'), product, direction };

export const savingsTable = defineTable({
  name: 'savings',
  meaning: "The fall in each TSO's procurement cost in an MTU. Default: from a run without allocation.",
  columns: { tso, eur: eur('The fall. A rise is negative.') },
  key: ['tso'],
});

export const incomeComparisonTable = defineTable({
  name: 'incomeComparison',
  meaning: 'The congestion income of the allocated capacity, against what the day-ahead market would have made of it.',
  columns: {
    month,
    actual: eur('The congestion income from reserves.'),
    foregone: eur('The day-ahead value of the allocated capacity.'),
    deficit: eur('What `actual` lacks of `foregone`, over the month and all borders.'),
    unsettled: eur('The deficit, where no TSO is bound to pay it.'),
  },
  key: ['month'],
});

export const borderIncomesTable = defineTable({
  name: 'borderIncomes',
  meaning: 'The comparison of congestion income by border, both directions together.',
  columns: {
    month,
    from: zone('One side.'),
    to: zone('The other side.'),
    actual: eur('The congestion income from reserves.'),
    foregone: eur("The day-ahead value. A flow-based row's goes to the borders by their part of `reserved`."),
    gain: eur('`actual` less `foregone`.'),
  },
  key: ['month', 'from', 'to'],
});

export const compensationTable = defineTable({
  name: 'compensation',
  meaning: "Who pays a month's deficit to the day-ahead coupling, and who receives it.",
  columns: {
    month,
    tso,
    savings: optional(eur('The fall in its procurement cost over the month, where it is known.')),
    pays: eur('Its share by positive savings.'),
    receives: eur('Its share by lost income.'),
  },
  key: ['month', 'tso'],
});

export const providerPaymentsTable = defineTable({
  name: 'providerPayments',
  meaning: 'What the accepted reserve bids earn at the clearing price.',
  columns: {
    month,
    ...reserve,
    id: optional(text('The bid. Empty for the whole zone, where the study lacks `reserveBids` or `bidResults`.')),
    eur: eur('The payment.'),
  },
  key: ['month', 'zone', 'product', 'direction', 'id'],
});

export const zoneDebtsTable = defineTable({
  name: 'zoneDebts',
  meaning: "What one zone's TSOs owe for the reserves of another.",
  columns: {
    month,
    debtor: zone('The zone that receives the reserves.'),
    creditor: zone('The zone that provides them.'),
    eur: eur("The exchanged reserves at the creditor's price."),
    congestionIncome: eur('What the debtor pays on top for the capacity. It is shared as day-ahead income.'),
  },
  key: ['month', 'debtor', 'creditor'],
});

export const tsoPaymentsTable = defineTable({
  name: 'tsoPayments',
  meaning: "What each TSO pays for reserves, before compensation. A zone's TSOs share by consumption.",
  columns: {
    month,
    tso,
    toProviders: eur('To the providers in its zone.'),
    toTsos: eur("To other zones' TSOs."),
    fromTsos: eur("From other zones' TSOs."),
    congestionIncome: eur('For cross-zonal capacity.'),
    total: eur('What it pays less what it receives.'),
  },
  key: ['month', 'tso'],
});

export const realisedBenefitsTable = defineTable({
  name: 'realisedBenefits',
  meaning: 'The cost of reserves at clearing prices, with the allocation and without. A shortage costs `maxPrice`.',
  columns: {
    month,
    ...reserve,
    costWithout: eur('The estimate with no allocation.'),
    costWith: eur('The cost with the allocation.'),
    savings: eur('The fall.'),
  },
  key: ['month', 'zone', 'product', 'direction'],
});

export const realisedWelfareTable = defineTable({
  name: 'realisedWelfare',
  meaning: 'What the allocation changed at bid prices, on the actual energy bids where the study has them.',
  columns: {
    month,
    reserveBenefit: eur('The fall in the cost of accepted bids and of shortages.'),
    energyLoss: eur('The fall in energy surplus.'),
    welfareGain: eur('The benefit less the cost.'),
  },
  key: ['month'],
});

export const capacityUseTable = defineTable({
  name: 'capacityUse',
  meaning: 'The monthly totals of `releases`, in MW times hours.',
  columns: {
    month,
    ...orientedBorder,
    product: choice(PLATFORMS, 'The product of the platform, or the imbalance netting process.'),
    allocatedMwh: quantity('MWh', "The product's own allocation."),
    usedMwh: quantity('MWh', 'What it used of that, and of what slower products released.'),
    releasedMwh: quantity('MWh', 'What it left of both to the next platform.'),
  },
  key: ['month', 'from', 'to', 'product'],
});

export const costsTable = defineTable({
  name: 'costs',
  meaning: 'The costs of the market-based process. One without a platform or a TSO is common to all platforms.',
  columns: {
    item: text('What it is for.'),
    eur: eur('The amount. A credit is negative.'),
    platform: optional(text('The balancing capacity platform whose TSOs alone share it.')),
    tso: optional(text('The TSO whose national cost it is.')),
    historical: withDefault(false, flag('It has been paid already, and is shared anew with the TSOs that join.')),
  },
});

export const membershipsTable = defineTable({
  name: 'memberships',
  meaning: 'The TSOs of each balancing capacity platform, and those that join.',
  columns: {
    tso,
    platform: optional(text('The platform. Empty for the market-based process as a whole.')),
    joins: withDefault(false, flag('It has paid none of the historical costs.')),
  },
  key: ['tso', 'platform'],
});

export const costSharesTable = defineTable({
  name: 'costShares',
  meaning: "Each TSO's share of the costs.",
  columns: {
    tso,
    eur: eur('Its share of all that is shared. It is negative where a refund outweighs it.'),
    commonEur: optional(eur('Of that, the costs common to all platforms.')),
    platformEur: optional(eur('Of that, the costs of its platforms.')),
    redistributedEur: optional(eur('Of that, the historical costs: what it pays on joining, or gets back.')),
    nationalEur: optional(eur('Its national costs, which are not in `eur`.')),
  },
  key: ['tso'],
});
