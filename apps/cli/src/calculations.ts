import type * as processes from '@tieline/processes';

/** A command that turns a study into tables. This file loads nothing, so that `--help` answers at once. */
export interface Calculation {
  readonly name: string;
  readonly process: Exclude<keyof typeof processes, 'runStudy'>;
  readonly summary: string;
  readonly reads: string;
  /** What a single file in place of the study folder holds. */
  readonly singleFile?: 'grid' | 'domain';
}

export const CALCULATIONS: readonly Calculation[] = [
  {
    name: 'load-flow',
    process: 'loadFlow',
    summary: 'solve a grid: angles and flows',
    reads: 'the grid; optionally outages',
    singleFile: 'grid',
  },
  {
    name: 'day-ahead',
    process: 'dayAhead',
    summary: 'calculate the flow-based domain from a grid',
    reads:
      'the grid and cnecs; optionally contingencies, gsk, zones, borders, node-zones, outages, ' +
      'reference-exchanges, external-constraints, lta, ltn, validation',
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
    process: 'couple',
    summary: 'clear the day-ahead market',
    reads: 'energy-bids, and ntc or domain; optionally lta, ltn, allocations',
  },
  {
    name: 'allocate',
    process: 'allocate',
    summary: 'share capacity between energy and reserves',
    reads: 'energy-bids, reserve-bids, reserve-demand, and ntc or domain; optionally sharing',
  },
];
