export * from './allocate';
export * from './couple';
export type { EnergyOutcome } from './energy-outcome';
export { BID_REASONS, BORDER_REASONS } from './explanations';
export { firstNtcBorder } from './market';
export type * from './market';
export * from './schedules';
