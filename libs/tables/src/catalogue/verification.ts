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

export const faultsTable = defineTable({
  name: 'faults',
  meaning: 'What `check` finds wrong in a study. A sound study has no row.',
  columns: {
    file: optional(text('The file that has the fault.')),
    line: optional(quantity(undefined, 'Its line, in a text file.', { whole: true })),
    row: optional(quantity(undefined, 'Its record, in a JSON file or a workbook.', { whole: true })),
    column: optional(text('Its column.')),
    reason: text('What is wrong.'),
  },
});
