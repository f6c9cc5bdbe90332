import type * as processes from '@tieline/processes';

type Exports = typeof processes;
type ProcessName = { [Name in keyof Exports]: Exports[Name] extends processes.Process ? Name : never }[keyof Exports];

/** A command that turns a study into tables. This file loads nothing, so that `--help` answers at once. */
export interface Calculation {
  readonly name: string;
  readonly process: ProcessName;
  /** What `--ac` runs instead, if the command has that option. */
  readonly acProcess?: Calculation['process'];
  readonly summary: string;
  readonly reads: string;
  /** What a single file in place of the study folder holds. */
  readonly singleFile?: 'grid' | 'domain';
  /** It calculates several MTUs at once. */
  readonly spreads?: boolean;
  /** It spends its time in HiGHS. */
  readonly clearsMarkets?: boolean;
  /** Its result is about a whole period. */
  readonly spansDays?: boolean;
}

export const CALCULATIONS: readonly Calculation[] = [
  {
    name: 'load-flow',
    process: 'loadFlow',
    acProcess: 'acLoadFlow',
    summary: 'solve a grid in DC or AC: voltages and flows',
    reads: 'the grid; optionally outages',
    singleFile: 'grid',
  },
  {
    name: 'remedial-actions',
    spreads: true,
    process: 'remedialActions',
    summary: 'choose the PST taps and switching that leave the most margin',
    reads:
      'the grid, and a CRAC or cnecs with available-actions; optionally contingencies, phase-shifters, initial-settings, ' +
      'gsk or glsk.xml, zones, borders, reference-exchanges or refprog.xml',
  },
  {
    name: 'day-ahead',
    spreads: true,
    process: 'dayAhead',
    summary: 'calculate the flow-based domain from a grid',
    reads:
      'the grid, and cnecs or a CRAC; optionally contingencies, current-limits, gsk or glsk.xml, gsk-weights, ' +
      'gsk-strategies, zones, borders, virtual-hubs.xml, node-zones, outages, reference-exchanges or refprog.xml, ' +
      'external-constraints, lta, ltn, lta-adjustments, validation, added-cnecs, fallback-requests, ' +
      'and the inputs of remedial-actions',
  },
  {
    name: 'intraday',
    spreads: true,
    process: 'intraday',
    summary: 'calculate intraday capacities from a grid, or from an earlier domain',
    reads:
      'the grid with the inputs of day-ahead, or domain; optionally allocated, allocations, validation, ptdf-thresholds',
  },
  {
    name: 'balancing',
    process: 'balancing',
    summary: 'update the intraday domain for the balancing platforms',
    reads:
      'domain; optionally allocated, allocated-intraday, allocations, frm, ptdf-thresholds, border-validation, remaining',
  },
  {
    name: 'ntc',
    spreads: true,
    process: 'ntc',
    summary: 'calculate TTCs and NTCs with an AC load flow, as in South-East Europe',
    reads:
      'the grid, cnecs or a CRAC, corridors and splitting-factors; optionally contingencies, gsk, gsk-strategies, ' +
      'reliability-margins, agreed-actions, allocated, nominated, border-validation, update-requests, ntc, remaining',
  },
  {
    name: 'reliability-margins',
    spansDays: true,
    process: 'reliabilityMargins',
    summary: 'derive reliability margins from past flows',
    reads: 'flow-history or corridor-history; optionally cnecs, domain, net-positions',
  },
  {
    name: 'static-grid-model',
    process: 'staticGridModel',
    summary: "list a grid's electrical parameters",
    reads: 'the grid',
    singleFile: 'grid',
  },
  {
    name: 'domain',
    process: 'domain',
    summary: 'analyse a flow-based domain, such as a JAO download',
    reads: 'domain; optionally lta, ltn, net-positions, zones, borders',
    singleFile: 'domain',
  },
  {
    name: 'couple',
    clearsMarkets: true,
    spreads: true,
    process: 'couple',
    summary: 'clear the day-ahead market',
    reads: 'energy-bids, and ntc or domain; optionally lta, ltn, allocations, ramp-limits',
  },
  {
    name: 'allocate',
    clearsMarkets: true,
    spreads: true,
    process: 'allocate',
    summary: 'share capacity between energy and reserves',
    reads:
      'energy-bids, reserve-bids, reserve-demand, and ntc or domain; optionally sharing, ' +
      'procurement-limits, allocation-limits, ramp-limits, allocation-fallbacks',
  },
  {
    name: 'release',
    process: 'release',
    summary: 'show what the balancing platforms used and released of the allocations',
    reads: 'allocations and activations',
  },
  {
    name: 'curtail',
    process: 'curtail',
    summary: 'cut firm capacity in an emergency, and find the cost and who bears it',
    reads: 'curtailments, allocations, scheduled-exchanges, and the inputs of allocate',
  },
  {
    name: 'validate-forecast',
    spansDays: true,
    process: 'validateForecast',
    summary: 'value an allocation on the actual energy bids: forecast errors one and two',
    reads: 'actual-energy-bids, allocations and the inputs of allocate; without allocations, they are calculated first',
  },
  {
    name: 'settle',
    spansDays: true,
    process: 'settle',
    summary: 'settle each month: congestion income, compensation, payments and benefits',
    reads:
      'tsos, allocations, exchanges, savings, and prices or domain with shadow-prices; optionally reserve-prices, ' +
      'bid-results, activations. With the inputs of allocate, missing results and savings are calculated',
  },
  {
    name: 'share-costs',
    spansDays: true,
    process: 'shareCosts',
    summary: 'share the costs of the market-based process among the TSOs',
    reads: 'costs and tsos; optionally memberships',
  },
];
