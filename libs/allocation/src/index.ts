export * from './allocate';
export * from './couple';
export type { EnergyOutcome } from './energy-outcome';
export type * from './market';
