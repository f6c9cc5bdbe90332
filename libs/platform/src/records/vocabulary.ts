export const TIMEFRAMES = ['day-ahead', 'intraday', 'balancing', 'process-1', 'process-2', 'update'] as const;
export type Timeframe = (typeof TIMEFRAMES)[number];

/** In order. A timeframe goes through some of them. */
export const STAGES = [
  'inputs',
  'calculation',
  'coordinated-validation',
  'individual-validation',
  'pre-final',
  'allocation',
  'confirmation',
  'final',
  'published',
] as const;
export type Stage = (typeof STAGES)[number];

/** What the services calculate, each under the name of its command. */
export const PROCESSES = [
  'day-ahead',
  'forecast',
  'allocate',
  'couple',
  'intraday',
  'balancing',
  'ntc',
  'validate-forecast',
  'settle',
  'report',
] as const;
export type ProcessName = (typeof PROCESSES)[number];

export const CALCULATION_STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'] as const;
export type CalculationStatus = (typeof CALCULATION_STATUSES)[number];

/** One timeframe of one delivery day in one region. */
export interface DeliveryKey {
  readonly region: string;
  readonly day: string;
  readonly timeframe: Timeframe;
}

export interface Fault {
  readonly line: number | null;
  readonly row: number | null;
  readonly column: string | null;
  readonly message: string;
}
