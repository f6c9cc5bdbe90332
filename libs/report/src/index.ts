export * from './charts/allocation';
export * from './charts/capacity';
export type { Chart } from './charts/chart';
export * from './charts/market';
export * from './render-periodic-report';
export * from './render-report';
export * from './render-simulation';
export { timelineOf } from './timeline';
export type { Timeline } from './timeline';
