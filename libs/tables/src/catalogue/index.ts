import type { TableDefinition } from '../definition';
import type { Table } from '../table';
import * as allocationDetails from './allocation-details';
import * as capacityInputs from './capacity-inputs';
import * as capacityReports from './capacity-reports';
import * as capacityResults from './capacity-results';
import * as firmness from './firmness';
import * as forecast from './forecast';
import * as forecastValidation from './forecast-validation';
import * as grid from './grid';
import * as market from './market';
import * as money from './money';
import * as ntc from './ntc';
import * as publication from './publication';
import * as remedialActions from './remedial-actions';
import * as reports from './reports';
import * as verification from './verification';
import * as simulation from './simulation';

export * from './allocation-details';
export * from './capacity-inputs';
export * from './capacity-reports';
export * from './capacity-results';
export type { BorderTable } from './columns';
export * from './firmness';
export * from './forecast';
export * from './forecast-validation';
export * from './grid';
export * from './market';
export * from './money';
export * from './ntc';
export * from './publication';
export * from './remedial-actions';
export * from './reports';
export * from './verification';
export * from './simulation';

/** Every table, by the chapter of the handbook that describes it. */
export const CHAPTERS: Readonly<Record<string, readonly TableDefinition[]>> = {
  'Grid and region': Object.values(grid),
  'Inputs of capacity calculation': Object.values(capacityInputs),
  'Results of capacity calculation': Object.values(capacityResults),
  'Remedial actions': Object.values(remedialActions),
  'Capacity calculation on NTCs': Object.values(ntc),
  'Markets and allocation': Object.values(market),
  'Details of an allocation': Object.values(allocationDetails),
  'Forecasts of the energy bids': Object.values(forecast),
  'Forecast validation': Object.values(forecastValidation),
  'The independent check': Object.values(verification),
  'Results of a simulation': Object.values(simulation),
  'Settlement and costs': Object.values(money),
  'Release and curtailment': Object.values(firmness),
  Publication: Object.values(publication),
  'Periodic reports': Object.values(reports),
  'Periodic reports on capacity': Object.values(capacityReports),
};

export const TABLES: readonly TableDefinition[] = Object.values(CHAPTERS).flat();

const BY_NAME = new Map(TABLES.map((definition) => [definition.name, definition]));

/** A table from another thread has a copy of its definition, and tables are told apart by its identity. */
export function withOwnDefinition(table: Table): Table {
  return { ...table, definition: BY_NAME.get(table.definition.name) ?? table.definition };
}
