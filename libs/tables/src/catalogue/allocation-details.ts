import { BID_REASONS, BORDER_REASONS } from '@tieline/market';
import { choice, defineTable, optional, quantity, text, zone } from '../definition';
import { direction, megawatts, orientedBorder, percent, product } from './columns';

export const platformCapacitiesTable = defineTable({
  name: 'platformCapacities',
  meaning: 'The capacity that each balancing platform gets, for its product and each direction of activation.',
  columns: {
    ...orientedBorder,
    product,
    direction,
    mw: megawatts('The capacity. A common allocation is the same MW for both directions, and counts once.'),
    neededMw: megawatts('What the reserves of this direction need of it.'),
  },
  key: ['from', 'to', 'product', 'direction'],
});

export const marketValuesTable = defineTable({
  name: 'marketValues',
  meaning:
    'What one more MW of capacity is worth to each reserve and to energy. A border without use or value has no row.',
  columns: {
    ...orientedBorder,
    product,
    direction,
    reserveValue: quantity('EUR/MW/h', 'The rise in the reserve price over the border, where it rises.'),
    energyValue: quantity(
      'EUR/MW/h',
      "The border's shadow price, or the rows' shadow prices by its positive PTDFs. Without the mark-up.",
    ),
    reason: choice(
      BORDER_REASONS,
      'Why the reserve gets no more of the capacity. In a local procurement the limit is zero.',
    ),
  },
  key: ['from', 'to', 'product', 'direction'],
});

export const rejectedBidsTable = defineTable({
  name: 'rejectedBids',
  meaning: 'Why each reserve bid is not accepted whole.',
  columns: {
    id: text('The bid.'),
    rejectedMw: megawatts('What is left of it.'),
    reason: choice(BID_REASONS, 'The cause.'),
    bidPrice: quantity('EUR/MW/h', 'What it asks.'),
    zonePrice: quantity('EUR/MW/h', 'The price in its zone.'),
    from: optional(zone('The capacity that it would need to reach a zone that pays more.')),
    to: optional(zone("That capacity's other side.")),
  },
  key: ['id'],
});

export const limitUseTable = defineTable({
  name: 'limitUse',
  meaning: 'Each allocation over all products, as a percentage that compares with the limit.',
  columns: {
    ...orientedBorder,
    mw: megawatts('The allocation.'),
    percent: quantity(
      '%',
      'Of the NTC. In a domain, what all allocations take of the fullest row that this border loads.',
    ),
    limitPercent: percent('The limit that is applied.'),
  },
  key: ['from', 'to'],
});

export const limitNoticesTable = defineTable({
  name: 'limitNotices',
  meaning: 'The notice to the regulators of each rise of the limit.',
  columns: {
    ...orientedBorder,
    defaultPercent: percent('The limit before.'),
    limitPercent: percent('The limit that is applied.'),
    mw: megawatts('The allocation.'),
    reason: text('The lack of bids that needs it.'),
  },
  key: ['from', 'to'],
});
