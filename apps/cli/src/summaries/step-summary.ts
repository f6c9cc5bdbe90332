import type { Step } from '@tieline/processes';
import * as tables from '@tieline/tables';
import { CAPACITY_DESCRIPTIONS } from './capacity-summary';
import { describeCuts, describeFirmnessCosts, describeReleases } from './firmness-summary';
import { MARKET_DESCRIPTIONS } from './market-summary';
import { MONEY_DESCRIPTIONS } from './money-summary';
import { fromRows } from './rows';
import type { Description } from './rows';
import { counted, paragraph } from './text-table';
import { describeForecastErrors, describeRecommendations, describeValidatedDays } from './validation-summary';

/** In the order in which they are shown. */
const DESCRIPTIONS: readonly Description[] = [
  ...CAPACITY_DESCRIPTIONS,
  ...MONEY_DESCRIPTIONS,
  fromRows(tables.forecastSummaryTable, describeForecastErrors),
  fromRows(tables.dailyForecastErrorsTable, describeValidatedDays),
  fromRows(tables.recommendationsTable, describeRecommendations),
  fromRows(tables.releasesTable, describeReleases),
  fromRows(tables.curtailedUsesTable, describeCuts),
  fromRows(tables.firmnessCostsTable, describeFirmnessCosts),
  ...MARKET_DESCRIPTIONS,
];

const LEFT_OUT: Readonly<Partial<Record<string, readonly string[]>>> = {
  'day-ahead': ['staticGridModel'],
  // Its energy figures are only a forecast, and would repeat those of the coupling.
  allocate: ['constraints', 'prices'],
};

const WITHOUT_MTUS = ['settle', 'share-costs'];

/** A few lines for a person. */
export function summaryOf({ name, tables: results }: Step, day?: string): string {
  const mtuCount = Math.max(...results.map(({ columns }) => new Set<unknown>(columns.mtu).size), 1);
  const lines = DESCRIPTIONS.flatMap(([tableName, describe]) => {
    const table = results.find(({ definition }) => definition.name === tableName);
    return table && !LEFT_OUT[name]?.includes(tableName) ? describe(table) : [];
  });
  const title = day === undefined ? name : `${name} on ${day}`;
  return paragraph(WITHOUT_MTUS.includes(name) ? title : `${title}, ${counted(mtuCount, 'MTU')}`, lines);
}
