import { choice, defineTable, flag, optional, quantity, text, zone } from '../definition';
import { constraintsTable, statusTable } from './capacity-results';
import { count, megawatts, orientedBorder, percent, signedMegawatts, validationReason } from './columns';
import { ttcTable } from './ntc';
import { initialConstraintsTable } from './remedial-actions';

const day = text('The delivery day.');
const calculation = choice(['day-ahead', 'intraday', 'balancing', 'ntc'], 'The capacity calculation, by its command.');
const kind = choice(['cva', 'iva', 'added', 'border'], 'Coordinated, individual, an added CNEC, or on a border.');
const tso = optional(text('The TSO that asked for it.'));
const reason = optional(validationReason);
const totals = {
  reductions: count('How many there are: one for each CNEC or border, MTU and request.'),
  mtus: count('In how many MTUs.'),
  gwh: quantity('GWh', 'Their MW times their hours.'),
  lossEur: optional(quantity('EUR', 'The estimated loss of economic surplus. Empty where none has an estimate.')),
  notEstimated: count('How many have no estimate, and are missing from the loss.'),
};

export const reductionsTable = defineTable({
  name: 'reductions',
  meaning: 'Each reduction of capacity in validation, with its estimated loss of economic surplus.',
  columns: {
    calculation,
    id: text('The CNEC, or the border as `A->B`.'),
    kind,
    tso,
    reason,
    detail: optional(text('The limit that would have been violated, and in what circumstances.')),
    presolved: optional(flag('The CNEC is in the presolved domain.')),
    mw: optional(megawatts('What was applied. On a border only the largest request holds. Empty without a bound.')),
    beforeMw: optional(signedMegawatts('The RAM or NTC without validation.')),
    afterMw: optional(signedMegawatts('The same with all reductions, before any allocation to balancing.')),
    marketFlow: optional(signedMegawatts('The flow that the day-ahead net positions cause on the CNEC.')),
    shadowPrice: optional(quantity('EUR/MWh', 'From the day-ahead market. In `balancing`, its price spread.')),
    lossEur: optional(quantity('EUR', 'The estimated loss. Empty where there is no market to estimate it on.')),
    estimate: optional(
      choice(
        ['actual-bids', 'energy-bids', 'shadow-price', 'price-spread'],
        'The market is cleared again on one of the tables of bids, or the volume is taken at a price.',
      ),
    ),
    actionsInGrid: optional(text('The remedial actions in the grid model before the calculation.')),
  },
});

export const reducedConstraintsTable = defineTable({
  name: 'reducedConstraints',
  meaning: 'The flow components and PTDFs of each CNEC that validation has reduced or added.',
  columns: constraintsTable.columns,
  hasPtdf: true,
});

export const reductionsByTsoTable = defineTable({
  name: 'reductionsByTso',
  meaning: "Each TSO's reductions in each calendar quarter.",
  columns: {
    quarter: text('Such as `2026-Q2`.'),
    calculation,
    tso,
    ...totals,
    analysedMtus: count("The quarter's MTUs that have data for this calculation."),
    mtuPercent: percent('The share of those with a reduction.'),
    aboveOnePercent: flag('That share is above 1 %.'),
  },
});

export const reductionsByCauseTable = defineTable({
  name: 'reductionsByCause',
  meaning: 'The reductions of the period by kind, TSO and reason.',
  columns: { calculation, kind, tso, reason, ...totals },
});

export const calculationMethodsTable = defineTable({
  name: 'calculationMethods',
  meaning: "How each day's capacities came about.",
  columns: {
    day,
    calculation,
    method: optional({ ...statusTable.columns.method, meaning: 'Empty where results come without `status`.' }),
    mtus: count('In how many MTUs.'),
  },
});

export const fallbacksTable = defineTable({
  name: 'fallbacks',
  meaning: 'The MTUs in which a capacity calculation fell back.',
  columns: { calculation, ...statusTable.columns },
});

export const offeredCapacitiesTable = defineTable({
  name: 'offeredCapacities',
  meaning: "Each day's NTCs after validation.",
  columns: {
    day,
    calculation,
    ...orientedBorder,
    mtus: count('In how many MTUs the border has a bound.'),
    minMw: signedMegawatts('The lowest.'),
    meanMw: signedMegawatts('The mean.'),
    maxMw: signedMegawatts('The highest.'),
  },
});

export const limitingCnecsTable = defineTable({
  name: 'limitingCnecs',
  meaning: "What limited each day's TTCs.",
  columns: {
    day,
    corridor: ttcTable.columns.corridor,
    direction: ttcTable.columns.direction,
    limitedBy: ttcTable.columns.limitedBy,
    id: optional(text('The CNEC.')),
    mtus: count('In how many MTUs.'),
  },
});

export const actionsByTsoTable = defineTable({
  name: 'actionsByTso',
  meaning: 'The non-costly remedial actions of each TSO in the day-ahead calculation, summed over the MTUs of a day.',
  columns: {
    day,
    tso: optional(text('The TSO. Empty for actions that name none.')),
    offered: count('Actions to choose from.'),
    applied: count('Actions chosen. One that follows several contingencies counts once.'),
  },
});

export const bindingCnecsTable = defineTable({
  name: 'bindingCnecs',
  meaning: 'Each CNEC with a shadow price in the day-ahead market, with its final PTDFs.',
  columns: {
    id: text('The CNEC.'),
    shadowPrice: quantity('EUR/MWh', 'The shadow price.'),
    frefInit: constraintsTable.columns.frefInit,
    fnrao: constraintsTable.columns.fnrao,
    initialRam: optional(signedMegawatts('The RAM without remedial actions.')),
    ram: signedMegawatts('The RAM with them, before any allocation to balancing.'),
  },
  hasPtdf: true,
});

export const initialBindingCnecsTable = defineTable({
  name: 'initialBindingCnecs',
  meaning: 'The CNECs of `bindingCnecs` without remedial actions, with their initial PTDFs.',
  columns: initialConstraintsTable.columns,
  hasPtdf: true,
});

export const clearingPointsTable = defineTable({
  name: 'clearingPoints',
  meaning: 'The day-ahead outcome with the remedial actions, and as it would be without them.',
  columns: {
    zone: zone('The bidding zone or external hub.'),
    price: quantity('EUR/MWh', 'With them.'),
    initialPrice: quantity('EUR/MWh', 'Without them.'),
    netPosition: signedMegawatts('With them.'),
    initialNetPosition: signedMegawatts('Without them.'),
  },
});

export const dataQualityTable = defineTable({
  name: 'dataQuality',
  meaning: 'Indicators of data quality by month, for each TSO and for the region.',
  columns: {
    month: text('Such as `2026-06`.'),
    tso: optional(text('The TSO. Empty for the region as a whole.')),
    indicator: choice(
      ['cnecs-delivered', 'cnecs-identified', 'free-of-input-errors', 'reductions-explained'],
      'MTUs with CNECs; CNECs with an EIC code; MTUs with no reduction for an input error; reductions with a detail.',
    ),
    passed: count('How many items pass.'),
    checked: count('How many are checked.'),
    percent: percent('The share that passes.'),
  },
});
