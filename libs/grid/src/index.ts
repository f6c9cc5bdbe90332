export type { Contingency, LostUnit } from './contingency';
export * from './dc-load-flow';
export type { Gsk } from './gsk';
export * from './network';
export * from './sensitivities';
export * from './settings';
export * from './slack';
export * from './switching/switched-grid';
export { solvedIslands } from './topology';
