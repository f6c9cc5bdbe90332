import { FORECAST_METHODS } from '@tieline/market';
import { choice, defineTable, optional, quantity, text, zone } from '../definition';
import { megawatts } from './columns';

export const holidaysTable = defineTable({
  name: 'holidays',
  meaning:
    'Days that count as Sundays. Without this table: 1 January, Easter Monday, 1 May, and 25 and 26 December, in every zone.',
  columns: {
    day: text('The date, such as 2026-05-14.'),
    zone: optional(zone('The bidding zone. Empty for all.')),
  },
});

export const zoneForecastsTable = defineTable({
  name: 'zoneForecasts',
  meaning: 'Load and renewables as they were forecast the day before, for the delivery day and for the earlier ones.',
  columns: {
    zone: zone('The bidding zone.'),
    loadMw: optional(megawatts('The load.')),
    renewablesMw: optional(megawatts('Wind and solar output.')),
  },
  key: ['zone'],
});

export const forecastSourcesTable = defineTable({
  name: 'forecastSources',
  meaning: "The earlier days on which each zone's forecast rests.",
  columns: {
    day: text('The delivery day.'),
    zone: zone('The bidding zone.'),
    method: choice(FORECAST_METHODS, 'The method.'),
    sourceDay: text('The earlier day.'),
    weightPercent: quantity('%', 'Its share of the curves, on average over the MTUs.'),
    loadShiftMw: quantity('MW', 'The mean volume added to its demand, from `zoneForecasts`.'),
    renewablesShiftMw: quantity('MW', 'The mean volume added to its supply, from `zoneForecasts`.'),
  },
  key: ['day', 'zone', 'sourceDay'],
});

const scores = {
  method: choice(FORECAST_METHODS, 'The method.'),
  forecastErrorOne: quantity('EUR', 'The loss of welfare against the best allocation, on the actual bids.'),
  bestGain: quantity('EUR', 'What the best allocation adds to the welfare without any.'),
  lossPercent: optional(quantity('%', 'The loss as a share of that gain. Empty without a gain.')),
  testedMtus: quantity(undefined, 'How many MTUs the figures cover.', { whole: true }),
};

export const backTestTable = defineTable({
  name: 'backTest',
  meaning: 'The forecast methods over a period, the best first.',
  columns: { rank: quantity(undefined, 'Methods with the same loss share a rank.', { whole: true }), ...scores },
  key: ['method'],
});

export const dailyBackTestTable = defineTable({
  name: 'dailyBackTest',
  meaning: 'The forecast methods on each day that was tested.',
  columns: { day: text('The delivery day.'), ...scores },
  key: ['day', 'method'],
});
