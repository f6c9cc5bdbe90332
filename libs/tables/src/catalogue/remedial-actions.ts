import { choice, defineTable, flag, optional, quantity, text, withDefault } from '../definition';
import { signedMegawatts } from './columns';

const tap = (meaning: string) => quantity(undefined, meaning, { whole: true, min: -999, max: 999 });
const instant = choice(
  ['preventive', 'outage', 'curative'],
  'In the base case, right after the contingency, or after the curative actions.',
);
const contingency = optional(text('The contingency that it follows. Empty for a preventive action.'));

const busbars = {
  fromBusbar: optional(text('For `move`, the end of the branch that moves.')),
  toBusbar: optional(text('For `move`, the node that it moves to.')),
};

export const phaseShiftersTable = defineTable({
  name: 'phaseShifters',
  meaning: 'The taps of phase shifters, for a grid file that has none.',
  columns: {
    element: text('The branch.'),
    minTap: tap('Its lowest tap.'),
    maxTap: tap('Its highest tap.'),
    tap: withDefault(0, tap("The tap at which it has the grid file's shift.")),
    degreesPerTap: quantity(
      'degrees',
      'What each tap adds to the shift. A positive shift holds back the flow from the first node.',
    ),
  },
  key: ['element'],
});

const givenAction = {
  element: text('The branch, or for `redispatch` the node.'),
  action: choice(['open', 'close', 'move', 'tap', 'redispatch'], 'What is done.'),
  tap: optional(tap('For `tap`, the new tap.')),
  ...busbars,
  mw: optional(signedMegawatts("For `redispatch`, the change in the node's generation.")),
  tso: optional(text('The TSO.')),
};

export const initialSettingsTable = defineTable({
  name: 'initialSettings',
  meaning: "The TSOs' initial settings of remedial actions. They change the grid before any calculation.",
  columns: givenAction,
  key: ['element', 'action'],
});

export const agreedActionsTable = defineTable({
  name: 'agreedActions',
  meaning: 'For `ntc`: the remedial actions of the security assessment, which are applied as given.',
  columns: { id: text('The name of the action.'), contingency, ...givenAction },
  key: ['contingency', 'element', 'action'],
  onePerTso: true,
});

export const availableActionsTable = defineTable({
  name: 'availableActions',
  meaning: 'Non-costly remedial actions for the optimisation to choose from. Rows with one id are applied together.',
  columns: {
    id: text('The name of the action.'),
    element: text('The branch.'),
    action: choice(['open', 'close', 'move', 'tap'], 'What is done.'),
    use: optional(
      choice(['preventive', 'curative', 'both'], 'Default: `curative` in a row with a contingency, else `preventive`.'),
    ),
    contingency: optional(text('The contingency that it may follow; repeat the row for another. Empty: any.')),
    minTap: optional(tap("Default: the PST's lowest.")),
    maxTap: optional(tap("Default: the PST's highest.")),
    maxTapChange: optional({ ...tap('How far the tap may move from that of the previous instant.'), min: 0 }),
    group: optional(text('Parallel PSTs of one group all stay, or all take the same tap.')),
    ...busbars,
    tso: optional(text('The TSO that offers it.')),
  },
  onePerTso: true,
});

export const optimisationTable = defineTable({
  name: 'optimisation',
  meaning: 'The objective of the remedial actions: the least margin, relative or absolute. Empty where no CNEC counts.',
  columns: {
    before: optional(signedMegawatts('Without any action.')),
    after: optional(signedMegawatts('With the chosen actions.')),
    optimal: flag('True if it is proven that no other choice does better, false if it is the best within the budget.'),
    limitingCnec: optional(text('The CNEC that sets `after`.')),
    availableActions: quantity(undefined, 'How many actions there were to choose from.', { whole: true }),
  },
  key: [],
});

export const remedialActionsTable = defineTable({
  name: 'remedialActions',
  meaning: 'The remedial actions that are applied.',
  columns: {
    id: text('The action.'),
    contingency,
    tap: optional(tap("The PST's new tap. Empty for switching.")),
    kind: choice(['pst', 'topological', 'redispatch'], 'The type of the action.'),
    location: text('The elements that it acts on.'),
    tso: optional(text('The TSO that offers it.')),
  },
});

export const curativeCnecsTable = defineTable({
  name: 'curativeCnecs',
  meaning: 'The CNECs that each applied curative action is associated with.',
  columns: { id: text('The action.'), contingency: text('The contingency that it follows.'), cnec: text('The CNEC.') },
});

export const marginsTable = defineTable({
  name: 'margins',
  meaning: 'Fmax less FRM less the flow, for each CNEC and MNEC, before and after the remedial actions.',
  columns: {
    id: text('The CNEC, under the id that its file gives it.'),
    instant,
    marginBefore: signedMegawatts('Without any action.'),
    marginAfter: signedMegawatts('With the chosen actions.'),
    loopFlowBefore: optional(signedMegawatts('The flow without any exchange. Empty for an internal element.')),
    loopFlowAfter: optional(signedMegawatts('The same with the chosen actions.')),
  },
});

export const initialConstraintsTable = defineTable({
  name: 'initialConstraints',
  meaning: 'The rows that constrain, as they would be without any remedial action and with all other steps.',
  columns: { id: text('The name of the row.'), ram: signedMegawatts('Remaining available margin.') },
  key: ['id'],
  hasPtdf: true,
});

export const remedialWelfareTable = defineTable({
  name: 'remedialWelfare',
  meaning: 'The day-ahead energy surplus with the remedial actions, and as it would be without them.',
  columns: {
    withActions: quantity('EUR', 'On the final domain.'),
    withoutActions: quantity('EUR', 'On `initialConstraints`.'),
  },
  key: [],
});
