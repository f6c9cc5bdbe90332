import { choice, defineTable, flag, optional, quantity, text } from '../definition';
import { count, megawatts, orientedBorder } from './columns';

const day = optional(text('The delivery day. Empty in a study that names no time.'));
const forecastErrorTwo = megawatts('The mean over-allocation, weighted by the loss of welfare.');
const errors = {
  forecastErrorOne: optional(quantity('EUR', 'The loss of welfare. Empty where nothing is validated.')),
  forecastErrorTwo: optional(forecastErrorTwo),
  welfareGain: optional(quantity('EUR', 'What the allocation adds to the welfare without any.')),
};

export const forecastErrorsTable = defineTable({
  name: 'forecastErrors',
  meaning: 'The allocation that was made, valued on the actual energy bids.',
  columns: {
    welfareLoss: quantity('EUR', 'What the best allocation would have added.'),
    overAllocatedMw: megawatts('The excess over the best allocation, summed over the oriented borders.'),
    welfareGain: quantity('EUR', 'What it adds to the welfare without any allocation. A shortage costs `maxPrice`.'),
    energySurplusChange: quantity('EUR', "The day-ahead market's part of that gain."),
  },
  key: [],
});

export const dailyForecastErrorsTable = defineTable({
  name: 'dailyForecastErrors',
  meaning: 'The forecast errors of each day.',
  columns: {
    day,
    ...errors,
    periodErrorTwo: optional(megawatts('Forecast error two over the validation period that ends on this day.')),
    validated: flag('All its MTUs are validated.'),
    validatedMtus: count('How many MTUs the figures cover.'),
    detail: optional(text('Why the others are not validated.')),
  },
  key: ['day'],
});

export const forecastSummaryTable = defineTable({
  name: 'forecastSummary',
  meaning: 'The forecast errors of the validation period that ends on the last day.',
  columns: {
    firstDay: optional(text('Its first day that the study has. Empty in a study that names no time.')),
    lastDay: optional(text('Its last day.')),
    ...errors,
    validatedMtus: count('How many MTUs the figures cover.'),
    daysNotValidated: count('Its days on which some MTU is not validated.'),
  },
});

export const borderForecastErrorsTable = defineTable({
  name: 'borderForecastErrors',
  meaning: "Each border's part of forecast error two over the validation period, and the bias of its forecast value.",
  columns: {
    ...orientedBorder,
    forecastErrorTwo,
    meanAllocatedMw: megawatts('The mean of the allocation that was made.'),
    meanForecastValue: optional(
      quantity('EUR/MW/h', 'The mean value of capacity for energy, on the forecast bids. Empty without them.'),
    ),
    meanActualValue: quantity('EUR/MW/h', 'Its mean value on the actual bids.'),
  },
  key: ['from', 'to'],
});

export const capacityValuesTable = defineTable({
  name: 'capacityValues',
  meaning: 'The forecast and the actual market value of capacity for energy, at the allocation that was made.',
  columns: {
    ...orientedBorder,
    allocatedMw: megawatts('The allocation that was made.'),
    bestMw: megawatts('The best one on the actual bids.'),
    forecastValue: optional(quantity('EUR/MW/h', 'The value on the forecast bids. Empty without them.')),
    actualValue: quantity('EUR/MW/h', 'The value on the actual bids.'),
  },
  key: ['from', 'to'],
});

export const forecastMeasuresTable = defineTable({
  name: 'forecastMeasures',
  meaning: 'What another mark-up or limit would have done on each day, against the allocation that was made.',
  columns: {
    day,
    measure: choice(['mark-up', 'limit'], 'What is set otherwise.'),
    value: quantity(undefined, 'The mark-up in EUR/MW/h, or the limit in percent.'),
    savedEur: quantity('EUR', 'The welfare that it adds in the MTUs where it helps.'),
    costEur: quantity('EUR', 'The welfare that it loses in the others.'),
    energySurplusChange: quantity('EUR', 'What it changes for the day-ahead market.'),
  },
  key: ['day', 'measure', 'value'],
});

export const recommendationsTable = defineTable({
  name: 'recommendations',
  meaning: 'What the figures of the validation period suggest, the weightiest first.',
  columns: {
    topic: choice(['border', 'hours', 'mark-up', 'limit'], 'What it is about.'),
    subject: text('The border, or the value of the measure.'),
    eur: quantity('EUR', 'The loss that goes with a bias, or what a measure would have gained.'),
    text: text('The finding with its figures.'),
  },
});
