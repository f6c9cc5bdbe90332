import {
  ConstraintsAfterAllocationDocument,
  ConstraintsBalancingDocument,
  ConstraintsBeforeNominationsDocument,
  ConstraintsFinalDocument,
  ConstraintsIntradayDocument,
} from '../../generated/publication';
import type { ConstraintsFinalQueryVariables, OneConstraintQuery, Part, Timeframe } from '../../generated/publication';
import type { TableOperation } from '../api/whole-tables';
import type { Constraint } from './margins';

export interface Basis {
  readonly name: keyof OneConstraintQuery;
  readonly title: string;
  readonly lead: string;
  readonly timeframe: Timeframe;
  readonly part: Part;
  readonly operation: TableOperation<Constraint, ConstraintsFinalQueryVariables>;
}

/** The domains of an MTU, in the order in which they come about. */
export const BASES: readonly Basis[] = [
  {
    name: 'before_nominations',
    title: 'Day-ahead, before nominations',
    lead: 'Only the presolved rows are published at this step, with their RAM and PTDFs.',
    timeframe: 'day_ahead',
    part: 'pre_final',
    operation: ConstraintsBeforeNominationsDocument,
  },
  {
    name: 'final',
    title: 'Day-ahead, final',
    lead: 'After validation and long-term nominations, before any capacity goes to balancing.',
    timeframe: 'day_ahead',
    part: 'day_ahead',
    operation: ConstraintsFinalDocument,
  },
  {
    name: 'after_allocation',
    title: 'Day-ahead, after allocation',
    lead: 'What the day-ahead market gets, once capacity is reserved for balancing.',
    timeframe: 'day_ahead',
    part: 'allocate',
    operation: ConstraintsAfterAllocationDocument,
  },
  {
    name: 'intraday',
    title: 'Intraday',
    lead: 'What is left on top of the capacity that is already allocated.',
    timeframe: 'intraday',
    part: 'intraday',
    operation: ConstraintsIntradayDocument,
  },
  {
    name: 'balancing',
    title: 'Balancing',
    lead: 'What is left for the balancing platforms after intraday gate closure.',
    timeframe: 'balancing',
    part: 'balancing',
    operation: ConstraintsBalancingDocument,
  },
];
