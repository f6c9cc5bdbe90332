import type * as processes from '@tieline/processes';
import type { Help } from './help';

type Exports = typeof processes;
type ProcessName = { [Name in keyof Exports]: Exports[Name] extends processes.Process ? Name : never }[keyof Exports];

/** A command that turns a study into tables. This file loads nothing, so that `--help` answers at once. */
export interface Calculation extends Partial<Help> {
  readonly name: string;
  readonly process: ProcessName;
  /** What `--ac` runs instead, if the command has that option. */
  readonly acProcess?: Calculation['process'];
  readonly summary: string;
  /** What a single file in place of the study folder holds. */
  readonly singleFile?: 'grid' | 'domain';
  /** It calculates several MTUs at once. */
  readonly spreads?: boolean;
  /** It spends its time in HiGHS. */
  readonly clearsMarkets?: boolean;
  /** Its result is about a whole period. */
  readonly spansDays?: boolean;
}

const GRID = 'grid.uct or grid.m or grids';
const CNECS = 'cnecs or crac.xml or crac.json';
const CAPACITIES = 'domain or ntc';
const OF_GRID = ['outages', 'node-zones', 'phase-shifters', 'initial-settings'];
const OF_REGION = ['zones', 'borders', 'virtual-hubs.xml'];
const OF_CNECS = ['contingencies', 'current-limits', 'added-cnecs'];
const OF_SHIFTS = ['gsk or glsk.xml', 'gsk-strategies', 'gsk-weights', 'reference-exchanges or refprog.xml'];
const OF_GRID_CASE = [...OF_CNECS, ...OF_SHIFTS, 'external-constraints', ...OF_GRID, ...OF_REGION];
const OF_MARKET = ['lta or lta-domain', 'ltn', 'ramp-limits', ...OF_REGION];

export const CALCULATIONS: readonly Calculation[] = [
  {
    name: 'load-flow',
    process: 'loadFlow',
    acProcess: 'acLoadFlow',
    singleFile: 'grid',
    summary: 'solve a grid in DC or AC: voltages and flows',
    reads: [GRID],
    optional: OF_GRID,
    gives: ['nodes', 'branches'],
    examples: ['tieline load-flow 20260617_1030_FO3_UX0.uct --ac', 'tieline load-flow study --out out'],
  },
  {
    name: 'remedial-actions',
    process: 'remedialActions',
    spreads: true,
    summary: 'choose the PST taps and switching that leave the most margin',
    reads: [GRID, CNECS],
    optional: ['available-actions', ...OF_GRID_CASE],
    gives: ['optimisation', 'remedial-actions', 'margins'],
    note: 'The actions come from the CRAC, or from available-actions.',
  },
  {
    name: 'day-ahead',
    process: 'dayAhead',
    spreads: true,
    summary: 'calculate the flow-based domain from a grid',
    reads: [GRID, CNECS],
    optional: [
      ...['lta', 'ltn', 'ntc', 'lta-adjustments', 'available-actions', 'validation', 'fallback-requests', 'tsos'],
      ...OF_GRID_CASE,
    ],
    gives: ['constraints', 'lta-domain', 'net-position-limits', 'max-exchanges', 'atc', 'remedial-actions', 'status'],
    note: 'The domain is the table constraints. Other commands read it under that name or as domain.',
    examples: ['tieline day-ahead study --out out', 'tieline day-ahead june --each-day --out out'],
  },
  {
    name: 'intraday',
    process: 'intraday',
    spreads: true,
    summary: 'calculate intraday capacities from a grid, or from an earlier domain',
    reads: [`${GRID} or domain`],
    optional: [
      'allocated',
      'allocations',
      'validation',
      'ptdf-thresholds',
      'available-actions',
      CNECS,
      ...OF_GRID_CASE,
    ],
    gives: ['constraints', 'atc', 'status'],
  },
  {
    name: 'balancing',
    process: 'balancing',
    summary: 'update the intraday domain for the balancing platforms',
    reads: ['domain'],
    optional: [
      ...['allocated', 'allocated-intraday', 'allocations', 'frm', 'ptdf-thresholds', 'border-validation', 'remaining'],
      ...['tsos', ...OF_REGION],
    ],
    gives: ['constraints', 'atc', 'ntc', 'status'],
  },
  {
    name: 'ntc',
    process: 'ntc',
    spreads: true,
    summary: 'calculate TTCs and NTCs with an AC load flow, as in South-East Europe',
    reads: [GRID, CNECS, 'corridors', 'splitting-factors'],
    optional: [
      ...['reliability-margins', 'agreed-actions', 'allocated', 'nominated', 'border-validation', 'update-requests'],
      ...['fallback-requests', 'ntc or remaining', 'tsos', ...OF_CNECS, ...OF_SHIFTS, ...OF_GRID],
      ...['zones', 'virtual-hubs.xml'],
    ],
    gives: ['ttc', 'ntc', 'atc', 'status'],
    examples: ['tieline example see --region see', 'tieline ntc see --out out'],
  },
  {
    name: 'reliability-margins',
    process: 'reliabilityMargins',
    spansDays: true,
    summary: 'derive reliability margins from past flows',
    reads: ['flow-history or corridor-history'],
    optional: ['cnecs', 'domain', 'net-positions', 'risk-levels', 'normal-ttc', ...OF_REGION],
    gives: ['frm or reliability-margins'],
  },
  {
    name: 'static-grid-model',
    process: 'staticGridModel',
    singleFile: 'grid',
    summary: "list a grid's electrical parameters",
    reads: [GRID],
    optional: OF_GRID,
    gives: ['static-grid-model'],
    examples: ['tieline static-grid-model grid.uct --out model.xlsx'],
  },
  {
    name: 'domain',
    process: 'domain',
    singleFile: 'domain',
    summary: 'analyse a flow-based domain, such as a JAO download',
    reads: ['domain'],
    optional: ['net-positions', 'lta or lta-domain', 'ltn', 'ptdf-thresholds', ...OF_REGION],
    gives: ['constraints', 'net-position-limits', 'max-exchanges', 'atc', 'audit', 'positions'],
    note:
      'To see whether a market outcome fits, put the download in a folder as domain.json or domain.csv, with ' +
      'net-positions and lta beside it.',
    examples: ['tieline domain jao.json --out limits.xlsx', 'tieline domain study --out out'],
  },
  {
    name: 'couple',
    process: 'couple',
    spreads: true,
    clearsMarkets: true,
    summary: 'clear the day-ahead market',
    reads: ['energy-bids', CAPACITIES],
    optional: ['allocations', ...OF_MARKET],
    gives: ['prices', 'shadow-prices', 'scheduled-exchanges', 'summary'],
    note: 'For a study with a grid in place of capacities, use "tieline run".',
  },
  {
    name: 'allocate',
    process: 'allocate',
    spreads: true,
    clearsMarkets: true,
    summary: 'share capacity between energy and reserves',
    reads: ['energy-bids', 'reserve-bids', 'reserve-demand', CAPACITIES],
    optional: [
      ...['sharing', 'procurement-limits', 'allocation-limits', 'allocation-fallbacks', 'actual-energy-bids'],
      ...OF_MARKET,
    ],
    gives: ['allocations', 'exchanges', 'reserve-prices', 'bid-results', 'shortages', 'summary', 'constraints or ntc'],
    note: 'For a study with a grid in place of capacities, use "tieline run".',
  },
  {
    name: 'release',
    process: 'release',
    summary: 'show what the balancing platforms used and released of the allocations',
    reads: ['allocations', 'activations'],
    gives: ['releases'],
  },
  {
    name: 'curtail',
    process: 'curtail',
    summary: 'cut firm capacity in an emergency, and find the cost and who bears it',
    reads: ['curtailments', 'allocations', 'scheduled-exchanges', 'the inputs of allocate'],
    gives: ['curtailed-uses', 'follow-up-costs', 'firmness-costs', 'allocations', 'scheduled-exchanges'],
  },
  {
    name: 'validate-forecast',
    process: 'validateForecast',
    spansDays: true,
    summary: 'value an allocation on the actual energy bids: forecast errors one and two',
    reads: ['actual-energy-bids', 'the inputs of allocate'],
    optional: ['allocations', 'the inputs of day-ahead', 'the inputs of ntc'],
    gives: ['forecast-errors', 'daily-forecast-errors', 'forecast-summary', 'recommendations'],
    note: 'Capacities and allocations that the study lacks are calculated first.',
  },
  {
    name: 'settle',
    process: 'settle',
    spansDays: true,
    summary: 'settle each month: congestion income, compensation, payments and benefits',
    reads: ['tsos', 'allocations', 'exchanges', 'savings', 'prices or shadow-prices'],
    optional: ['reserve-prices', 'bid-results', 'activations', 'the inputs of run'],
    gives: ['income-comparison', 'compensation', 'tso-payments', 'provider-payments', 'realised-welfare'],
    note: 'shadow-prices needs the domain. With the inputs of allocate, missing results and savings are calculated.',
  },
  {
    name: 'share-costs',
    process: 'shareCosts',
    spansDays: true,
    summary: 'share the costs of the market-based process among the TSOs',
    reads: ['costs', 'tsos'],
    optional: ['memberships'],
    gives: ['cost-shares'],
  },
];
