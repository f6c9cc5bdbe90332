import type { Process, Stage, Timeframe } from '../../generated/ccc';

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
