import { didYouMean, InputError, looseName } from '@tieline/market';
import type { Role, Stage, Timeframe } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { TableDefinition } from '@tieline/tables';
import type { RegionDefinition } from '../regions/definition';

/** In order. A process reads the data sets of its own level and of those before it. */
export const LEVELS = ['region', 'capacity', 'market', 'outcome', 'settlement'] as const;
export type Level = (typeof LEVELS)[number];

/** What a provider sends in one piece: one file of a study. */
export interface Dataset {
  /** The stem of its file. */
  readonly name: string;
  readonly meaning: string;
  readonly definition?: TableDefinition;
  readonly extensions: readonly string[];
  readonly level: Level;
  /** The operator may send any data set, also for a TSO that cannot. */
  readonly provider: Role;
  /** Null where it is never late. */
  readonly dueBy: Stage | null;
  /** Later timeframes of the day take it over, unless its provider sends another. */
  readonly lasts: boolean;
}

type Terms = Pick<Dataset, 'level' | 'provider' | 'dueBy' | 'lasts'>;

const { GRID_EXTENSIONS } = tables;
/** One of the files that the `grids` table names. */
const GRID_FILE = 'grid:';

const ofTables = (terms: Terms, ...definitions: TableDefinition[]): Dataset[] =>
  definitions.map((definition) => ({
    ...terms,
    name: tables.fileStemOf(definition.name),
    meaning: definition.meaning,
    definition,
    extensions: tables.TABLE_EXTENSIONS.filter((own) => own !== 'xml' || tables.DOCUMENT_TABLES.includes(definition)),
  }));

const REGION: Terms = { level: 'region', provider: 'operator', dueBy: 'inputs', lasts: true };
const MODEL: Terms = { level: 'capacity', provider: 'operator', dueBy: 'inputs', lasts: false };
const CAPACITY: Terms = { level: 'capacity', provider: 'tso', dueBy: 'inputs', lasts: true };
const VALIDATION: Terms = { level: 'capacity', provider: 'tso', dueBy: 'individual-validation', lasts: false };
const BIDS: Terms = { level: 'market', provider: 'tso', dueBy: 'pre-final', lasts: false };
const SETTLEMENT: Terms = { level: 'settlement', provider: 'tso', dueBy: null, lasts: false };

/** Each comes after those that its rows refer to. */
export const DATASETS: readonly Dataset[] = [
  { ...REGION, name: 'study', meaning: 'The settings, as in `study.json`.', extensions: ['json'] },
  { ...REGION, name: 'virtual-hubs', meaning: 'The market areas and virtual hubs.', extensions: ['xml'] },
  ...ofTables(
    REGION,
    tables.zonesTable,
    tables.bordersTable,
    tables.tsosTable,
    tables.corridorsTable,
    tables.splittingFactorsTable,
  ),
  {
    ...MODEL,
    name: 'grid',
    meaning: 'The grid model, in UCTE-DEF or as a MATPOWER case.',
    extensions: GRID_EXTENSIONS,
  },
  { ...MODEL, name: 'refprog', meaning: 'The reference programme.', extensions: ['xml'] },
  ...ofTables(MODEL, tables.gridsTable, tables.referenceExchangesTable, tables.outsideExchangesTable),
  ...ofTables({ ...MODEL, lasts: true }, tables.nodeZonesTable, tables.gskWeightsTable, tables.reliabilityMarginsTable),
  ...ofTables(
    CAPACITY,
    tables.outagesTable,
    tables.phaseShiftersTable,
    tables.initialSettingsTable,
    tables.contingenciesTable,
    tables.cnecsTable,
  ),
  {
    ...CAPACITY,
    name: 'crac',
    meaning: 'CNECs, contingencies and remedial actions, as a Core or JSON CRAC.',
    extensions: ['xml', 'json'],
  },
  { ...CAPACITY, name: 'glsk', meaning: 'The shift keys, as a GSK document.', extensions: ['xml'] },
  ...ofTables(
    CAPACITY,
    tables.currentLimitsTable,
    tables.gskTable,
    tables.gskStrategiesTable,
    tables.availableActionsTable,
    tables.agreedActionsTable,
  ),
  ...ofTables(CAPACITY, tables.frmTable, tables.ptdfThresholdsTable),
  ...ofTables(
    { ...CAPACITY, level: 'region' },
    tables.externalConstraintsTable,
    tables.ltaTable,
    tables.ltaAdjustmentsTable,
  ),
  ...ofTables({ ...VALIDATION, level: 'region', lasts: true }, tables.ltnTable),
  ...ofTables(
    { ...CAPACITY, level: 'region', lasts: false },
    tables.allocatedTable,
    tables.allocatedIntradayTable,
    tables.intradayTradesTable,
    tables.nominatedTable,
    tables.remainingTable,
    tables.ntcTable,
    tables.updateRequestsTable,
  ),
  ...ofTables(VALIDATION, tables.addedCnecsTable, tables.validationTable),
  ...ofTables({ ...VALIDATION, level: 'region' }, tables.borderValidationTable),
  ...ofTables({ ...VALIDATION, provider: 'operator' }, tables.fallbackRequestsTable),
  ...ofTables(BIDS, tables.reserveBidsTable, tables.reserveDemandTable, tables.sharingTable, tables.rampLimitsTable),
  ...ofTables(
    { ...BIDS, provider: 'operator' },
    tables.energyBidsTable,
    tables.procurementLimitsTable,
    tables.allocationLimitsTable,
    tables.allocationFallbacksTable,
    tables.holidaysTable,
  ),
  ...ofTables({ ...BIDS, dueBy: null }, tables.zoneForecastsTable),
  ...ofTables({ level: 'outcome', provider: 'rcc', dueBy: null, lasts: false }, tables.actualEnergyBidsTable),
  ...ofTables(SETTLEMENT, tables.activationsTable, tables.savingsTable, tables.reportTextsTable),
  // It changes no figure, so it is never late and starts no calculation.
  ...ofTables(SETTLEMENT, tables.withheldCnecsTable),
];

const GRID = datasetNamed('grid');

export function datasetNamed(name: string): Dataset {
  if (name.startsWith(GRID_FILE)) return { ...GRID, name };
  const dataset = DATASETS.find((own) => looseName(own.name) === looseName(name));
  if (dataset) return dataset;
  throw new InputError(
    `there is no data set "${name}"${didYouMean(
      name,
      DATASETS.map((own) => own.name),
    )}`,
  );
}

export function isGrid({ name }: Pick<Dataset, 'name'>): boolean {
  return name === GRID.name || name.startsWith(GRID_FILE);
}

/** The data set that a file's name stands for: `cnecs.csv`, `cnecs-apg.csv`, `crac.xml`, `grids/0030.uct`. */
export function datasetOfFile(fileName: string): Dataset | undefined {
  const { stem, extension } = tables.splitName(fileName);
  if (GRID_EXTENSIONS.includes(extension))
    return looseName(stem) === GRID.name ? GRID : datasetNamed(GRID_FILE + fileName);
  const words = stem.split(/[-_ ]+/);
  const names = words.map((_, dropped) => looseName(words.slice(0, words.length - dropped).join('')));
  const fitting = DATASETS.filter(({ extensions }) => extensions.includes(extension));
  return names
    .flatMap((name, dropped) =>
      fitting.filter((own) => looseName(own.name) === name && (dropped === 0 || comesPerTso(own))),
    )
    .at(0);
}

/** A study holds one file of it for each TSO. The others are joined into one. */
export function comesPerTso({ definition, provider }: Dataset): boolean {
  return definition ? definition.onePerTso === true : provider === 'tso';
}

export function mayProvide(role: Role, { provider }: Dataset): boolean {
  return role === 'operator' || role === provider;
}

/** The later timeframes calculate capacities alone. */
export function belongsTo({ level }: Dataset, timeframe: Timeframe): boolean {
  return timeframe === 'day-ahead' || level === 'region' || level === 'capacity';
}

/** The operator's validation is the coordinated one (Core day-ahead methodology, Art. 20(3)). */
export function dueStageOf(
  dataset: Dataset,
  role: Role,
  { approach }: Pick<RegionDefinition, 'approach'>,
  timeframe: Timeframe,
): Stage | null {
  const isCoordinated = role === 'operator' && approach === 'flow-based' && timeframe === 'day-ahead';
  return isCoordinated && dataset.definition === tables.validationTable ? 'coordinated-validation' : dataset.dueBy;
}
