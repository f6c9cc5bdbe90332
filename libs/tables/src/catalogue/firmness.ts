import { PLATFORMS, PRODUCTS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, withDefault } from '../definition';
import { megawatts, orientedBorder } from './columns';

const platform = choice(PLATFORMS, 'The product of the platform, or the imbalance netting process.');
const cause = choice(['force-majeure', 'emergency'], 'The ground for curtailing firm capacity.');
const tso = text('The TSO that requests the curtailment.');

export const activationsTable = defineTable({
  name: 'activations',
  meaning: 'What each balancing platform really used of each border, in the direction of the capacity.',
  columns: { ...orientedBorder, product: platform, mw: megawatts('The use. A missing row is 0.') },
  key: ['from', 'to', 'product'],
  coversEveryMtu: true,
});

export const releasesTable = defineTable({
  name: 'releases',
  meaning: 'The use of allocated capacity, and its release from RR to mFRR, to aFRR and to imbalance netting.',
  columns: {
    ...orientedBorder,
    product: platform,
    allocatedMw: megawatts("The product's own allocation."),
    receivedMw: megawatts('What slower products released to it.'),
    usedMw: megawatts('What it used of its own allocation.'),
    usedReceivedMw: megawatts('What it used of the capacity received.'),
    releasedMw: megawatts('What it leaves of both. After imbalance netting, that stays unused.'),
    ordinaryMw: megawatts('Its use beyond both, which comes from the ordinary capacity for balancing.'),
  },
  key: ['from', 'to', 'product'],
});

export const curtailmentsTable = defineTable({
  name: 'curtailments',
  meaning: 'Cuts of firm capacity.',
  columns: {
    ...orientedBorder,
    mw: megawatts('The cut, of the scheduled exchange and the allocations together.'),
    tso,
    cause,
    costSharing: withDefault(false, flag("The region's methodology for sharing costs covers this case.")),
  },
  key: ['from', 'to'],
});

export const curtailedUsesTable = defineTable({
  name: 'curtailedUses',
  meaning: 'What each use of a curtailed border loses.',
  columns: {
    ...orientedBorder,
    use: choice(['energy', ...PRODUCTS], 'The scheduled exchange, or the allocation to a product.'),
    beforeMw: megawatts('What it had.'),
    cutMw: megawatts('Its part of the cut.'),
    afterMw: megawatts('What it keeps.'),
  },
  key: ['from', 'to', 'use'],
});

export const replacementBidsTable = defineTable({
  name: 'replacementBids',
  meaning: 'The reserve bids that replace what a curtailment cuts off.',
  columns: { id: text('The bid.'), acceptedMw: megawatts('The volume on top of what was contracted.') },
  key: ['id'],
});

export const followUpCostsTable = defineTable({
  name: 'followUpCosts',
  meaning: 'What curtailments add to the cost of reserves, at bid prices.',
  columns: {
    contractedCost: quantity('EUR', 'The reserves within the original allocation. They are still paid.'),
    replacementCost: quantity('EUR', 'The bids that replace those cut off.'),
    shortageMw: megawatts('The demand that is no longer met.'),
    shortageCost: quantity('EUR', 'That shortage at `maxPrice`.'),
    followUpCost: quantity('EUR', 'The replacement and the shortage together, in whole cents.'),
  },
  key: [],
});

export const firmnessCostsTable = defineTable({
  name: 'firmnessCosts',
  meaning: 'The follow-up cost of each curtailment, and who bears it.',
  columns: {
    ...orientedBorder,
    cause,
    balancingCutMw: megawatts("What it takes from the allocations. An MTU's curtailments share the cost by this."),
    cost: quantity('EUR', 'Its share.'),
    borneBy: choice(['regional-cost-sharing', 'requesting-tso'], 'Who bears it.'),
    tso: optional(text('The requesting TSO, where it bears the cost.')),
  },
  key: ['from', 'to'],
});
