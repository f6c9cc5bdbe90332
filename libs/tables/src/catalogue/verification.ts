import { choice, defineTable, optional, quantity, text } from '../definition';

export const findingsTable = defineTable({
  name: 'findings',
  meaning: 'Where the result of an allocation or a coupling breaks a rule. A correct result has no row.',
  columns: {
    check: choice(
      [
        'completeness',
        'reserve-balance',
        'sharing',
        'procurement-limit',
        'use-of-capacity',
        'limit',
        'capacity',
        'ramping',
        'energy-balance',
        'bid',
        'energy-price',
        'reserve-price',
        'money',
        'fallback',
      ],
      'The kind of rule.',
    ),
    subject: text('The zone, border, row or bid.'),
    detail: text('What is wrong.'),
    excess: optional(quantity(undefined, 'By how much, in the unit that `detail` names.')),
  },
});
