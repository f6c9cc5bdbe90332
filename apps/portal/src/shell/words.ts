import type { Process, Stage, Timeframe } from '../../generated/ccc';
import type { ReductionReason } from '../../generated/publication';

export const TIMEFRAME_NAMES: Readonly<Record<Timeframe, string>> = {
  day_ahead: 'Day-ahead',
  intraday: 'Intraday',
  balancing: 'Balancing',
  process_1: 'Process 1',
  process_2: 'Process 2',
  update: 'Update',
};

export const STAGE_NAMES: Readonly<Record<Stage, string>> = {
  inputs: 'Inputs',
  calculation: 'Calculation',
  coordinated_validation: 'Coordinated validation',
  individual_validation: 'Individual validation',
  pre_final: 'Pre-final',
  allocation: 'Allocation',
  confirmation: 'Confirmation',
  final: 'Final',
  published: 'Published',
};

/** As its command is called. */
export function commandOf(process: Process): string {
  return process.replaceAll('_', '-');
}

/** Why a TSO has reduced a capacity in validation. */
export const REDUCTION_REASONS: Readonly<Record<ReductionReason, string>> = {
  forced_outage: 'Forced outage',
  remedial_actions_insufficient: 'Remedial actions do not suffice',
  input_error: 'Error in the inputs',
  reactive_power: 'Reactive power',
  it_issue: 'IT issue',
  low_demand: 'Low demand',
  other: 'Other',
};
